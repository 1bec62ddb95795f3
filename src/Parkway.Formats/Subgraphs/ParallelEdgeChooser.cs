using Parkway.Formats.Networks;
using Parkway.Formats.Tables;

namespace Parkway.Formats.Subgraphs;

/// <summary>
/// Tells apart parallel edges of one weight and the same colors, by the other cells that a subgraph's
/// row shares with theirs. The guarantee is the same for any of them, but the row that is written is not.
/// </summary>
internal sealed class ParallelEdgeChooser
{
    private readonly Network _network;
    private readonly Table _subgraph;
    private readonly RowBlock _inputRows;
    private readonly RowBlock _subgraphRows;
    private readonly List<int> _inputColumns = [];
    private readonly List<int> _subgraphColumns = [];
    private readonly Dictionary<int, string[]> _cells = [];

    public ParallelEdgeChooser(Network network, Table subgraph)
    {
        Table input = network.Table;
        (_network, _subgraph) = (network, subgraph);
        (_inputRows, _subgraphRows) = (new(input.Source, input.Delimiter, 1 << 12), new(subgraph.Source, subgraph.Delimiter, 1 << 12));
        for (int column = 0; network.Rules?.Columns is EdgeColumns used && column < input.Columns.Length; column++)
        {
            int other = input.HasHeader || subgraph.HasHeader
                ? Array.FindIndex(subgraph.Columns, name => name.Length > 0 && name.Equals(input.Columns[column], StringComparison.OrdinalIgnoreCase))
                : column;
            if (other >= 0 && column != used.Source && column != used.Target && column != used.Weight)
            {
                _inputColumns.Add(column);
                _subgraphColumns.Add(other);
            }
        }
    }

    /// <summary>Among the edges that fit the subgraph's row at an offset, the place of the first that agrees with it in the most cells.</summary>
    public int Choose(long offset, List<int> edges, Predicate<int> fits)
    {
        string[] wanted = Read(_subgraph, _subgraphRows, offset, _subgraphColumns);
        var (best, most) = (-1, -1);
        for (int place = 0; place < edges.Count && most < wanted.Length; place++)
        {
            int agreeing = fits(edges[place]) ? Agreeing(edges[place], wanted) : -1;
            (best, most) = agreeing > most ? (place, agreeing) : (best, most);
        }

        return best;
    }

    private static string[] Read(Table table, RowBlock rows, long offset, List<int> columns)
    {
        rows.MoveTo(offset);
        return [.. columns.Select(column => table.ValueOf(rows.Row, column).Text ?? "")];
    }

    private int Agreeing(int edge, string[] wanted)
    {
        if (wanted.Length == 0)
        {
            return 0;
        }

        string[] cells = _cells.TryGetValue(edge, out string[]? known) ? known : _cells[edge] = Read(_network.Table, _inputRows, _network.Rows[edge], _inputColumns);
        return cells.Where((cell, column) => cell == wanted[column]).Count();
    }
}
