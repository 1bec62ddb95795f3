using System.Globalization;
using System.Text.Json;
using OpenQA.Selenium;

namespace Parkway.Tests.Planning;

public partial class PageTests(Browser browser) : Scratch, IClassFixture<Browser>
{
    private const string FirstCells = "#failure-table tbody th";

    private static string[] Example =>
        [Repository.PathOf("examples/links.csv"), "--edge-color", "carrier", "--nodes", Repository.PathOf("examples/sites.csv"), "--node-color", "country", "-t", "2"];

    private string Mesh => PathOf("mesh.csv");

    [Fact]
    public void ItOpensWithTheResultAndAMap()
    {
        Open(Example);

        Assert.StartsWith("67 of 276 links are enough: after any one carrier or country fails", browser.Text("h1"));
        Assert.Contains("Guarantee proved", browser.Text("#verdict"));
        Assert.Contains("Natural Earth", browser.Text("#about"));
        Assert.Equal(20, browser.Texts(FirstCells).Length);
        Assert.True(browser.Picture().Length > 30_000);
        Assert.Equal(0L, browser.Driver.ExecuteScript("return performance.getEntriesByType('resource').length"));
        Assert.DoesNotContain("://", File.ReadAllText(PathOf("report.html")));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void WithPricesItShowsTheCostAndItsBound()
    {
        Open([.. Example, "--cost", "price"]);

        string[] prices = [.. File.ReadLines(Mesh).Skip(1).Select(row => row.Split(',')[^1])];
        string total = prices.Sum(int.Parse).ToString("N0", CultureInfo.InvariantCulture);
        Assert.Contains($"Total cost (price){total} of 299,900", browser.Text("#tiles"));
        Assert.Matches("optimumAt most [1-9].*Lower bound[1-9].*No valid choice costs less", browser.Text("#tiles"));
        Assert.Equal(prices[0], browser.Text("#need-table tbody td:nth-of-type(2)"));
        Assert.Contains($"Total cost299,900{total}", browser.Text("#size-table"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void TickingColorsShowsWhatTheLibraryFinds()
    {
        Open(Example);
        string intact = browser.Picture();
        JsonElement report = Programs.Run(["report", .. Example, Mesh, "-f", "2", "--combinations", "200", "--json"]).Json;

        // The page has no row for a pair of colors, and works those out itself.
        foreach (JsonElement row in report.GetProperty("failures").EnumerateArray().Where((_, place) => place % 34 == 1))
        {
            row.GetProperty("faults").EnumerateArray().ToList().ForEach(color => browser.Tick(color.GetString()));

            int lost = row.GetProperty("cutOffBySubgraph").GetInt32();
            Assert.Contains(lost == 0 ? "No node lost" : $"{lost} node{(lost == 1 ? "" : "s")} lost", browser.Text("#status"));
            Assert.Contains(lost == 0 ? $"{row.GetProperty("worstStretch").GetDouble().ToString("0.000", CultureInfo.InvariantCulture)}×" : "no longer join", browser.Text("#status"));
            Assert.NotEqual(intact, browser.Picture());
            browser.Find("#restore").Click();
        }

        Assert.Equal(intact, browser.Picture());
    }

    [Fact]
    public void TwoNodesShowTheRouteThatTheCommandGives()
    {
        Open(Example);
        JsonElement route = Programs.Run(["route", .. Example, Mesh, "--from", "Lisbon", "--to", "Warsaw", "--down", "Germany", "--json"]).Json;

        browser.Find("#from").SendKeys("lisbon");
        browser.Find("#to").SendKeys("Warsaw");
        browser.Tick("Germany");

        Assert.Equal(route.GetProperty("path").Deserialize<string[]>(), browser.Texts("#route .kept li > span > bdi"));
        Assert.Equal(route.GetProperty("bestPath").Deserialize<string[]>(), browser.Texts("#route .best li > span > bdi"));
        browser.Tick("Poland");
        Assert.Contains("Warsaw is itself down", browser.Text("#route"));
        browser.Find("#to").SendKeys("x");
        Assert.Contains("No node is called Warsawx", browser.Text("#route"));
    }

    [Fact]
    public void TheTableSortsFiltersAndShowsARow()
    {
        Open(Example);

        Assert.Equal(["Nothing", "Westnet"], browser.Texts(FirstCells)[..2]);
        browser.Find("#failure-table thead button").Click();
        Assert.Equal(["Nothing", "Alpine", "Austria"], browser.Texts(FirstCells)[..3]);
        browser.Find("#failure-table thead button").Click();
        Assert.Equal(("Westnet", "descending"), (browser.Texts(FirstCells)[0], browser.Find("#failure-table th").GetDomAttribute("aria-sort")));
        browser.Find("#failure-table input").SendKeys("NETHER");
        Assert.Equal(["Netherlands"], browser.Texts(FirstCells));
        browser.Find("#failure-table tbody button").Click();
        Assert.StartsWith("With Netherlands down", browser.Text("#status"));
        Assert.Contains("1.972× the best", browser.Text("#route"));
    }

    [Fact]
    public void TheKeyboardReachesEverythingAndEveryControlHasAName()
    {
        Open(Example);
        string whole = browser.Picture();
        void Press(string keys) => browser.Driver.SwitchTo().ActiveElement().SendKeys(keys);

        // The links to sections and the buttons of the caveats come before the drawing.
        Press(string.Concat(Enumerable.Repeat(Keys.Tab, browser.Texts("nav > *, #caveats button").Length + 2)));
        Press("+");
        Assert.NotEqual(whole, browser.Picture());
        Press(string.Concat(Enumerable.Repeat(Keys.Tab, 7)));
        Press(Keys.ArrowDown);
        Press(Keys.Space);
        Assert.StartsWith("With France down", browser.Text("#status"));
        Press(Keys.Tab + Keys.Tab);
        Assert.Equal("from", browser.Driver.SwitchTo().ActiveElement().GetDomAttribute("id"));
        Assert.Equal(0L, browser.Driver.ExecuteScript(
            "return [...document.querySelectorAll('input, select, button, canvas')].filter(control => !control.ariaLabel && !control.labels?.length && !control.textContent).length"));
    }

    [Theory]
    [InlineData("colors")]
    [InlineData("nodes")]
    [InlineData("edges")]
    public void NamesStayText(string fail)
    {
        string[] names = ["</script><script>document.title='run'</script>", "<img src=x onerror=document.title='run'>", "<!--", "@@script@@", "__proto__", "&amp;\u2028"];
        string input = Save("in&amp;.csv", "source,target,color\n" + string.Concat(names.Select((name, i) => $"\"{name}x\",\"{names[(i + 1) % 6]}x\",\"{name.Replace(';', ':')}x\"\n")));
        Programs.Run("build", input, "-f", "0", "-t", "inf", "-o", Mesh).Exits(0);

        Programs.Run("report", input, Mesh, "--fail", fail, "-o", PathOf("report.html")).Exits(0);
        browser.Open(PathOf("report.html"));
        browser.Find("#failure-table tbody tr:nth-child(2) button").Click();

        Assert.Equal("mesh.csv: Parkway report", browser.Driver.Title);
        Assert.Contains("Guarantee broken", browser.Text("#verdict"));
        Assert.Contains("lost by dropping links", browser.Text("#status"));
        Assert.Equal(3, browser.Texts("script, img").Length);
        Assert.All(names, name => Assert.Contains(name, browser.Text("#busiest-table")));
        Assert.Contains("no coordinates", browser.Text("#drawing-notes"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void AHugeGraphIsDrawnInPartAndSaysSo()
    {
        Open(Save("in.csv", "source,target,color\n" + string.Concat(Enumerable.Range(1, 31_000).Select(node => $"n{node},n{node / 2},c{node % 3}\n"))));
        browser.Tick("c1");

        Assert.Contains("Left out of the drawing: all but 5,000 of 31,001 nodes", browser.Text("#drawing-notes"));
        Assert.Contains("why 11,000 of the kept links stay", browser.Text("#coverage"));
        Assert.Contains("nodes cut off in any case", browser.Text("#status"));
        Assert.Contains("Sampled", browser.Text("#caveat-notes"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void OpenFlightsKeepsThePageSmall()
    {
        Open(Repository.Shared("data/openflights/flights.csv"), "--edge-color", "airline");
        browser.Tick("UA");
        browser.Tick("FR");

        Assert.Contains("53 nodes cut off in any case", browser.Text("#status"));
        Assert.Equal(53, browser.Texts("#affected bdi").Length);
        Assert.Contains("1 to 15 of 567", browser.Text("#failure-table"));
        Assert.InRange((long)browser.Driver.ExecuteScript("return document.querySelectorAll('*').length"), 1000, 5000);
        Assert.Empty(browser.Errors);
    }

    private void Open(params string[] input)
    {
        Programs.Run(["build", .. input, "-o", Mesh]).Exits(0);
        Report([.. input, Mesh]);
    }
}
