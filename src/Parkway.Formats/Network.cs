using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Support;

namespace Parkway.Formats;

/// <summary>A graph read from files, with the way back to its rows. It keeps the input open until disposed.</summary>
internal sealed class Network : IDisposable
{
    public required ColoredGraph<string, string> Graph { get; init; }

    public required ReadOptions Options { get; init; }

    public required ReadReport Report { get; init; }

    public required Table Table { get; init; }

    public required EdgeColumns Columns { get; init; }

    /// <summary>The offset of each edge's row in <see cref="Table"/>.</summary>
    public required long[] Rows { get; init; }

    public required Membership? Groups { get; init; }

    /// <summary>The other weights that the rows of merged edges had.</summary>
    public required Buffer<Measurement> Measurements { get; init; }

    public void Dispose() => Table.Dispose();
}
