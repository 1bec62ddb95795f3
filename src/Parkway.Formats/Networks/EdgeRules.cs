using Parkway.Formats.Messages;
using Parkway.Formats.Nodes;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Model;

namespace Parkway.Formats.Networks;

/// <summary>What a row of an edge table means, and what makes it unusable. Threads share it.</summary>
/// <param name="Table">The rows.</param>
/// <param name="Columns">Which cell is what.</param>
/// <param name="Weights">How the weight column writes numbers, if there is one.</param>
/// <param name="Sites">The positions that give the weights, if they do.</param>
/// <param name="Nodes">The nodes of a graph file, which may have other names than the edges know them by.</param>
internal sealed record EdgeRules(Table Table, EdgeColumns Columns, NumberColumn? Weights, Sites? Sites, NodeTable? Nodes)
{
    /// <summary>Whether a row that has its two ends and a plain number needs no closer look.</summary>
    public bool IsPlain => Sites is null && Weights?.IsPlain != false;

    public string NodeName(string cell) => Nodes is null ? Table.TextOf(cell) : Nodes.NameOf(cell);

    /// <summary>Whether the row is an edge of a graph file that lacks the weight attribute. As in NetworkX and Graphviz, it weighs 1.</summary>
    public bool LacksWeight(RowScanner row) => Table.Keys > 0 && Columns.Weight >= 0 && (Columns.Weight >= row.Count || row.Row[row.Extent(Columns.Weight)].IsEmpty);

    /// <summary>Finds a row's weight. Returns null, or what is wrong with the row and a remedy.</summary>
    public Message? Check(RowScanner row, long offset, out double weight)
    {
        weight = 1;
        if (!Table.Fits(row))
        {
            return Table.Misfit(row);
        }

        int blank = row.CellOrBlank(Columns.Source).Length == 0 ? Columns.Source : row.CellOrBlank(Columns.Target).Length == 0 ? Columns.Target : -1;
        if (blank >= 0)
        {
            return $"the node in column {Phrases.Quote(Table.Describe(blank))} is blank. Name both ends of the edge";
        }

        if (Sites is not null)
        {
            return Measure(Sites, row, ref weight);
        }

        if (Weights is null || LacksWeight(row))
        {
            return null;
        }

        return Weigh(Weights, Table.ValueOf(row, Columns.Weight), offset, out weight);
    }

    private string? Measure(Sites sites, RowScanner row, ref double weight)
    {
        var (source, target) = (NodeName(row[Columns.Source].ToString()), NodeName(row[Columns.Target].ToString()));
        var (first, second) = (sites.Nodes.Names.Find(source), sites.Nodes.Names.Find(target));
        var (name, problem) = sites.Problem(first) is string found ? (source, found) : (target, sites.Problem(second));
        weight = problem is null ? sites.Distance(first, second) : weight;
        return problem is null ? null : $"the node {Phrases.Quote(name)} {problem}";
    }

    private Message? Weigh(NumberColumn numbers, Value cell, long offset, out double weight)
    {
        Message? problem = numbers.Read(cell, offset, out weight);
        if (weight < 0)
        {
            problem = "is negative. Use a weight from 0";
        }
        else if (weight > FlatGraph.MaxWeight || cell.Text.ToLowerInvariant() is "inf" or "infinity" or "∞")
        {
            problem = "is infinite or above 1e290. Remove it if there is no such edge";
        }
        else if (double.IsNaN(weight))
        {
            problem ??= "is not a number. Correct it";
        }

        if (problem is null)
        {
            return null;
        }

        if (double.IsNaN(weight) && Table.Keys == 0)
        {
            problem = $"{problem}, name another column with {OptionNames.Weight}";
        }

        string place = Table.Keys > 0 ? "" : $" in column {Phrases.Quote(Table.Describe(Columns.Weight))}";
        return $"the weight {Phrases.Quote(cell.Text)}{place} {problem}";
    }
}
