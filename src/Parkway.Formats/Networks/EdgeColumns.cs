using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Networks;

/// <summary>Which columns of an edge table mean what. An absent column is -1.</summary>
/// <param name="Source">One endpoint.</param>
/// <param name="Target">The other endpoint.</param>
/// <param name="Weight">Without it, every weight is 1.</param>
/// <param name="Colors">Each lists colors of the edge.</param>
/// <param name="Id">The name by which a membership table knows the edge, if one needs it.</param>
internal sealed record EdgeColumns(int Source, int Target, int Weight, int[] Colors, int Id)
{
    /// <summary>The columns of an empty file.</summary>
    public static readonly EdgeColumns None = new(-1, -1, -1, [], -1);

    public int[] Used => [Source, Target, Weight, Id, .. Colors];

    /// <summary>Takes the columns that the options name, and guesses the others.</summary>
    public static EdgeColumns Resolve(Table table, ReadOptions options, bool needsId)
    {
        if (table.Columns.Length == 0)
        {
            return None;
        }

        int source = options.Source is null ? -1 : table.Require(options.Source, "--source");
        int target = options.Target is null ? -1 : table.Require(options.Target, "--target");
        int weight = options.Weight is null || ReadOptions.IsNone(options.Weight) ? -1 : table.Require(options.Weight, "--weight");
        int[] colors = Palette.ColumnsOf(table, options.EdgeColors, "--edge-color", options.GuessColors, source, target, weight);
        weight = options.Weight is null ? GuessWeight(table, [source, target, .. colors]) : weight;
        (source, target) = GuessEnds(table, source, target, [weight, .. colors]);
        if (source == target)
        {
            throw table.Error(table.HeaderOffset, $"--source and --target are both the column {Phrases.Quote(table.Describe(source))}. Name two different columns.");
        }

        // "u v w" is the common form of an edge list without a header.
        if (options.Weight is null && table is { HasHeader: false, Columns.Length: 3 } && (source, target) == (0, 1) && colors.Length == 0 && table.LooksNumeric(2))
        {
            weight = 2;
        }

        int id = needsId ? table.Guess(ColumnNames.EdgeId) : -1;
        return needsId && id < 0
            ? throw table.Error(table.HeaderOffset, $"--groups lists edges, but this table has no 'id' column to know them by. Add one. {table.Choices()}")
            : new(source, target, weight, colors, id);
    }

    /// <summary>The same columns in a spanner file, which may lack all but the endpoints.</summary>
    public EdgeColumns In(Table spanner, Table input)
    {
        if (spanner.Columns.Length == 0)
        {
            return None;
        }

        bool byName = spanner.HasHeader && input.HasHeader;
        bool alike = spanner.Columns.Length == input.Columns.Length && (!byName || spanner.Columns.AsSpan().SequenceEqual(input.Columns));
        if (alike && Source >= 0 && (byName || !spanner.HasHeader))
        {
            return this;
        }

        int Twin(int column) => column >= 0 && byName && input.Columns[column].Length > 0 ? spanner.Find(input.Columns[column]) : -1;
        int weight = Twin(Weight);
        int[] colors = Array.FindAll(Array.ConvertAll(Colors, Twin), column => column >= 0);
        var (source, target) = GuessEnds(spanner, Twin(Source), Twin(Target), [weight, .. colors]);
        return new(source, target, weight, colors, Twin(Id));
    }

    private static int GuessWeight(Table table, int[] taken)
    {
        int weight = table.Guess(ColumnNames.Weight, taken);
        for (int i = 0; i < ColumnNames.Weight.Length && weight < 0; i++)
        {
            // A usual name with a unit, such as "latency_ms" or "Length (km)".
            int[] found = table.Where(header => ColumnNames.Words(header) is [{ Length: > 1 } word, _] && word == ColumnNames.Weight[i], taken);
            weight = found is [int only] && table.LooksNumeric(only) ? only : -1;
        }

        return weight;
    }

    private static (int Source, int Target) GuessEnds(Table table, int source, int target, int[] taken)
    {
        source = source >= 0 ? source : table.Guess(ColumnNames.Source, [target, .. taken]);
        target = target >= 0 ? target : table.Guess(ColumnNames.Target, [source, .. taken]);

        // A pair of usual names with the same ending, such as "src_region" and "dst_region".
        foreach (int first in source < 0 && target < 0 ? table.Where(header => Ending(header, ColumnNames.Source) is not null, taken) : [])
        {
            if (table.Where(header => Ending(header, ColumnNames.Target) == Ending(table.Columns[first], ColumnNames.Source), taken) is [int second])
            {
                return (first, second);
            }
        }

        if (source >= 0 && target >= 0)
        {
            return (source, target);
        }

        // Otherwise only two columns without another use, or the start of a narrow list, are beyond doubt.
        int[] free = table.Where(header => !Array.Exists(ColumnNames.EdgeId, name => ColumnNames.Is(header, name)), [source, target, .. taken]);
        return (source, target, free) switch
        {
            ( < 0, < 0, [int first, int second]) => (first, second),
            ( < 0, < 0, [0, 1, 2]) when table.Columns.Length == 3 && (table.LooksNumeric(2) || table.Source.Length == table.DataStart) => (0, 1),
            ( < 0, >= 0, [int only]) => (only, target),
            ( >= 0, < 0, [int only]) => (source, only),
            _ => throw table.Error(table.HeaderOffset, $"cannot tell which columns hold the two ends of an edge. Pass --source and --target. {table.Choices()}"),
        };
    }

    private static string? Ending(string header, string[] usual) =>
        ColumnNames.Words(header) is [string word, _, ..] words && Array.IndexOf(usual, word) >= 0 ? string.Concat(words[1..]) : null;
}
