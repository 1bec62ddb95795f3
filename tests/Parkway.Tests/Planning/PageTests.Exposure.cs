using System.Globalization;
using System.Text.Json;

namespace Parkway.Tests.Planning;

/// <summary>What the page says beyond the guarantee, of changes, and in an audit.</summary>
public partial class PageTests
{
    /// <summary>A ring of four with one long side, and a tail of two nodes at d.</summary>
    private const string Ring = "source,target,weight,duct,price\n"
        + "a,b,1,north,10\nb,c,1,east,10\nc,d,2,south,10\nd,a,9,west,10\nd,e,1,spur,10\ne,f,1,tip,10\n";

    [Fact]
    public void AProvedGuaranteeComesWithWhatItDoesNotCover()
    {
        string input = Save("in.csv", Ring + "e,f,5,tip,70\n");
        Report(input, Save("mesh.csv", Ring), "--edge-color", "duct");

        Assert.Contains("Guarantee proved", browser.Text("#verdict"));
        string[] headings =
        [
            "Cut off in any design 2 nodes at risk", "Single links 2 bridges", "Single nodes 2 cut nodes",
            "Slowdown 12.000×", "Load 60% on one link", "Added length ",
        ];
        Assert.Equal(headings, browser.Texts("#caveats h3").Select(heading => heading.TrimStart('⚠', '\ufe0e', ' ')));
        Assert.Contains("--fail colors,edges", browser.Text("#caveats"));
        Assert.Equal(["Nothing", "spur", "tip"], browser.Texts(FirstCells)[..3]);
        Assert.Equal(["1.000×"], browser.Texts("#failure-table td[data-title='Worst stretch']:not(:empty)"));
        Assert.Equal(["d – e", "d", "e – f", "e"], browser.Texts("#split-table tbody th"));
        Assert.Contains("53%In any design", browser.Text("#split-table tbody tr"));
        Assert.Contains("33%Avoidable", browser.Text("#split-table tbody tr:nth-child(3)"));

        string whole = browser.Picture();
        browser.Find("#relay-table tbody button").Click();
        Assert.Matches("[cd] relays 40% of routes", browser.Text("#status"));
        Assert.NotEqual(whole, browser.Picture());
        browser.Find("#split-table tbody button").Click();
        browser.Settle();
        Assert.Matches("^With d – e .*not covered by the guarantee.*2 nodes cut off", browser.Text("#status"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void ABreachComesBeforeFailuresThatCutOffMore()
    {
        string input = Save("in.csv", Ring + "a,c,2,chord,10\n");
        Report(input, Save("mesh.csv", Ring), "--edge-color", "duct");

        Assert.Equal(["east", "north"], browser.Texts(FirstCells)[1..3].Order());
        Assert.Contains("breaks the guarantee", browser.Text("#failure-table tbody tr:nth-child(2) td"));
    }

    [Fact]
    public void RoutesThatAreLostShowWhereNoNodeIsCutOff()
    {
        Report(Save("in.csv", "source,target\na,b\nb,c\nc,d\n"), "--directed");
        browser.Find("#failure-table tbody button").Click();
        browser.Settle();

        Assert.Equal(["67%", "50%", "50%"], browser.Texts("#failure-table td[data-title='Routes lost']"));
        Assert.Contains("67% of routes are lost", browser.Text("#status"));
    }

    [Theory]
    [InlineData("1.0004", "#tiles", "2.001×")]
    [InlineData("1", "#needs-summary", "a short enough detour while nothing fails")]
    [InlineData("1", "#caveats", "Cut off No single failure cuts a node off from the full network. Under 2 single")]
    public void ThePageClaimsNoMoreThanHolds(string weight, string part, string expected)
    {
        string path = $"source,target,weight\na,b,1\nb,c,{weight}\n";

        Report(Save("in.csv", path + "a,c,1\n"), Save("mesh.csv", path), "-t", "2", "-f", "0");

        Assert.Contains(expected, browser.Text(part));
    }

    [Fact]
    public void AnAuditComparesANetworkWithItsHealthyState()
    {
        Report(Save("in.csv", Ring), "--edge-color", "duct", "--cost", "price");
        browser.Find("#gain-table tbody button").Click();

        string text = browser.Evaluate<string>("document.body.innerText");
        Assert.DoesNotMatch("(?i)guarantee|stretch|bound|dropp|kept|links? stay|full network", text);
        Assert.Contains("optimize --budget", browser.Text("#caveats"));
        Assert.Equal(["spur", "tip"], browser.Texts(FirstCells)[..2]);
        Assert.Contains("Route: 12, 12.000× its healthy length", browser.Text("#route"));
        Assert.Contains("With nothing down: 1", browser.Text("#route"));
        Assert.Contains("20% of routes gain no length", browser.Texts("#gain-chart .plot .column")[0]);
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void TheSlowdownOfTickedFaultsIsTheLibrarys()
    {
        Open(Example);
        string[] pairs = ["-f", "2", "--combinations", "200", "--effort", "0.05", "--json"];
        JsonElement rows = Programs.Run(["report", .. Example, Mesh, .. pairs]).Json.GetProperty("failures");

        // The page has no row for a pair of colors, and works those out itself.
        foreach (JsonElement row in rows.EnumerateArray().Skip(20).Where((_, place) => place % 25 == 0))
        {
            IEnumerable<string> faults = row.GetProperty("faults").Deserialize<string[]>().Select(Uri.EscapeDataString);
            browser.Open(PathOf("report.html"), "#down=" + string.Join("&down=", faults));
            double factor = row.GetProperty("worstSlowdown").GetDouble();
            string slowdown = factor.ToString("0.000", CultureInfo.InvariantCulture);
            Assert.Contains($"the worst slowdown is {slowdown}×", browser.Text("#status"));
        }
    }

    [Fact]
    public void ChangesAreCountedListedAndDrawn()
    {
        string input = Save("in.csv", Ring + "a,c,2,chord,25\n");
        string previous = Save("old.csv", Ring.Replace("d,a,9,west", "d,<z>,9,west") + "a,c,2,chord,25\n");
        Report(input, Save("mesh.csv", Ring), "--edge-color", "duct", "--cost", "price", "--previous", previous);

        string[] links = ["d – a west", "a – c chord", "d – <z> no longer in the input"];
        Assert.Equal(links, browser.Texts("#change-table tbody th"));
        Assert.Contains(
            "add 1 link, costing 10, and remove 2, costing 25. The input no longer has 1 of those",
            browser.Text("#changes-summary"));
        Assert.Equal(["To add (1)", "To remove (2)"], browser.Texts("#added-key, #removed-key"));
        string withChanges = browser.Picture();
        browser.Find("#show-changes").Click();
        Assert.NotEqual(withChanges, browser.Picture());
        Assert.Empty(browser.Errors);
    }

    private void Report(params string[] arguments)
    {
        Programs.Run(["report", .. arguments, "-o", PathOf("report.html")]).Exits(0);
        browser.Open(PathOf("report.html"));
    }
}
