using System.Text.Json;
using Parkway.Formats;

namespace Parkway.Cli.Results;

/// <summary>A spanner that waits to be written, wherever it was built.</summary>
internal sealed record BuiltSpanner(
    NetworkFile Network,
    SpannerOptions Options,
    SpannerResult<string, string> Spanner,
    double ReadSeconds,
    double BuildSeconds) : IDisposable
{
    /// <summary>Adds to the JSON summary.</summary>
    public Action<Utf8JsonWriter>? MoreKeys { get; init; }

    /// <summary>What the kept edges cost, if the input has prices.</summary>
    public double? Cost => Network.Graph.HasCosts ? Network.Graph.Flat.TotalCost(Spanner.Kept) : null;

    public void Dispose() => Network.Dispose();
}
