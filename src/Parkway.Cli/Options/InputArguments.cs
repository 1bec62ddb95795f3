using System.CommandLine;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;

namespace Parkway.Cli.Options;

/// <summary>The input file, and the options that say how to read it.</summary>
internal sealed class InputArguments(Command command)
{
    private readonly Argument<string> _input = command.Positional("INPUT", "The network: a table of edges, a matrix or a graph file, or - for standard input.");
    private readonly Option<string?> _weight = command.Text(
        "--weight", "COL", "The column with lengths, or none for 1. [default: guessed]").Under(Heading.Network);

    private readonly Option<string?> _cost = command.Text(
        "--cost",
        "COL",
        "The column with each edge's price, or weight for its length. [default: each costs 1]").Under(Heading.Network);

    private readonly Option<string[]> _edgeColor = command.Texts(
        "--edge-color",
        "COL",
        "A column with the edge's colors, separated by ; or |, or none. May be repeated.").Under(Heading.Network);

    private readonly Option<string?> _nodes = command.InputFile(
        "--nodes", "A table with a row for each node.").Under(Heading.Network);

    private readonly Option<string[]> _nodeColor = command.Texts(
        "--node-color",
        "COL",
        "A node column or attribute with the node's colors. May be repeated.").Under(Heading.Network);

    private readonly Option<string?> _groups = command.InputFile(
        "--groups",
        "A table of risk groups, with the columns group, and edge (the input's id) or node.").Under(Heading.Network);

    private readonly Option<string?> _noRelay = command.Text(
        "--no-relay",
        "COL",
        "A node column or attribute: nodes with true, yes or 1 carry no routes of others.").Under(Heading.Network);

    private readonly Option<bool> _directed = command.Flag(
        "--directed",
        "Each row is a one-way arc from its source to its target, kept or dropped on its own.").Under(Heading.Network);

    private readonly Option<string?> _distance = command.Text(
        "--distance",
        "KIND",
        "Weigh each edge by the distance between its nodes: great-circle (km) or euclidean.").Under(Heading.Network);

    private readonly Option<bool> _complete = command.Flag(
        "--complete",
        "INPUT is a table of nodes, and every pair is a candidate edge. Needs --distance.").Under(Heading.Network);

    private readonly Option<string?> _source = command.Text(
        "--source",
        "COL",
        "The column with one end of each edge: a header, or a position from 1. "
            + "[default: guessed]").Under(Heading.Reading);

    private readonly Option<string?> _target = command.Text(
        "--target", "COL", "The column with the other end. [default: guessed]").Under(Heading.Reading);

    private readonly Option<string?> _nodeId = command.Text(
        "--node-id",
        "COL",
        "The node column or attribute that names the node. [default: guessed]").Under(Heading.Reading);

    private readonly Option<string?> _nodeLabel = command.Text(
        "--node-label",
        "COL",
        "The node column or attribute that routes and reports show. [default: guessed]").Under(Heading.Reading);

    private readonly Option<string?> _coords = command.Text(
        "--coords",
        "COL,COL",
        "The node columns with latitude and longitude, or x and y. [default: guessed]").Under(Heading.Reading);

    private readonly Option<string?> _symmetrize = command.Text(
        "--symmetrize",
        "RULE",
        "How a,b and b,a become one edge: min, mean, max, or none to keep both. [default: min]").Under(Heading.Reading);

    private readonly Option<string?> _zero = command.Text(
        "--zero",
        "edge|absent",
        "What a zero off the diagonal of a matrix means. Needed if there is one.").Under(Heading.Reading);

    private readonly Option<bool> _skipInvalid = command.Flag(
        "--skip-invalid", "Leave out unusable rows and count them.").Under(Heading.Reading);

    private readonly Option<bool> _ignoreWeights = command.Flag(
        "--ignore-weights",
        "Match the links of SPANNER or --keep by ends and colors. INPUT's weights count.").Under(Heading.Existing);

    private readonly Option<bool> _ignoreMissing = command.Flag(
        "--ignore-missing",
        "Leave out the links of SPANNER or --keep that INPUT no longer has, with a warning.").Under(Heading.Existing);

    private readonly Option<string?> _format = command.Text(
        "--format",
        "NAME",
        $"INPUT's format: {string.Join(", ", Wording.Formats)}. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _sheet = command.Text(
        "--sheet",
        "NAME",
        "INPUT's sheet in a workbook, by name or position. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _delimiter = command.Text(
        "--delimiter",
        "NAME",
        "INPUT's delimiter: comma, semicolon, tab, pipe or space. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _header = command.Text(
        "--header",
        "yes|no",
        "Whether INPUT's first row names the columns. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _comments = command.Text(
        "--comments",
        "yes|no",
        "Whether rows that start with #, % or // are comments. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _decimal = command.Text(
        "--decimal", "MARK", "The decimal mark in tables: point or comma. [default: detected]").Under(Heading.Reading);

