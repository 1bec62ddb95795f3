using System.Globalization;
using System.Text.Json;

namespace Parkway.Tests.Planning;

/// <summary>The figures that the page works out by itself, against the library's, under each requirement.</summary>
public class RequirementPageTests(Browser browser) : Scratch, IClassFixture<Browser>
{
    [Theory]
    [InlineData("-t 2 --directed --no-relay nat")]
    [InlineData("-t 1.2 --slack 9 --pairs --all-pairs")]
    [InlineData("-t 2 --slack 3 --pairs --directed --no-relay nat")]
    public void ThePageFindsWhatTheLibraryFinds(string requirements)
    {
        string[] input = Input(requirements);
        string mesh = PathOf("mesh.csv");
        Programs.Run(["build", .. input, "-o", mesh]).Exits(0);
        string[] reporting = ["report", .. input, mesh, "--effort", "0.01"];
        Programs.Run([.. reporting, "-o", PathOf("report.html")]).Exits(0);
        JsonElement report = Programs.Run([.. reporting, "-f", "2", "--json"]).Json;
        browser.Open(PathOf("report.html"));

        // The page has no row for two colors.
        JsonElement row = report.GetProperty("failures").EnumerateArray()
            .Where(row => row.GetProperty("faults").GetArrayLength() == 2)
            .First(row => row.GetProperty("worstStretch").ValueKind == JsonValueKind.Number);
        string[] faults = row.GetProperty("faults").Deserialize<string[]>();
        Array.ForEach(faults, browser.Tick);
        string stretch = row.GetProperty("worstStretch").GetDouble().ToString("0.000", CultureInfo.InvariantCulture);
        Assert.Contains($"the worst stretch is {stretch}×", browser.Text("#status"));

        browser.Find("#status button").Click();
        string[] path = browser.Texts("#route .kept li > span > bdi");
        string[] query = ["--from", path[0], "--to", path[^1], "--down", faults[0], "--down", faults[1], "--json"];
        Outcome route = Programs.Run(["route", .. input, mesh, .. query]);
        Assert.Equal(route.Json.GetProperty("path").Deserialize<string[]>(), path);
        if (row.TryGetProperty("tightest", out JsonElement tightest))
        {
            Assert.Equal(tightest.GetProperty("distance").GetDouble(), route["distance"]);
            Assert.Contains(Patterns.Capture(route.Error, "(That is .*)"), browser.Text("#route"));
        }

        Assert.Equal(requirements.Contains("nat", StringComparison.Ordinal), browser.Find("#no-relay-key").Displayed);
        Assert.Empty(browser.Errors);
    }

    /// <summary>All arcs among twelve nodes, of unequal whole lengths, in five colors.</summary>
    private string[] Input(string requirements)
    {
        var random = new Random(5);
        bool directed = requirements.Contains("--directed", StringComparison.Ordinal);
        int[] ids = [.. Enumerable.Range(0, 12)];
        IEnumerable<string> links =
            from source in ids
            from target in ids
            where directed ? source != target : source < target
            select $"n{source},n{target},{random.Next(10, 200)},c{random.Next(5)}\n";
        IEnumerable<string> nodes = ids.Select(node => $"n{node},{(node % 4 == 1 ? "yes" : "no")}\n");
        string pairs = Save("pairs.csv", "source,target,limit\nn1,n0,150\nn2,n9,\nn7,n5,90\nn11,n3,\nn4,n6,200\n");
        return
        [
            Save("links.csv", "source,target,weight,color\n" + string.Concat(links)),
            "--nodes", Save("nodes.csv", "id,nat\n" + string.Concat(nodes)),
            .. requirements.Split(' ').SelectMany(word => word == "--pairs" ? [word, pairs] : new[] { word }),
        ];
    }
}
