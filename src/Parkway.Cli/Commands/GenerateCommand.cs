using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Generators;
using Parkway.Formats.Output;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway generate</c>: writes a test graph.</summary>
internal sealed class GenerateCommand : ParkwayCommand
{
    private readonly Argument<string> _kind;
    private readonly Option<string?> _output;
    private readonly Option<string?> _nodes;
    private readonly Option<string?> _edges;
    private readonly Option<string?> _colors;
    private readonly Option<string?> _nodeTable;
    private readonly Option<string?> _seed;
    private readonly Option<string?> _order;
    private readonly Option<string?> _faults;

    public GenerateCommand()
        : base(
            "generate",
            "Write a test graph as CSV.",
            "parkway generate euclid -n 3000 -o edges.csv",
            "parkway generate gnm -n 20000 -m 1000000 --colors 1000 -o edges.csv",
            "parkway generate random -n 1000 -o edges.csv --node-table nodes.csv",
            "parkway generate projective-plane --order 13 -f 2 -o hard.csv")
    {
        _kind = this.Positional("KIND", "random, euclid or unit: a complete graph with such weights. gnm: random with --edges. projective-plane: a graph with no edge to spare at stretch 3.");
        _output = this.Text("--output", "FILE", "Where to write the edges. [default: standard output]", "-o");
        _nodes = this.Text("--nodes", "N", "How many nodes. [default: 1000]", "-n");
        _edges = this.Text("--edges", "M", "Take only this many pairs, at random. [default: all]", "-m");
        _colors = this.Text("--colors", "C", "How many colors to draw from; 0 for none. [default: 32]");
        _nodeTable = this.Text("--node-table", "FILE", "Color the nodes in place of the edges, and write them to this table.");
        _seed = this.Text("--seed", "N", "The same seed gives the same bytes. [default: 1]");
        _order = this.Text("--order", "Q", "For projective-plane: a prime. There are q*q + q + 1 points, and as many lines. [default: 7]");
        _faults = this.Text("--faults", "F", "For projective-plane: make just so many copies that f faults need every edge. [default: 1]", "-f");
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        string? path = parsed.OutputPath(_output);
        string? nodesPath = parsed.GetValue(_nodeTable);
        bool colorNodes = nodesPath is not null;
        int colors = (int?)parsed.Integer(_colors, colorNodes ? 1 : 0, int.MaxValue) ?? 32;
        GraphGenerator graph = parsed.GetRequiredValue(_kind).ToLowerInvariant() switch
        {
            "gnm" when parsed.GetValue(_edges) is null => throw new InputException("gnm needs the number of edges. Give --edges M."),
            "random" or "gnm" => Random(parsed, RandomWeights.Uniform, colors, colorNodes),
            "euclid" => Random(parsed, RandomWeights.Euclidean, colors, colorNodes),
            "unit" => Random(parsed, RandomWeights.Unit, colors, colorNodes),
            "projective-plane" => Plane(parsed, colorNodes),
            string kind => throw new InputException($"KIND cannot be {Quote(kind)}. Give random, euclid, unit, gnm or projective-plane."),
        };
        using OutputFile? edgesFile = Prepare(path);
        using OutputFile? nodesFile = Prepare(nodesPath);
        if (path is not null && nodesPath is not null && Path.GetFullPath(path) == Path.GetFullPath(nodesPath))
        {
            throw new InputException($"{Printable(path)} cannot hold both the edges and the nodes. Give --node-table another name.");
        }

        using (var stage = new Stage(streams, "Writing"))
        {
            Export.Write(edgesFile, streams, stream => graph.WriteEdges(stream, stage, cancellation));
            nodesFile?.Write(stream => graph.WriteNodes(stream, stage, cancellation));
        }

        streams.Say($"Wrote {Count(graph.EdgeCount, "edge")} among {Count(graph.NodeCount, "node")}{(path is null ? "" : $" to {Printable(path)}")}."
            + (nodesPath is null ? "" : $" Read their colors with --nodes {Printable(nodesPath)}."));
        return ExitCode.Done;
    }

    private static OutputFile? Prepare(string? path) =>
        path is null ? null
        : Path.GetExtension(path).ToLowerInvariant() is "" or ".csv" or ".txt" ? OutputFile.Prepare(path)
        : throw new InputException($"{Printable(path)}: generate writes CSV. End the name in .csv.");

    private static void Refuse(ParseResult parsed, string remedy, params Option<string?>[] options)
    {
        if (Array.Find(options, option => parsed.GetValue(option) is not null) is { } given)
        {
            throw new InputException($"{given.Name} does not apply to this kind of graph. {remedy}");
        }
    }

    private GraphGenerator Random(ParseResult parsed, RandomWeights weights, int colors, bool colorNodes)
    {
        Refuse(parsed, "Its size is set by --nodes and --edges.", _order, _faults);
        int nodes = (int?)parsed.Integer(_nodes, 0, GraphGenerator.MaxNodes) ?? 1000;
        long? edges = parsed.Integer(_edges, 0, RandomGraph.Pairs(nodes));
        long seed = parsed.Integer(_seed, long.MinValue) ?? 1;
        return GraphGenerator.Random(nodes, edges, weights, colors, colorNodes, seed);
    }

    private GraphGenerator Plane(ParseResult parsed, bool colorNodes)
    {
        Refuse(parsed, "It is set by --order and --faults.", _nodes, _edges, _colors, _seed);
        int order = (int?)parsed.Integer(_order, 2, GraphGenerator.MaxOrder) ?? 7;
        if (!ProjectivePlaneGraph.IsPrime(order))
        {
            throw new InputException($"--order cannot be {order}. Give a prime, such as 7, 13 or 31.");
        }

        int faults = (int?)parsed.Integer(_faults, 0, GraphGenerator.MaxFaults) ?? 1;
        return GraphGenerator.ProjectivePlane(order, faults, colorNodes);
    }
}
