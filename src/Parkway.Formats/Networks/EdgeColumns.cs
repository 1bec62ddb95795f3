using Parkway.Formats.Colors;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;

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

    /// <summary>The prices, if they have a column of their own and are not the weights.</summary>
    public int Cost { get; init; } = -1;

    public int[] Used => [Source, Target, Weight, Cost, Id, .. Colors];

    /// <summary>Takes the columns that the options name, and guesses the others.</summary>
    public static EdgeColumns Resolve(Table table, ReadOptions options, bool needsId)
    {
        if (table.Columns.Length == 0)
        {
            return None;
        }

        bool keyed = table.Keys > 0;
        int source = keyed ? 0 : options.Source is null ? -1 : table.Require(options.Source, OptionNames.Source);
        int target = keyed ? 1 : options.Target is null ? -1 : table.Require(options.Target, OptionNames.Target);
        bool guessWeight = options.Weight is null && options.Distance is null;
        int weight = options.Weight is null || ReadOptions.IsNone(options.Weight)
            ? -1
            : table.Require(Carried(options.Weight, table, options), OptionNames.Weight);
        int cost = options.CostColumn is string priced
            ? table.Require(Carried(priced, table, options), OptionNames.Cost)
            : -1;
        List<string> named = new List<string>(options.EdgeColors).ConvertAll(column => Carried(column, table, options));
        int[] colors = Palette.ColumnsOf(
            table, named, OptionNames.EdgeColors, options.GuessColors, source, target, weight, cost);
        int guessed = options.Weight is null ? GuessWeight(table, [source, target, cost, .. colors]) : weight;
        (source, target) = GuessEnds(table, source, target, [guessed, cost, .. colors]);
        weight = guessWeight ? guessed : weight;
        if (source == target)
        {
            throw table.Error(table.HeaderOffset, $"{OptionNames.Source} and {OptionNames.Target} are both the column "
                + $"{Phrases.Quote(table.Describe(source))}. Name two different columns.");
        }

        if (cost == source || cost == target)
        {
            throw table.Error(table.HeaderOffset, $"the column {Phrases.Quote(table.Describe(cost))} holds an end of "
                + $"each edge. Give {OptionNames.Cost} the column with the prices. {table.Choices()}");
        }

        // "u v w" is the common form of an edge list without a header.
        if (guessWeight && !table.HasHeader && (source, target) == (0, 1)
            && table.Where(_ => true, [0, 1, cost, .. colors]) is [2] && table.LooksNumeric(2))
        {
            weight = 2;
        }

        int id = needsId ? table.Guess(ColumnNames.EdgeId) : -1;
        if (needsId && id < 0)
        {
            throw table.Error(table.HeaderOffset, $"{OptionNames.Groups} lists edges, but this table has no 'id' "
                + $"column to know them by. Add one. {table.Choices()}");
        }

        return new(source, target, weight, colors, id) { Cost = cost == weight ? -1 : cost };
    }

    /// <summary>Fills in an end that is still -1 with a column that has a usual name, if there is one.</summary>
    public static (int Source, int Target) UsualEnds(Table table, int source, int target, int[] taken)
    {
        source = source >= 0 ? source : table.Guess(ColumnNames.Source, [target, .. taken]);
        target = target >= 0 ? target : table.Guess(ColumnNames.Target, [source, .. taken]);
        if (source >= 0 || target >= 0)
        {
            return (source, target);
        }

        // A pair of usual names with the same ending, such as "src_region" and "dst_region".
        foreach (int first in table.Where(header => Ending(header, ColumnNames.Source) is not null, taken))
        {
            string? ending = Ending(table.Columns[first], ColumnNames.Source);
            if (table.Where(header => Ending(header, ColumnNames.Target) == ending, taken) is [int second])
            {
                return (first, second);
            }
        }

        return (source, target);
    }

    /// <summary>The name that each column has in an output. A column without a header is called by its position, or else by its role.</summary>
    public string[] NamesIn(Table table)
    {
        var taken = new HashSet<string>();
        var names = new string[table.Columns.Length];
        for (int column = 0; column < names.Length; column++)
        {
            string role = column == Source ? "source" : column == Target ? "target" : column == Weight ? "weight" : $"column{column + 1}";
            names[column] = column < table.Keys ? table.Columns[column] : ColumnNames.Claim(table.Columns[column].Length > 0 ? table.Columns[column] : role, taken);
        }

        return names;
    }

    /// <summary>The same columns in a spanner file, which may lack all but the endpoints.</summary>
    public EdgeColumns In(Table spanner, Table input)
    {
        bool alike = spanner.Columns.Length == input.Columns.Length && spanner.Keys == input.Keys
            && (!spanner.HasHeader || spanner.Columns.AsSpan().SequenceEqual(input.Columns));
        if (spanner.Columns.Length == 0 || (alike && Source >= 0))
        {
            return spanner.Columns.Length == 0 ? None : this;
        }

        string[] names = NamesIn(input);
        int Twin(int column) => column >= 0 && spanner.HasHeader ? spanner.Named(names[column]) : -1;
        int weight = Twin(Weight);
        int cost = Twin(Cost);
        int[] colors = Array.FindAll(Array.ConvertAll(Colors, Twin), column => column >= 0);
        var (source, target) = spanner.Keys > 0
            ? (0, 1)
            : GuessEnds(spanner, Twin(Source), Twin(Target), [weight, cost, .. colors]);
        return new(source, target, weight, colors, Twin(Id)) { Cost = cost };
    }

    /// <summary>
    /// What became of a table's column when Parkway wrote it to a graph file, so that a position still
    /// finds it there. The ends come first in such a file, wherever the table had them.
    /// </summary>
    private static string Carried(string column, Table table, ReadOptions options)
    {
        if (table.Keys == 0 || !int.TryParse(column, out int position) || table.Named(column) >= 0)
        {
            return column;
        }

        bool headerless = table.Where(header => !header.StartsWith("column", StringComparison.Ordinal)) is [int only] && table.Columns[only] == "weight";
        int After(string? end) => int.TryParse(end, out int place) && place > position ? 1 : 0;
        return table.Named($"column{position}") >= 0 ? $"column{position}"
            : headerless && column == options.Weight ? "weight"
            : $"{position + After(options.Source) + After(options.Target)}";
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

        return weight < 0 && table.Guess(ColumnNames.VagueWeight, taken) is >= 0 and int vague && table.LooksNumeric(vague) ? vague : weight;
    }

    private static (int Source, int Target) GuessEnds(Table table, int source, int target, int[] taken)
    {
        (source, target) = UsualEnds(table, source, target, taken);
        if (source >= 0 && target >= 0)
        {
            return (source, target);
        }

        // Otherwise only two columns without another use, or the start of a narrow list, are beyond doubt.
        int[] free = table.Where(header => !Array.Exists(ColumnNames.EdgeId, name => ColumnNames.Is(header, name)), [source, target, .. taken]);
        return (source, target, free) switch
        {
            ( < 0, < 0, _) when ListsSites(table, taken) => throw table.Error(
                table.HeaderOffset,
                $"this looks like a table of sites. "
                + $"Pass {OptionNames.Complete} and {OptionNames.Distance} to link every pair, "
                + $"or {OptionNames.Source} and {OptionNames.Target} if its rows are edges. {table.Choices()}"),
            ( < 0, < 0, [int first, int second]) => (first, second),
            ( < 0, < 0, [0, 1, 2]) when (table.Columns.Length == 3 || !table.HasHeader) && (table.LooksNumeric(2) || table.Source.Length == table.DataStart) => (0, 1),
            ( < 0, >= 0, [int only]) => (only, target),
            ( >= 0, < 0, [int only]) => (source, only),
            _ => throw table.Error(table.HeaderOffset, $"cannot tell which columns hold the two ends of an edge. "
                + $"Pass {OptionNames.Source} and {OptionNames.Target}, or {OptionNames.MatrixFormat} for a matrix, "
                + $"or {OptionNames.Complete} for a table of sites. {table.Choices()}"),
        };
    }

    /// <summary>Whether the table has latitudes and longitudes, or numbers under x and y beside a column that could name them.</summary>
    private static bool ListsSites(Table table, int[] taken) =>
        (table.Guess(ColumnNames.Latitude) >= 0 && table.Guess(ColumnNames.Longitude) >= 0)
        || (table.Guess(["x"]) is >= 0 and int x && table.Guess(["y"]) is >= 0 and int y
            && table.LooksNumeric(x) && table.LooksNumeric(y) && table.Where(_ => true, [x, y, .. taken]).Length > 0);

    private static string? Ending(string header, string[] usual) =>
        ColumnNames.Words(header) is [string word, _, ..] words && Array.IndexOf(usual, word) >= 0 ? string.Concat(words[1..]) : null;
}
