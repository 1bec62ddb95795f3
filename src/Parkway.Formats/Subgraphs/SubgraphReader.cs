using Parkway.Formats.Colors;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Readers;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Model;

namespace Parkway.Formats.Subgraphs;

/// <summary>
/// Reads a file that lists some of a network's edges, and finds those edges. A row needs only its
/// endpoints; the weight and colors that it has must agree, and tell parallel edges apart.
/// </summary>
internal sealed class SubgraphReader
{
    // Spreadsheets keep 15 digits, and some tools fewer.
    private const double WeightTolerance = 1e-9;

    private readonly Network _network;
    private readonly FlatGraph _graph;
    private readonly Table _table;
    private readonly Names _nodes = new();
    private readonly Palette _palette = new();
    private readonly EdgeList _rows;
    private readonly bool _hasWeights;
    private readonly bool _hasColors;
    private readonly Dictionary<long, Pair> _pairs = [];
    private readonly Pair[] _pairOfRow;
    private readonly Lazy<ParallelEdgeChooser> _chooser;
    private ILookup<int, double>? _measurements;

    private SubgraphReader(Network network, Input spanner, Symmetrize rule, CancellationToken cancellation)
    {
        (_network, _graph, _table) = (network, network.Graph.Flat, spanner.Table);
        EdgeColumns input = network.Rules?.Columns ?? EdgeColumns.None;
        EdgeColumns columns = input.In(_table, network.Table);
        _chooser = new(() => new(network, spanner.Table, columns.Cost, cancellation));
        _hasWeights = columns.Weight >= 0;
        _hasColors = columns.Colors.Length == input.Colors.Length && (columns.Id >= 0) == (input.Id >= 0);
        NumberColumn? weights = _hasWeights ? new(_table, [columns.Weight], network.Options.DecimalMark, network.Rules?.Weights?.Mark, cancellation) : null;

        // A row that was skipped would change what is verified, so none ever is.
        var invalid = new InvalidRows(skip: false, skippable: false);
        var rules = new EdgeRules(_table, columns, weights, null, SpannerNodes.Read(spanner, network, invalid, cancellation));
        _rows = new EdgeTableReader(rules, _nodes, _palette, network.Groups, invalid).Read(new(network.Options.Threads, cancellation), null);
        new Symmetrizer(_rows, _nodes.Count, rule).Run(cancellation);
        _pairOfRow = new Pair[_rows.Count];
    }

    /// <summary>Returns the index of each edge that the file lists.</summary>
    /// <exception cref="InputException">The file cannot be read, or lists an edge that the network lacks.</exception>
    public static int[] Read(string path, Network network, CancellationToken cancellation = default)
    {
        // The same columns as the input's mean the same layout, which a few rows alone might not show.
        ReadOptions options = network.Options.ForOtherFile() with { Zero = network.Options.Zero ?? MatrixZero.Absent };
        string[] names = Array.FindAll(network.Table.Columns, name => name.Length > 0);
        bool ownHeader = network.Table is { HasHeader: true, Keys: 0 } && network.Rules is not null;
        using Input spanner = InputReader.OpenEdges(path, options, new(null, null, options.Comments, names, ownHeader), cancellation);
        Symmetrize rule = spanner.IsDirected ? options.Symmetrize : Symmetrize.None;
        if (rule != Symmetrize.None && !network.Input.IsDirected)
        {
            // The parallel edges of an undirected file may run either way, and so may their rows in a table.
            try
            {
                return new SubgraphReader(network, spanner, Symmetrize.None, cancellation).Match();
            }
            catch (InputException)
            {
                return new SubgraphReader(network, spanner, rule, cancellation).Match();
            }
        }

        return new SubgraphReader(network, spanner, rule, cancellation).Match();
    }

    private static long Key(int first, int second) => Math.Min(first, second) + ((long)Math.Max(first, second) * 0x9E3779B1);

    private void FindCandidates()
    {
        for (int row = 0; row < _rows.Count; row++)
        {
            long key = Key(Node(row, _rows.Sources[row]), Node(row, _rows.Targets[row]));
            Pair pair = _pairOfRow[row] = _pairs.TryGetValue(key, out Pair? known) ? known : _pairs[key] = new();
            pair.RowsLeft++;
        }

        for (int edge = 0; edge < _graph.EdgeCount; edge++)
        {
            if (_pairs.TryGetValue(Key(_graph.Sources[edge], _graph.Targets[edge]), out Pair? pair))
            {
                pair.Edges.Add(edge);
                pair.Exists = true;
            }
        }
    }

    private int Node(int row, int node) => _network.Graph.TryGetNode(_nodes[node], out int index)
        ? index
        : throw Error(row, $"is not in {_network.Table.Name}, which has no node {Phrases.Quote(_nodes[node])}. Correct the name, or remove the row.");

    /// <summary>Rows with an edge's exact weight choose first, so that a near match cannot take their edge.</summary>
    private int[] Match()
    {
        FindCandidates();
        var edges = new int[_rows.Count];
        for (int row = 0; row < edges.Length; row++)
        {
            edges[row] = Take(row, exact: true);
        }

        for (int row = 0; row < edges.Length; row++)
        {
            edges[row] = edges[row] >= 0 ? edges[row] : Take(row, exact: false);
            if (edges[row] < 0)
            {
                throw Mismatch(row);
            }
        }

        return edges;
    }

