using Parkway.Formats.Messages;
using Parkway.Formats.Networks;

namespace Parkway.Cli.Results;

/// <summary>What the optimizer was asked, and what came of it.</summary>
/// <param name="Network">The input.</param>
/// <param name="Options">The guarantee and the limits.</param>
/// <param name="Result">The design, or why there is none.</param>
/// <param name="Seconds">How long the search took.</param>
internal sealed record FinishedSearch(
    Network Network, OptimizeOptions Options, OptimizeResult<string, string> Result, double Seconds)
{
    /// <summary>How many links of the previous design the input no longer has. They count as removed.</summary>
    public int GoneLinks { get; init; }

    /// <summary>Whether the user stopped it.</summary>
    public bool Interrupted => Result.Stopped;

    /// <summary>The guarantee that was asked for, with what the options left to the input.</summary>
    public StatedGuarantee Guarantee => Options.GuaranteeIn(Network.Graph.Flat);

    public bool HasCaps => Options is not { MaxDegree: null, MaxDegrees: null };

    /// <summary>What the bounds speak of.</summary>
    public string ValidDesign =>
        HasCaps || Options.Keep is not null ? "valid design within these limits" : "valid design";

    /// <summary>The design's price as the start of a line, or nothing if links are only counted.</summary>
    public string CostSentence =>
        Network.Graph.HasCosts ? $"Cost: {Network.WithCostUnit(Figures.Length(Result.Cost!.Value))}. " : "";

    /// <summary>The options that would take the search further, as a clause.</summary>
    public string HowToTryHarder
    {
        get
        {
            string longer = Options switch
            {
                _ when Result.TimeLimitReached => "raise --time-limit",
                { Effort: not null } => "raise --effort",
                _ => "search longer with --time-limit SECONDS",
            };
            return Options.Exact is null ? $"{longer}, or add --exact" : longer;
        }
    }
}