    private readonly Option<string?> _encoding = command.Text(
        "--encoding",
        "NAME",
        "The code page of files that are not Unicode, such as windows-1252.").Under(Heading.Reading);

    private readonly Option<string?> _threads = command.Text(
        "--threads", "N", "The most threads to use. The result is the same. [default: one per core]");

    /// <summary>The path of INPUT.</summary>
    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_input);

    /// <summary>INPUT, and every file that one of the command's options names for reading.</summary>
    public string?[] Paths(ParseResult parsed) =>
        [parsed.GetValue(_input), .. command.Options.OfType<InputFileOption>().Select(parsed.GetValue)];

    public int Threads(ParseResult parsed) => (int?)parsed.Integer(_threads, 0, 1024) ?? 0;

    /// <summary>How to read the network. Of its files and <paramref name="otherPath"/>, one may be standard input.</summary>
    public ReadOptions Options(ParseResult parsed, string? otherPath = null)
    {
        string?[] paths = [.. Paths(parsed), otherPath];
        if (Array.FindAll(paths, path => path == "-").Length > 1)
        {
            throw new InputException("Standard input can stand for only one file. Give a path for the others.");
        }

        var merging = (Symmetrize?)parsed.Choice(_symmetrize, "min", "mean", "max", "none");
        if (parsed.GetValue(_directed) && merging is not (null or Symmetrize.None))
        {
            throw ReadOptions.DirectedAndMerged();
        }

        return new()
        {
            Format = FormatOf(parsed),
            Source = parsed.GetValue(_source),
            Target = parsed.GetValue(_target),
            Weight = parsed.GetValue(_weight),
            Cost = parsed.GetValue(_cost),
            EdgeColors = parsed.GetValue(_edgeColor) ?? [],
            Nodes = parsed.GetValue(_nodes),
            NodeId = parsed.GetValue(_nodeId),
            NodeLabel = parsed.GetValue(_nodeLabel),
            NodeColors = parsed.GetValue(_nodeColor) ?? [],
            NoRelay = parsed.GetValue(_noRelay),
            Groups = parsed.GetValue(_groups),
            Distance = (DistanceMetric?)parsed.Choice(_distance, "great-circle", "euclidean"),
            Coordinates = parsed.GetValue(_coords)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Complete = parsed.GetValue(_complete),
            Directed = parsed.GetValue(_directed),
            Symmetrize = merging ?? Symmetrize.Min,
            Zero = (MatrixZero?)parsed.Choice(_zero, "edge", "absent"),
            SkipInvalid = parsed.GetValue(_skipInvalid),
            IgnoreWeights = parsed.GetValue(_ignoreWeights),
            IgnoreMissing = parsed.GetValue(_ignoreMissing),
            Delimiter = parsed.Choice(_delimiter, "comma", "semicolon", "tab", "pipe", "space") is int delimiter ? ",;\t| "[delimiter] : null,
            Header = YesOrNo(parsed, _header),
            Comments = YesOrNo(parsed, _comments),
            DecimalMark = (DecimalMark?)parsed.Choice(_decimal, "point", "comma"),
            Encoding = parsed.GetValue(_encoding),
            Sheet = parsed.GetValue(_sheet),
            Threads = Threads(parsed),
        };
    }

    /// <summary>Reads the network, with the <see cref="Options"/>.</summary>
    public NetworkFile Read(
        ParseResult parsed,
        Streams streams,
        out double seconds,
        CancellationToken cancellation,
        string? otherPath = null) => Read(parsed, Options(parsed, otherPath), streams, out seconds, cancellation);

    /// <summary>Reads the network, with options that a command has added to.</summary>
    public NetworkFile Read(
        ParseResult parsed, ReadOptions options, Streams streams, out double seconds, CancellationToken cancellation)
    {
        using var stage = new Stage(streams, "Reading");
        NetworkFile network = NetworkFile.Read(Path(parsed), options, stage, cancellation);
        network.Audience = Audience.CommandLine;
        seconds = stage.Seconds;
        return network;
    }

    private static bool? YesOrNo(ParseResult parsed, Option<string?> option) => parsed.Choice(option, "yes", "no") is int answer ? answer == 0 : null;

    /// <summary>A format's extensions name it too.</summary>
    private FileFormat? FormatOf(ParseResult parsed) =>
        parsed.GetValue(_format) is string name
            ? FileNames.FormatOf("." + name) ?? (FileFormat)OptionValues.Choice(_format, name, Wording.Formats)
            : null;
}
