using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Parkway.Formats;

namespace Parkway.Tests.Formats;

/// <summary>The public calls give what the commands give, even in a locale with decimal commas.</summary>
public class ReportWriterTests : Scratch
{
    private static readonly string Links = Repository.PathOf("examples/links.csv");
    private static readonly string Sites = Repository.PathOf("examples/sites.csv");
    private static readonly string[] Input =
        [Links, "--weight", "latency", "--edge-color", "carrier", "--nodes", Sites, "--node-color", "country"];

    [Fact]
    public void AnInputIsDescribedAsInfoDoes()
    {
        using NetworkFile file = ReadExample();

        AssertSameAnswer(ReportWriter.ForInput(file), ["info", .. Input]);
    }

    [Theory]
    [InlineData(1, "Valid: ")]
    [InlineData(2, "Not valid: ")]
    public void AVerificationIsDescribedAsVerifyDoes(int faults, string start)
    {
        using NetworkFile file = ReadExample();
        IReadOnlyList<int> kept = BuildMesh(file);
        var options = new VerifyOptions { Stretch = 2, Faults = faults };

        var writer = ReportWriter.ForVerification(file, Spanner.Verify(file.Graph, kept, options));

        Assert.StartsWith(start, writer.ToText());
        AssertSameAnswer(writer, ["verify", .. Input, PathOf("mesh.csv"), "-t", "2", "-f", $"{faults}"]);
    }

    [Fact]
    public void ARouteIsDescribedAsRouteDoes()
    {
        using NetworkFile file = ReadExample();
        Failure<string, string> failure = file.FindFailure(["Westnet", "Brussels"]);
        var routes = Planner.Route(file.Graph, BuildMesh(file), "Amsterdam", "Warsaw", failure);

        var writer = ReportWriter.ForRoute(file, routes, 2, PathOf("mesh.csv"));

        string[] pair = ["--from", "Amsterdam", "--to", "Warsaw", "--down", "Westnet", "--down", "Brussels"];
        AssertSameAnswer(writer, ["route", .. Input, PathOf("mesh.csv"), "-t", "2", .. pair]);
    }

    [Theory]
    [InlineData(2, "html", null)]
    [InlineData(1.05, "html", null)]
    [InlineData(2, "json", null)]
    [InlineData(2, "csv", ReportTable.Failures)]
    [InlineData(2, "tsv", ReportTable.Edges)]
    [InlineData(2, "csv", ReportTable.Nodes)]
    public void FailuresAreWrittenAsReportDoes(double stretch, string extension, ReportTable? table)
    {
        using NetworkFile file = ReadExample();
        var options = new ReportOptions { Stretch = stretch };
        var report = Planner.Report(file.Graph, BuildMesh(file), options);
        string limit = stretch.ToString(CultureInfo.InvariantCulture);
        string[] command = ["report", .. Input, PathOf("mesh.csv"), "-t", limit];
        string[] choice = table is null ? [] : ["--table", $"{table}"];

        var writer = ReportWriter.ForFailures(file, report, table ?? default, "mesh.csv");

        AssertSameFile(writer, extension, [.. command, .. choice]);
        Assert.Equal(
            AsInLibrary(Programs.Run(command).Output).TrimEnd(),
            WithDecimalCommas(() => writer.ToText()));
    }

    [Fact]
    public void ASweepIsWrittenAsSweepDoes()
    {
        using NetworkFile file = ReadExample();
        string[] command = ["sweep", .. Input, "-t", "1.5,inf", "-f", "0,1"];
        var points = Planner.Sweep(file.Graph, [1.5, double.PositiveInfinity], [0, 1]);

        var writer = ReportWriter.ForSweep(file, points, new());

        AssertSameAnswer(writer, command);
        AssertSameFile(writer, "tsv", command);
        AssertSameFile(writer, "html", command);
    }

