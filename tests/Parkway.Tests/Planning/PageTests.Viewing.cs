namespace Parkway.Tests.Planning;

/// <summary>The page's words, its address, its themes, and phones. All parts of the class share one browser.</summary>
public partial class PageTests
{
    private const string Triangle = "a,b,x,p,u\nb,c,y,q,v\nc,a,z,r,w\n";

    [Theory]
    [InlineData("country", "countries")]
    [InlineData("CarrierName", "carriers")]
    [InlineData("power_feeds", "power feeds")]
    [InlineData("isp", "ISPs")]
    [InlineData("campus", "campuses")]
    [InlineData("srlg_id", "risk groups")]
    [InlineData("colour", "colors")]
    [InlineData("src_country dst_country", "countries")]
    [InlineData("duct city", "ducts or cities")]
    [InlineData("duct city owner", "shared risks")]
    [InlineData("<b>", "shared risks")]
    [InlineData("type", "shared risks")]
    public void AColorIsCalledAfterItsColumn(string columns, string plural)
    {
        string[] names = columns.Split(' ');
        string header = string.Join(',', names.Concat(["more", "most"]).Take(3));
        string input = Save("in.csv", $"source,target,{header}\n{Triangle}");
        string[] colors = [.. names.SelectMany(name => new[] { "--edge-color", name })];

        Programs.Run(["report", input, input, .. colors, "-f", "2", "-o", PathOf("report.html")]).Exits(0);

        Assert.Contains($"after up to 2 {plural} fail together", File.ReadAllText(PathOf("report.html")));
    }

    [Fact]
    public void TheAddressKeepsAScenarioByItsNames()
    {
        string[] rows = ["\"a,#1\",b&c,1,A+B=100%", "b&c,é d,1,other", "\"a,#1\",é d,5,third", "b&c,é d,2,third"];
        string[] input = [Save("in.csv", "source,target,weight,color\n" + string.Join('\n', rows))];
        Open([.. input, "--fail", "colors,edges"]);
        browser.Tick("A+B=100%");
        browser.Tick("b&c – é d #1 (other)");
        browser.Find("#from").SendKeys("a,#1");
        browser.Find("#to").SendKeys("b&c");
        browser.Find("nav a[href='#about']").Click();
        string fragment = browser.Evaluate<string>("location.hash");

        // With a new first row, every node, link and color has another number.
        string later = Save("later.csv", "source,target,weight,color\nz,é d,1,new\n" + string.Join('\n', rows));
        Programs.Run("report", later, later, "-o", PathOf("later.html")).Exits(0);
        browser.Open(PathOf("later.html"), fragment + "&down=%3Cgone%3E");

        Assert.Equal(["A+B=100%", "b&c – é d #1 (other)"], browser.Texts("#fault-list label:has(:checked) bdi"));
        Assert.Contains("Kept links: 7", browser.Text("#route"));
        Assert.Contains("not in this report: <gone>.", browser.Find("#unknown-names").Text);
        browser.Open(PathOf("later.html"), "#down=third");
        Assert.StartsWith("With third down", browser.Text("#status"));
        Assert.False(browser.Find("#unknown-names").Displayed);
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void OnADarkPhoneThePageFitsAndTwoFingersZoom() => browser.OnAPhone(() =>
    {
        const string Sea = "document.querySelector('canvas').getContext('2d').getImageData(1, 1, 1, 1).data[0]";
        const string Overflowing = "[document.documentElement, ...document.querySelectorAll('.scroll')]"
            + ".filter(box => box.scrollWidth > Math.min(box.clientWidth, 360)).length";
        Open([.. Example, "--cost", "price"]);

        Assert.Equal(0, browser.Evaluate<long>(Overflowing));
        Assert.DoesNotMatch("(?i)(?<!--fail )color", browser.Evaluate<string>("document.body.innerText"));
        Assert.InRange(browser.Evaluate<long>(Sea), 1, 60);
        browser.Driver.ExecuteScript("document.getElementById('theme').click()");
        Assert.InRange(browser.Evaluate<long>(Sea), 200, 255);

        browser.Driver.ExecuteScript("document.querySelector('canvas').scrollIntoView()");
        Touch("touchStart", 160, 200);
        Touch("touchMove", 100, 260);
        Touch("touchEnd");
        browser.Settle();
        Assert.Equal("zoomed", browser.Find("canvas").GetDomAttribute("class"));
        Assert.Empty(browser.Errors);

        void Touch(string type, params int[] xs) => browser.Send("Input.dispatchTouchEvent", new
        {
            type,
            touchPoints = xs.Select(x => new Dictionary<string, object> { ["x"] = x, ["y"] = 150 }).ToArray(),
        });
    });
}
