using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>The names and sentences that reports and commands share, in a planner's words.</summary>
internal static class Wording
{
    /// <summary>The name of each <see cref="FileFormat"/>.</summary>
    public static readonly string[] Formats =
        ["csv", "tsv", "edgelist", "graphml", "gml", "dot", "json", "parquet", "matrix", "xlsx", "mtx", "dimacs"];

    /// <summary>The name of each <see cref="SpannerAlgorithm"/>.</summary>
    public static readonly string[] Algorithms = ["greedy", "parks", "parks-paper", "warm-up", "baswana-sen", "parter"];

    public static string NameOf(SpannerAlgorithm algorithm) => Algorithms[(int)algorithm];

    /// <summary>The guarantee as a sentence that starts in lower case.</summary>
    public static string Guarantee(double stretch, int faults, FaultKinds fail)
    {
        string kinds = string.Join(" or ", StatedGuarantee.Kinds(fail, plural: faults > 1));
        string when = faults switch
        {
            0 => "while nothing fails",
            1 => $"after any one {kinds} fails",
            _ => $"after up to {Number(faults)} {kinds} fail together",
        };
        return double.IsFinite(stretch)
            ? $"{when}, every {(faults == 0 ? "" : "surviving ")}route "
                + $"is within {Amount(stretch)} times the best possible."
            : $"{when}, every two nodes that the input still connects stay connected.";
    }
}