    private int Take(int row, bool exact)
    {
        Pair pair = _pairOfRow[row];
        bool literal = _table.Keys > 0 && pair.Edges.Exists(edge => IsLiterally(row, edge));
        Predicate<int> fits = edge => literal ? IsLiterally(row, edge) : Fits(row, edge, exact);
        int place = Choose(row, pair, fits, out bool priceIsOpen);
        if (place < 0)
        {
            return -1;
        }

        int taken = pair.Edges[place];
        bool Differs(int edge) => (!_hasWeights && _graph.Weights[edge] != _graph.Weights[taken]) || _graph.EdgeSets[edge] != _graph.EdgeSets[taken];
        if (!literal && !(_hasWeights && _hasColors) && pair.RowsLeft < pair.Edges.Count && pair.Edges.Exists(edge => Differs(edge) && Fits(row, edge, exact)))
        {
            throw Error(row, $"could be any of several parallel edges of {_network.Table.Name}. Give this file the input's weight, color and id columns.");
        }

        if (priceIsOpen)
        {
            throw Error(row, $"could be any of several parallel edges of {_network.Table.Name}, which differ in price. "
                + $"Give it the {Phrases.Quote(_network.Report.CostColumn!)} that it has there.");
        }

        pair.Edges.RemoveAt(place);
        pair.RowsLeft--;
        return taken;
    }

    private int Choose(int row, Pair pair, Predicate<int> fits, out bool priceIsOpen)
    {
        priceIsOpen = false;
        int first = pair.Edges.FindIndex(fits);
        bool settled = first < 0 || pair.RowsLeft >= pair.Edges.Count || pair.Edges.FindIndex(first + 1, fits) < 0;
        return settled ? first : _chooser.Value.Choose(_rows.Rows[row], pair.Edges, fits, out priceIsOpen);
    }

    private bool Fits(int row, int edge, bool exact)
    {
        double weight = _rows.Weights[row];
        bool Near(double other) => Math.Abs(other - weight) <= WeightTolerance * weight;
        return (!_hasWeights || _graph.Weights[edge] == weight || (!exact && (Near(_graph.Weights[edge]) || Measured(edge).Any(Near))))
            && HasColors(edge, _palette.Sets[_rows.Sets[row]]);
    }

    /// <summary>A graph file has no trace of an attribute that all its edges lack. There a missing one means what it would in an input.</summary>
    private bool IsLiterally(int row, int edge) => (_network.Rules?.Weights is null || _graph.Weights[edge] == _rows.Weights[row])
        && _graph.EdgeColors(edge).Length == _palette.Sets[_rows.Sets[row]].Length && HasColors(edge, _palette.Sets[_rows.Sets[row]]);

    private IEnumerable<double> Measured(int edge) =>
        (_measurements ??= _network.Measurements.Span.ToArray().ToLookup(other => other.Edge, other => other.Weight))[edge];

    /// <summary>Whether the edge has the row's colors, and where the row has every color column, no others.</summary>
    private bool HasColors(int edge, ReadOnlySpan<int> colors)
    {
        int shared = 0;
        foreach (int own in _graph.EdgeColors(edge))
        {
            shared += colors.Contains(_palette.Names.Find(_network.Graph.Colors[own])) ? 1 : 0;
        }

        return shared == colors.Length && (!_hasColors || shared == _graph.EdgeColors(edge).Length);
    }

    private InputException Mismatch(int row)
    {
        string input = _network.Table.Name;
        Pair pair = _pairOfRow[row];
        if (pair.Edges.Count == 0)
        {
            return Error(row, pair.Exists
                ? $"is listed more often than {input} has it. Remove the extra row."
                : $"is not in {input}. Remove the row, or check that this is the right input.");
        }

        int other = pair.Edges.FindIndex(edge => HasColors(edge, _palette.Sets[_rows.Sets[row]]));
        string[] colors = Array.ConvertAll(_palette.Sets[_rows.Sets[row]].ToArray(), color => _palette.Names[color]);
        return Error(row, (other >= 0
            ? $"has the weight {Numbers.Format(_rows.Weights[row])}, but {Numbers.Format(_graph.Weights[pair.Edges[other]])} in {input}."
            : $"is not in {input} with {(colors.Length == 0 ? "no color" : $"the colors {Phrases.List(colors)}")}.") + " Copy the row from the input unchanged.");
    }

    private InputException Error(int row, string problem) =>
        _table.Error(_rows.Rows[row], $"the edge {Phrases.Quote(_nodes[_rows.Sources[row]])} - {Phrases.Quote(_nodes[_rows.Targets[row]])} {problem}");

    /// <summary>Two nodes: the network's edges between them that no row has taken, and the rows still to match.</summary>
    private sealed class Pair
    {
        public List<int> Edges { get; } = [];

        public int RowsLeft { get; set; }

        public bool Exists { get; set; }
    }
}
