using System.Globalization;
using System.Text.Json;

namespace Parkway.Tests.Planning;

/// <summary>The page of a sweep.</summary>
public partial class PageTests
{
    [Fact]
    public void ASweepPlotsALineForEachNumberOfFaults()
    {
        string[] grid = ["--cost", "price", "-t", "inf,1.2,2", "-f", "0,1", "--json"];
        Outcome sweep = Programs.Run(["sweep", .. Example[..^2], .. grid, "-o", PathOf("sweep.html")]).Exits(0);
        browser.Open(PathOf("sweep.html"));

        JsonElement[] points = [.. sweep.Json.GetProperty("points").EnumerateArray()];
        string[] costs = [.. points.Select(CostOf)];
        string[] markers = browser.Texts(".plot .marker");
        Assert.Equal(["Nothing fails", "Any one carrier or country fails"], browser.Texts(".keys li"));
        Assert.Equal(costs.Order(), markers.Select(marker => marker.Split(": ")[1]).Order());
        Assert.Equal(6, browser.Texts("#point-table tbody tr").Length);

        // A line runs from the dearest guarantee at the top left down to that of infinite stretch.
        var places = browser.Driver.FindElements(OpenQA.Selenium.By.CssSelector(".plot g:last-child .marker"))
            .Select(marker => marker.Location).ToArray();
        Assert.Contains("at ∞", markers[^1]);
        Assert.All([1, 2], next => Assert.True(places[next].X > places[next - 1].X));
        Assert.All([1, 2], next => Assert.True(places[next].Y > places[next - 1].Y));
        Assert.DoesNotContain("://", File.ReadAllText(PathOf("sweep.html")));
        Assert.Empty(browser.Errors);

        static string CostOf(JsonElement point) =>
            point.GetProperty("cost").GetDouble().ToString("N0", CultureInfo.InvariantCulture);
    }

    [Fact]
    public void ASweepOfOnePointCountsLinksAndKeepsNamesAsText()
    {
        string input = Save("a&amp;@@script@@.csv", "source,target\na,b\nb,c\nc,a\n");
        Programs.Run("sweep", input, "-t", "inf", "-f", "0", "-o", PathOf("sweep.html")).Exits(0);
        browser.Open(PathOf("sweep.html"));

        Assert.Equal("a&amp;@@script@@.csv: Parkway sweep", browser.Driver.Title);
        Assert.Equal(["Nothing fails, at ∞: 2 links"], browser.Texts(".plot .marker"));
        Assert.Empty(browser.Errors);
    }
}
