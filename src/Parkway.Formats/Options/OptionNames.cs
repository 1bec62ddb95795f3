using Parkway.Formats.Messages;

namespace Parkway.Formats.Options;

/// <summary>What messages call each option: its name in the library, and its flag on the command line.</summary>
internal static class OptionNames
{
    public static Message Format => Reading(nameof(ReadOptions.Format), "--format");

    public static Message Source => Reading(nameof(ReadOptions.Source), "--source");

    public static Message Target => Reading(nameof(ReadOptions.Target), "--target");

    public static Message Weight => Reading(nameof(ReadOptions.Weight), "--weight");

    public static Message Cost => Reading(nameof(ReadOptions.Cost), "--cost");

    public static Message EdgeColors => Reading(nameof(ReadOptions.EdgeColors), "--edge-color");

    public static Message Nodes => Reading(nameof(ReadOptions.Nodes), "--nodes");

    public static Message NodeId => Reading(nameof(ReadOptions.NodeId), "--node-id");

    public static Message NodeLabel => Reading(nameof(ReadOptions.NodeLabel), "--node-label");

    public static Message NodeColors => Reading(nameof(ReadOptions.NodeColors), "--node-color");

    public static Message NoRelay => Reading(nameof(ReadOptions.NoRelay), "--no-relay");

    public static Message Groups => Reading(nameof(ReadOptions.Groups), "--groups");

    public static Message Distance => Reading(nameof(ReadOptions.Distance), "--distance");

    public static Message Coordinates => Reading(nameof(ReadOptions.Coordinates), "--coords");

    public static Message Complete => Reading(nameof(ReadOptions.Complete), "--complete");

    public static Message Directed => Reading(nameof(ReadOptions.Directed), "--directed");

    public static Message Symmetrize => Reading(nameof(ReadOptions.Symmetrize), "--symmetrize");

    public static Message IgnoreWeights => Reading(nameof(ReadOptions.IgnoreWeights), "--ignore-weights");

    public static Message IgnoreMissing => Reading(nameof(ReadOptions.IgnoreMissing), "--ignore-missing");

    public static Message SkipInvalid => Reading(nameof(ReadOptions.SkipInvalid), "--skip-invalid");

    public static Message DecimalMark => Reading(nameof(ReadOptions.DecimalMark), "--decimal");

    public static Message Encoding => Reading(nameof(ReadOptions.Encoding), "--encoding");

    public static Message Sheet => Reading(nameof(ReadOptions.Sheet), "--sheet");

    public static Message Effort => new($"{nameof(ReportOptions)}.{nameof(ReportOptions.Effort)}", "--effort");

    public static Message Fail => new($"{nameof(GuaranteeOptions)}.{nameof(GuaranteeOptions.Fail)}", "--fail");

    public static Message Prune => new($"{nameof(SpannerOptions)}.{nameof(SpannerOptions.Prune)}", "--prune");

    public static Message WorkLimit =>
        new($"{nameof(VerifyOptions)}.{nameof(VerifyOptions.WorkLimit)}", "--work-limit");

    public static Message SmallConstants => new("PaperOptions.Constants = PaperConstants.Small", "--constants small");

    public static Message EdgesTable => new("ReportTable.Edges", "--table edges");

    public static Message MaxDegrees => new("NetworkFile.ReadMaxDegrees", "--max-degree");

    public static Message Replan => new("NetworkFile.ReadPrevious", "optimize --previous");

    public static Message RouteCommand => new("Planner.Route", "the route command");

    public static Message RunVerify => new("call Spanner.Verify", "run verify");

    public static Message SpendBudget =>
        new("call Spanner.Optimize with OptimizeOptions.Keep and Budget", "run optimize --budget B --keep NETWORK");

    public static Message OneFault => new("Faults = 1 and ", "-f 1 ");

    public static Message GiveOutput => new("Call ReportWriter.Write", "Give -o FILE");

    public static Message DownNode => new("NetworkFile.FindNode", "--down-node");

    public static Message DownEdge => new("NetworkFile.FindEdges", "--down-edge");

    public static Message NodesFile => Nodes + new Message("", " FILE");

    public static Message NoWeight => Setting(Weight, "ReadOptions.NoColumn", "none");

    public static Message WeightAsCost => Setting(Cost, "ReadOptions.WeightAsCost", "weight");

    public static Message NoMerging => Setting(Symmetrize, "Symmetrize.None", "none");

    public static Message MergeToHigher => Setting(Symmetrize, "Symmetrize.Max", "max");

    public static Message NoEdgeColors => Setting(EdgeColors, "[ReadOptions.NoColumn]", "none");

    public static Message CsvFormat => Setting(Format, "FileFormat.Csv", "csv");

    public static Message MatrixFormat => Setting(Format, "FileFormat.Matrix", "matrix");

    public static Message GreatCircle => Setting(Distance, "DistanceMetric.GreatCircle", "great-circle");

    public static Message Euclidean => Setting(Distance, "DistanceMetric.Euclidean", "euclidean");

    public static Message DecimalPoint => Setting(DecimalMark, "DecimalMark.Point", "point");

    public static Message DecimalComma => Setting(DecimalMark, "DecimalMark.Comma", "comma");

    public static Message ZeroIsEdge => Setting(Zero, "MatrixZero.Edge", "edge");

    public static Message ZeroIsAbsent => Setting(Zero, "MatrixZero.Absent", "absent");

    public static Message HeaderYes => Setting(Header, "true", "yes");

    public static Message HeaderNo => Setting(Header, "false", "no");

    public static Message CommentsYes => Setting(Comments, "true", "yes");

    public static Message CommentsNo => Setting(Comments, "false", "no");

    private static Message Zero => Reading(nameof(ReadOptions.Zero), "--zero");

    private static Message Header => Reading(nameof(ReadOptions.Header), "--header");

    private static Message Comments => Reading(nameof(ReadOptions.Comments), "--comments");

    /// <summary>An option whose value is a text.</summary>
    public static Message SetTo(Message option, string text) => Setting(option, $"\"{text}\"", text);

    /// <summary>An option whose value is a list of texts.</summary>
    public static Message SetToList(Message option, string[] texts) => Setting(
        option,
        Phrases.Printable($"[\"{string.Join("\", \"", texts)}\"]"),
        Phrases.Printable(string.Join(',', texts)));

    /// <summary>The option that makes some kinds of fault count.</summary>
    public static Message FailSetTo(FaultKinds kinds) => Setting(
        Fail,
        string.Join(" | ", kinds.ToString().Split(", ").Select(kind => $"{nameof(FaultKinds)}.{kind}")),
        string.Join(',', StatedGuarantee.Kinds(kinds, plural: true)));

    private static Message Reading(string property, string flag) => new($"{nameof(ReadOptions)}.{property}", flag);

    private static Message Setting(Message option, string expression, string argument) =>
        option + new Message($" = {expression}", $" {argument}");
}
