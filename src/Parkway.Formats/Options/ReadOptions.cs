using Parkway.Formats.Options;

namespace Parkway.Formats;

/// <summary>How to read a network. Each property is one option of the command line, and null means guess or detect.</summary>
/// <remarks>A column is a header or attribute name in any letter case, or a position from 1.</remarks>
public sealed record ReadOptions
{
    /// <summary>In place of a weight, cost or color column: use none.</summary>
    public const string NoColumn = "none";

    /// <summary>In place of a <see cref="Cost"/> column: an edge costs its length, wherever that comes from.</summary>
    public const string WeightAsCost = "weight";

    /// <summary>The input's format.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>The column with one end of each edge.</summary>
    public string? Source { get; init; }

    /// <summary>The column with the other end.</summary>
    public string? Target { get; init; }

    /// <summary>The column with lengths, or <see cref="NoColumn"/> to make every weight 1.</summary>
    public string? Weight { get; init; }

    /// <summary>The column with prices, from 0, or <see cref="WeightAsCost"/>. It is never guessed.</summary>
    /// <remarks>That column is not guessed as the weight. Opposite rows that merge have the higher price.</remarks>
    public string? Cost { get; init; }

    /// <summary>The columns with an edge's colors. A cell may list several, separated by <c>;</c> or <c>|</c>.</summary>
    public IReadOnlyList<string> EdgeColors { get; init; } = [];

    /// <summary>The path of a table with a row for each node.</summary>
    public string? Nodes { get; init; }

    /// <summary>The column of the node table, or else the input's node attribute, that names a node.</summary>
    public string? NodeId { get; init; }

    /// <summary>The column of the node table, or else the input's node attribute, that reports show for a node.</summary>
    public string? NodeLabel { get; init; }

    /// <summary>The columns of the node table, or the input's node attributes, with a node's colors.</summary>
    public IReadOnlyList<string> NodeColors { get; init; } = [];

    /// <summary>The column of the node table, or the node attribute, that marks nodes which carry no routes.</summary>
    /// <remarks>A cell is true, yes or 1 for such a node, and false, no, 0 or blank for any other.</remarks>
    public string? NoRelay { get; init; }

    /// <summary>The path of a membership table, with the columns <c>group</c>, and <c>edge</c> or <c>node</c>.</summary>
    public string? Groups { get; init; }

    /// <summary>If set, an edge's weight is the distance between its nodes.</summary>
    public DistanceMetric? Distance { get; init; }

    /// <summary>The node columns with latitude and longitude, or with x and y, or the one column with a pair "x,y".</summary>
    public IReadOnlyList<string> Coordinates { get; init; } = [];

    /// <summary>Whether the input is a table of nodes, of which every pair is an edge. It needs <see cref="Distance"/>.</summary>
    public bool Complete { get; init; }

    /// <summary>Whether each row is a one-way arc, which is kept or dropped on its own.</summary>
    /// <remarks>An edge of a file that says it is undirected gives an arc each way.</remarks>
    public bool Directed { get; init; }

    /// <summary>How opposite rows of a table, a matrix or a directed file become one edge.</summary>
    public Symmetrize Symmetrize { get; init; }

    /// <summary>What a zero off the diagonal of a matrix means. It must be set if there is one.</summary>
    public MatrixZero? Zero { get; init; }

    /// <summary>Whether to leave out unusable rows, with a warning, where the default is to throw.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>Whether <see cref="NetworkFile.ReadSubgraph"/> matches edges by their ends and colors alone.</summary>
    /// <remarks>The input's weights are the ones that count.</remarks>
    public bool IgnoreWeights { get; init; }

    /// <summary>Whether <see cref="NetworkFile.ReadSubgraph"/> leaves out edges that the input lacks.</summary>
    /// <remarks>It then adds a warning, where the default is to throw.</remarks>
    public bool IgnoreMissing { get; init; }

    /// <summary>The input's delimiter: a comma, semicolon, tab or pipe, or a space for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the input's first row names the columns.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether every row that starts with <c>#</c>, <c>%</c> or <c>//</c> is a comment, or none is.</summary>
    public bool? Comments { get; init; }

    /// <summary>The decimal mark of the numbers in tables.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The name or number of the code page, such as <c>windows-1252</c>, of the files that are not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>The name, or the position from 1, of the input's sheet in a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The most threads to use; 0 means one per core.</summary>
    public int Threads { get; init; }

    /// <summary>Color columns are guessed only when no option speaks of colors.</summary>
    internal bool GuessColors => EdgeColors.Count == 0 && NodeColors.Count == 0 && Groups is null;

    /// <summary>Whether caps will be read from the node table, which then has a use even without colors.</summary>
    internal bool NodesHaveCaps { get; init; }

    /// <summary>Whether keys and endpoints will be read from the node table, which is such a use too.</summary>
    internal bool NodesAreHosts { get; init; }

    /// <summary>Whether the graph gets costs.</summary>
    internal bool HasCosts => Cost is not null && !IsNone(Cost);

    /// <summary>The column that has the prices, or null if there are none or they are the lengths.</summary>
    internal string? CostColumn =>
        HasCosts && !WeightAsCost.Equals(Cost!.Trim(), StringComparison.OrdinalIgnoreCase) ? Cost : null;

    internal static bool IsNone(string? column) => NoColumn.Equals(column, StringComparison.OrdinalIgnoreCase);

    internal static InputException DirectedAndMerged() => new(
        $"{OptionNames.Directed} keeps opposite rows apart, and {OptionNames.Symmetrize} merges them. Leave one out.");

    /// <summary>These options without those that describe the main input alone.</summary>
    internal ReadOptions ForOtherFile() => this with { Format = null, Delimiter = null, Header = null, Sheet = null };

    internal void ThrowIfContradictory()
    {
        if (Complete && Distance is null)
        {
            throw new InputException($"{OptionNames.Complete} weighs each pair by its distance. "
                + $"Add {OptionNames.GreatCircle} or {OptionNames.Euclidean}.");
        }

        if (Complete && Nodes is not null)
        {
            throw new InputException($"With {OptionNames.Complete}, the input itself is the node table. "
                + $"Leave out {OptionNames.Nodes}.");
        }

        if (Complete && EdgeColors is [string color, ..] && !IsNone(color))
        {
            throw new InputException($"With {OptionNames.Complete}, edges have no columns. "
                + $"Name the nodes' colors with {OptionNames.NodeColors}.");
        }

        if (Complete && CostColumn is not null)
        {
            throw new InputException($"With {OptionNames.Complete}, edges have no columns. "
                + $"Pass {OptionNames.WeightAsCost} to price them by their distance.");
        }

        if (Distance is not null && Weight is not null)
        {
            throw new InputException($"{OptionNames.Weight} and {OptionNames.Distance} both give the weights. "
                + $"Leave one out.");
        }

        if (Directed && Symmetrize is (Symmetrize.Mean or Symmetrize.Max))
        {
            throw DirectedAndMerged();
        }

        if (Coordinates.Count > 2)
        {
            throw new InputException($"{OptionNames.Coordinates} takes two columns, "
                + $"such as latitude,longitude or x,y.");
        }

        if (Delimiter is not (null or ',' or ';' or '\t' or '|' or ' '))
        {
            throw new InputException("The delimiter must be a comma, a semicolon, a tab, a pipe or a space.");
        }

        if (Threads < 0)
        {
            throw new InputException("The number of threads cannot be negative.");
        }
    }
}
