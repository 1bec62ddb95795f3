using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Page;
using Parkway.Formats.Reports;
using Parkway.Formats.Writers;
using Parkway.Model;

namespace Parkway.Formats;

/// <summary>Writes a result about a <see cref="NetworkFile"/> as text, as JSON, as a table or as a page.</summary>
/// <remarks>
/// <para>
/// Every result has a text and a <see cref="ReportFormat.Json"/> form. A sweep and a failure report are also
/// tables and pages. All are alike in every locale.
/// </para>
/// <para>Labels and coordinates come from the network's files, so write before disposing of it.</para>
/// <para>A result may also be about the file's graph at other costs, which are then the ones shown.</para>
/// </remarks>
/// <example>
/// <code>
/// var options = new ReportOptions { Stretch = 2, Faults = 1 };
/// var report = Planner.Report(file.Graph, file.ReadSubgraph("mesh.csv"), options);
/// ReportWriter.ForFailures(file, report).Write("report.html");
/// </code>
/// </example>
public sealed class ReportWriter
{
    private readonly NetworkFile _file;
    private readonly Document _document;

    private ReportWriter(NetworkFile file, Document document) => (_file, _document) = (file, document);

    /// <summary>Describes how a network was read: its size, the columns used, and the notes and warnings.</summary>
    /// <param name="file">The network.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public static ReportWriter ForInput(NetworkFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new(file, new InputDocument(file.Network));
    }

    /// <summary>Describes the answer of <see cref="Spanner.Verify"/>, with its counterexample if it has one.</summary>
    /// <param name="file">The network whose graph was checked.</param>
    /// <param name="verification">The answer.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The answer is about another graph.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public static ReportWriter ForVerification(NetworkFile file, Verification<string, string> verification)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(verification);
        ThrowIfOfAnotherGraph(file, verification.Graph, nameof(verification));
        return new(file, new VerificationDocument(file.Network, verification));
    }

    /// <summary>Describes the two routes of <see cref="Planner.Route"/>, hop by hop.</summary>
    /// <param name="file">The network whose graph was searched.</param>
    /// <param name="routes">The routes.</param>
    /// <param name="stretch">If given, the text says whether the subgraph's route is within it.</param>
    /// <param name="subgraphName">What the text calls the subgraph.</param>
    /// <exception cref="ArgumentNullException">The file, the routes or the name is null.</exception>
    /// <exception cref="ArgumentException">The routes are of another graph.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public static ReportWriter ForRoute(
        NetworkFile file,
        RouteComparison<string, string> routes,
        double? stretch = null,
        string subgraphName = "the subgraph") =>
        ForRoute(file, routes, stretch, subgraphName, new VerifyOptions(), edges: null);

    /// <summary>Describes the two routes of <see cref="Planner.Route"/>, and holds the first to a guarantee.</summary>
    /// <remarks>It says whether the route is as short as its pair's must be, or that the pair needs none.</remarks>
    /// <param name="file">The network whose graph was searched.</param>
    /// <param name="routes">The routes.</param>
    /// <param name="guarantee">The stretch, the slack and the pairs.</param>
    /// <param name="subgraphName">What the text calls the subgraph.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The routes or the pairs are of another graph.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The priority leaves a null to the other overload.")]
    public static ReportWriter ForRoute(
        NetworkFile file,
        RouteComparison<string, string> routes,
        GuaranteeOptions guarantee,
        string subgraphName = "the subgraph")
    {
        ArgumentNullException.ThrowIfNull(guarantee);
        return ForRoute(file, routes, guarantee.Stretch, subgraphName, guarantee, edges: null);
    }

    /// <summary>Describes what <see cref="Planner.Report"/> or an audit found, in any format.</summary>
    /// <param name="file">The network whose graph the report is about.</param>
    /// <param name="report">The report.</param>
    /// <param name="table">The table that CSV and TSV hold.</param>
    /// <param name="subgraphName">What the page calls the subgraph.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The report is of another graph, or the table is unknown.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public static ReportWriter ForFailures(
        NetworkFile file,
        FailureReport<string, string> report,
        ReportTable table = ReportTable.Failures,
        string subgraphName = "the subgraph")
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(report);
        ArgumentNullException.ThrowIfNull(subgraphName);
        if (table is < ReportTable.Failures or > ReportTable.NodeLoads)
        {
            throw new ArgumentOutOfRangeException(nameof(table), table, "A report has no such table.");
        }

        ThrowIfOfAnotherGraph(file, report.Graph, nameof(report));
        return new(file, new FailureDocument(new(file.Network, subgraphName, report), table));
    }

    /// <summary>Describes the points of <see cref="Planner.Sweep"/>, as a table, or a page that plots them.</summary>
    /// <param name="file">The network whose graph was swept.</param>
    /// <param name="points">The points.</param>
    /// <param name="options">The options that gave the points.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">A point is of another graph.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public static ReportWriter ForSweep(
        NetworkFile file, IReadOnlyList<SweepPoint<string, string>> points, SpannerOptions options)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(options);
        foreach (SweepPoint<string, string> point in points)
        {
            ThrowIfOfAnotherGraph(file, point.Spanner.Graph.Flat, nameof(points));
        }

        FlatGraph graph = points.Count > 0 ? points[0].Spanner.Graph.Flat : file.Graph.Flat;
        return new(file, new SweepDocument(file.Network, graph, points, options));
    }

    /// <summary>The same failure report, with the links to add to a previous design and to remove from it.</summary>
    /// <param name="previous">What <see cref="NetworkFile.ReadPrevious"/> gave.</param>
    /// <exception cref="ArgumentNullException">The previous design is null.</exception>
    /// <exception cref="ArgumentException">It was read for another graph.</exception>
    /// <exception cref="InvalidOperationException">This writer is not one of <see cref="ForFailures"/>.</exception>
    public ReportWriter WithPrevious(PreviousDesign previous)
    {
        ArgumentNullException.ThrowIfNull(previous);
        ThrowIfOfAnotherGraph(_file, previous.Graph.Flat, nameof(previous));
        if (_document is not FailureDocument failures)
        {
            throw new InvalidOperationException("Only a failure report shows changes.");
        }

        return new(_file, failures.With(LinkChanges.Between(previous, failures.Findings.Report.Edges)));
    }

    /// <summary>The result as lines of text, with no line end after the last.</summary>
    /// <param name="details">Whether to add an input's sample of names, or a failure report's worst rows.</param>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public string ToText(bool details = true)
    {
        _file.ThrowIfDisposed();
        return string.Join(Environment.NewLine, details ? _document.Lines() : _document.Summary());
    }

    /// <summary>Writes the result to a file, which appears whole or not at all.</summary>
    /// <param name="path">Its extension chooses the format: ".json", ".csv", ".tsv" or ".html".</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">
    /// The path is one of the network's files, cannot be written, or names no format that this result has.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void Write(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (FileNames.ReportFormatOf(path) is not ReportFormat format || !Has(format))
        {
            throw new InputException($"{Phrases.Printable(path)}: this result is written as {Extensions()}.");
        }

        using OutputFile output = _file.PrepareOutput(path);
        output.Write(stream => WriteTo(stream, format, cancellationToken));
    }

    /// <summary>Writes the result to a stream, as UTF-8.</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    /// <param name="format">A format that this result has.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The stream is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">This result does not have the format.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteTo(Stream stream, ReportFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _file.ThrowIfDisposed();
        cancellationToken.ThrowIfCancellationRequested();
        switch (format, _document)
        {
            case (ReportFormat.Json, _):
                WriteJson(stream, moreKeys: null);
                break;
            case (ReportFormat.Csv or ReportFormat.Tsv, TableDocument table):
                using (var csv = new CsvTable(stream, format == ReportFormat.Csv ? ',' : '\t'))
                {
                    table.WriteRows(csv);
                }

                break;
            case (ReportFormat.Html, FailureDocument failures):
                HtmlPage.Write(failures.Findings, stream, cancellationToken);
                break;
            case (ReportFormat.Html, SweepDocument sweep):
                SweepPage.Write(sweep, stream);
                break;
            default:
                string remedy = $"This result is written as {Extensions()}.";
                throw new ArgumentOutOfRangeException(nameof(format), format, remedy);
        }
    }

    /// <summary>Describes two routes. With the subgraph's edges, it also tells why those hold no route.</summary>
    internal static ReportWriter ForRoute(
        NetworkFile file,
        RouteComparison<string, string> routes,
        double? stretch,
        string subgraphName,
        GuaranteeOptions guarantee,
        IReadOnlyList<int>? edges)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(routes);
        ArgumentNullException.ThrowIfNull(subgraphName);
        ThrowIfOfAnotherGraph(file, routes.Query.Graph, nameof(routes));
        var document = new RouteDocument(file.Network, routes)
        {
            Subgraph = subgraphName,
            Stretch = stretch,
            Guarantee = guarantee.GuaranteeIn(routes.Query.Graph),
            Edges = edges,
        };
        return new(file, document);
    }

    /// <summary>Writes the JSON object, which ends with the caller's own keys, such as a command's times.</summary>
    internal void WriteJson(Stream stream, Action<Utf8JsonWriter>? moreKeys) =>
        JsonSummary.Write(stream, _file.Network, json =>
        {
            _document.WriteKeys(json);
            moreKeys?.Invoke(json);
        });

    private static void ThrowIfOfAnotherGraph(NetworkFile file, FlatGraph? graph, string parameter)
    {
        // A graph at other costs shares these arrays, and no other graph does.
        FlatGraph own = file.Graph.Flat;
        if (graph is null || graph.Sources != own.Sources || graph.NodeSets != own.NodeSets)
        {
            throw new ArgumentException("The result is about another graph than the file's.", parameter);
        }
    }

    private bool Has(ReportFormat format) => format switch
    {
        ReportFormat.Html => _document is FailureDocument or SweepDocument,
        ReportFormat.Csv or ReportFormat.Tsv => _document is TableDocument,
        _ => true,
    };

    private string Extensions() => _document switch
    {
        FailureDocument or SweepDocument => ".json, .csv, .tsv or .html",
        TableDocument => ".json, .csv or .tsv",
        _ => ".json",
    };
}