    [Fact]
    public void AReportOfAnotherGraphOfTheSameSizeIsRefused()
    {
        using var file = NetworkFile.Read(Save("in.csv", "source,target\na,b\n"));
        using var other = NetworkFile.Read(Save("other.csv", "source,target\nx,y\n"));

        Assert.Throws<ArgumentException>(() => ReportWriter.ForFailures(other, Planner.Report(file.Graph, [0])));
    }

    [Fact]
    public void MisuseIsRefusedAndLeavesNoFile()
    {
        string input = Save("in.csv", "source,target\na,b\n");
        var file = NetworkFile.Read(input);
        using NetworkFile other = ReadExample();
        var report = Planner.Report(file.Graph, [0]);
        var points = Planner.Sweep(file.Graph, [2], [0]);
        var failures = ReportWriter.ForFailures(file, report);
        var sweep = ReportWriter.ForSweep(file, points, new());

        Assert.Throws<ArgumentException>(() => ReportWriter.ForFailures(other, report));
        Assert.Throws<ArgumentException>(() => ReportWriter.ForRoute(other, Planner.Route(file.Graph, [0], "a", "b")));
        Assert.Throws<ArgumentException>(() => ReportWriter.ForVerification(other, Spanner.Verify(file.Graph, [0])));
        Assert.Throws<ArgumentException>(() => ReportWriter.ForSweep(other, points, new()));
        Assert.Throws<InputException>(() => failures.Write(input));
        Assert.Throws<InputException>(() => failures.Write(PathOf("out.txt")));
        Assert.Throws<InputException>(() => sweep.Write(PathOf("out.pdf")));
        Assert.Throws<InputException>(() => ReportWriter.ForInput(file).Write(PathOf("out.csv")));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => ReportWriter.ForInput(file).WriteTo(Stream.Null, ReportFormat.Html));
        Assert.ThrowsAny<OperationCanceledException>(() => failures.Write(PathOf("out.html"), new(canceled: true)));
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => failures.Write(PathOf("out.html")));
        Assert.Throws<ObjectDisposedException>(() => failures.ToText());
        Assert.Equal("source,target\na,b\n", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    private static NetworkFile ReadExample() => NetworkFile.Read(
        Links, new() { Weight = "latency", EdgeColors = ["carrier"], Nodes = Sites, NodeColors = ["country"] });

    private static string AsInLibrary(string text) =>
        text.Replace("--prune", "SpannerOptions.Prune").Replace("Give -o FILE", "Call ReportWriter.Write");

    private static string WithDecimalCommas(Func<string> write)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = commas;
        try
        {
            return write();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>Compares the text, and the JSON but for the times that only a command adds.</summary>
    private static void AssertSameAnswer(ReportWriter writer, string[] command)
    {
        using var stream = new MemoryStream();
        writer.WriteTo(stream, ReportFormat.Json);
        JsonObject json = JsonNode.Parse(Programs.Run([.. command, "--json"]).Output).AsObject();
        Assert.True(json.Remove("seconds"));

        Assert.Equal(json.ToJsonString(), JsonNode.Parse(Encoding.UTF8.GetString(stream.ToArray())).ToJsonString());
        Assert.Equal(Programs.Run(command).Output.TrimEnd(), WithDecimalCommas(() => writer.ToText()));
    }

    private void AssertSameFile(ReportWriter writer, string extension, string[] command)
    {
        var (byLibrary, byCommand) = (PathOf($"library.{extension}"), PathOf($"command.{extension}"));
        Programs.Run([.. command, "-o", byCommand]).Exits(0);

        string written = WithDecimalCommas(() =>
        {
            writer.Write(byLibrary);
            return File.ReadAllText(byLibrary);
        });

        Assert.Equal(AsInLibrary(File.ReadAllText(byCommand)), written);
    }

    private IReadOnlyList<int> BuildMesh(NetworkFile file)
    {
        IReadOnlyList<int> kept = Spanner.Build(file.Graph, new() { Stretch = 2 }).EdgeIndices;
        file.Write(PathOf("mesh.csv"), kept);
        return kept;
    }
}
