using System.Text.Json;

namespace Parkway.Tests.Planning;

public class PlanningCommandTests : Scratch
{
    // A square with a diagonal, a second edge from a to b, and a tail that only green reaches.
    private const string Links = "source,target,weight,color\na,b,1,red\nb,c,1,red\na,d,1,blue\nd,c,2,blue\na,c,1.5,green\nc,tail,1,green\na,b,4,blue\n";
    private const string Square = "source,target,weight,color\na,b,1,red\nb,c,1,red\na,d,1,blue\nd,c,2,blue\nc,tail,1,green\n";

    private string[] Files => [Save("in.csv", Links), Save("mesh.csv", Square)];

    [Fact]
    public void RouteShowsBothPathsWithTheirColors()
    {
        Outcome text = Programs.Run(["route", .. Files, "--from", "c", "--to", "a", "--down", "red", "-t", "1.5"]).Exits(0);
        JsonElement json = Programs.Run(["route", .. Files, "--from", "c", "--to", "a", "--down", "red", "--json"]).Exits(0).Json;

        Assert.Contains("3 in 2 hops, 2.000 times the best and beyond the stretch of 1.5", text.Output);
        Assert.Contains("In the full network: 1.5 in 1 hop", text.Output);
        Assert.Equal(("c d a", "blue", "c a", "green"), (Texts(json, "path"), Texts(json, "pathColors"), Texts(json, "bestPath"), Texts(json, "bestPathColors")));
        Assert.Equal((3, 1.5), (json.GetProperty("distance").GetDouble(), json.GetProperty("bestDistance").GetDouble()));
    }

    [Theory]
    [InlineData("--down|red|--down|blue", null, 1.5)]
    [InlineData("--down-node|b", 3.0, 1.5)]
    [InlineData("--down|b|--fail|nodes", 3.0, 1.5)]
    [InlineData("--down-node|c", null, null)]
    [InlineData("--down-edge|c,a|--down-edge|b,a#1", 3.0, 3.0)]
    [InlineData("--down|a - b #2|--down|a - c", 2.0, 2.0)]
    [InlineData("--down-edge|a,b|--down-edge|a,c|--down-edge|a, d", null, null)]
    public void RouteTakesAnyFaultDown(string down, double? distance, double? best)
    {
        JsonElement json = Programs.Run(["route", .. Files, "--from", "a", "--to", "c", .. down.Split('|'), "--json"]).Exits(distance is null ? 1 : 0).Json;

        Assert.Equal((distance, best), (json.GetProperty("distance").Deserialize<double?>(), json.GetProperty("bestDistance").Deserialize<double?>()));
        Assert.Equal(distance is null, json.GetProperty("path").ValueKind == JsonValueKind.Null);
    }

    [Theory]
    [InlineData("--from|tial|--to|a", "no node 'tial'", "Did you mean 'tail'?")]
    [InlineData("--from|a|--to|C", "--to", "Did you mean 'c'?")]
    [InlineData("--from|a|--to|Reykjavik", "no node 'Reykjavik'", "Its nodes are 'a', 'b'")]
    [InlineData("--from|a|--to|c|--down|gren", "no color 'gren'", "Did you mean 'green'?")]
    [InlineData("--from|a|--to|c|--down|purple", "no color 'purple'", "Its colors are 'red'")]
    [InlineData("--from|a|--to|c|--down-edge|c,tale1", "--down-edge", "no node 'tale1'")]
    [InlineData("--from|a|--to|c|--down-edge|b,d", "no edge 'b,d'", "A,B")]
    [InlineData("--from|a|--to|c|--down-edge|a,b#3", "no edge 'a,b#3'", "A,B#2")]
    [InlineData("--from|a", "--to", "required")]
    public void RouteExplainsAMistypedName(string args, string problem, string remedy) => Programs.Run(["route", .. Files, .. args.Split('|')]).IsRefused(problem, remedy);

    [Theory]
    [InlineData("", false)]
    [InlineData("-f 2", false)]
    [InlineData("-f 1", true)]
    public void RouteSaysWhenMoreIsDownThanTheGuaranteeCovers(string faults, bool says)
    {
        string[] limit = faults.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Outcome route = Programs.Run(["route", .. Files, "--from", "a", "--to", "c", "--down", "red", "--down", "green", .. limit]).Exits(0);

        Assert.Equal(says, route.Error.Contains("it has 2 faults, and --faults allows"));
    }

    [Fact]
    public void RouteSaysThatAnEmptyInputHasNoNodes()
    {
        string empty = Save("empty.csv", "source,target\n");

        Programs.Run("route", empty, empty, "--from", "a", "--to", "b").IsRefused("no node 'a'", "It has none at all");
    }

    [Fact]
    public void RouteTakesLabels()
    {
        string nodes = Save("nodes.csv", "id,name\na,Athens\nb,Bern\nc,Cork\nd,Delft\ntail,Tallinn\n");

        Assert.Equal("a b c", Texts(Programs.Run(["route", .. Files, "--nodes", nodes, "--from", "Athens", "--to", "Cork", "--json"]).Exits(0).Json, "path"));
        Programs.Run(["route", .. Files, "--nodes", nodes, "--from", "Atens", "--to", "Cork"]).IsRefused("'Athens' (id 'a')");
    }

    [Fact]
    public void TheJsonReportSeparatesWhatTheInputLosesFromWhatTheSubgraphDoes()
    {
        Programs.Run(["report", .. Files, "-f", "2", "-o", PathOf("r.json")]).Exits(0);

        JsonElement report = JsonDocument.Parse(File.ReadAllText(PathOf("r.json"))).RootElement;
        var rows = report.GetProperty("failures").EnumerateArray().ToDictionary(row => Texts(row, "faults"));
        (double?, string, string) Row(string faults) =>
            (rows[faults].GetProperty("worstStretch").Deserialize<double?>(), Texts(rows[faults], "cutOffInInputNodes"), Texts(rows[faults], "cutOffBySubgraphNodes"));
        Assert.Equal(7, rows.Count);
        Assert.Equal((2 / 1.5, "", ""), Row(""));
        Assert.Equal((1, "tail", ""), Row("green"));
        Assert.Equal((null, "", "b"), Row("red"));
        Assert.Equal((null, "b d", "a"), Row("red blue"));
        Assert.Equal(("invalid", true, 7), (report.GetProperty("verdict").GetString(), report.GetProperty("exhaustive").GetBoolean(), report.GetProperty("lowerBound").GetInt32()));
        Assert.Equal((11.5, 6), (report.GetProperty("before").GetProperty("weight").GetDouble(), report.GetProperty("after").GetProperty("weight").GetDouble()));
        Assert.Equal(5, report.GetProperty("keptEdges").GetArrayLength());
    }

    [Fact]
    public void EachFaultOfAReportCanBeGivenToRoute()
    {
        JsonElement report = Programs.Run(["report", .. Files, "--fail", "colors,edges,nodes", "-f", "2", "--json"]).Exits(0).Json;

        JsonElement[] rows = [.. report.GetProperty("failures").EnumerateArray().Where(row => row.GetProperty("source").GetString() is not null)];
        Assert.Contains(rows, row => Texts(row, "faults") == "a - b #1");
        foreach (JsonElement row in rows)
        {
            string[] down = [.. row.GetProperty("faults").EnumerateArray().SelectMany(fault => new[] { "--down", fault.GetString() })];
            JsonElement route = Programs.Run(["route", .. Files, "--from", $"{row.GetProperty("source")}", "--to", $"{row.GetProperty("target")}", .. down, "--json"]).Json;
            Assert.All(["distance", "bestDistance"], key => Assert.Equal(row.GetProperty(key).GetRawText(), route.GetProperty(key).GetRawText()));
        }
    }

    [Theory]
    [InlineData("failures", "'=1+1,1,1,,,,,0,1,0,,'@SUM(A1),,true,true")]
    [InlineData("edges", "'@SUM(A1),\"b,\"\"c\",1,'=1+1,irreplaceable,,'@SUM(A1),\"b,\"\"c\",inf,1")]
    [InlineData("nodes", "'@SUM(A1),,,1,1")]
    public void NamesInACsvReportAreNoFormulas(string table, string row)
    {
        string input = Save("in.csv", "source,target,color\n@SUM(A1),\"b,\"\"c\",=1+1\n\"b,\"\"c\",d,x\n");

        Programs.Run("report", input, input, "--table", table, "-o", PathOf("r.csv")).Exits(0);

        Assert.Contains(row, File.ReadAllLines(PathOf("r.csv")));
    }

    [Fact]
    public void WithoutAFileTheReportIsASummary()
    {
        string output = Programs.Run(["report", .. Files, "-f", "0"]).Exits(0).Output;

        Assert.StartsWith("5 of 7 edges are enough", output);
        Assert.Contains("at least 4 edges, so this one is at most 25% above the optimum", output);
        Assert.Matches(@"\nred +cut off", output);
    }

    [Fact]
    public void NoOutputReplacesAnInputOrHasAnUnknownFormat()
    {
        Programs.Run(["report", .. Files, "-o", Files[1]]).IsRefused("replace an input");
        Programs.Run(["report", .. Files, "-o", PathOf("r.pdf")]).IsRefused("r.pdf", ".html");
        Programs.Run(["report", .. Files, "-o", PathOf("r.html"), "--table", "edges"]).IsRefused("--table");
        Programs.Run(["report", .. Files, "--effort", "0"]).IsRefused("--effort");
        Programs.Run("build", Files[0], "--keep", Files[1], "-o", Files[1]).IsRefused("replace an input");
        Programs.Run("sweep", Files[0], "-o", Files[0]).IsRefused("replace an input");
        Programs.Run("sweep", Files[0], "-t", "2,0.5").IsRefused("--stretch", "'0.5'");
        Programs.Run("sweep", Files[0], "-f", "1,,2").IsRefused("--faults");
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void BuildCountsWhatItAddsToKeptEdges()
    {
        Outcome built = Programs.Run("build", Files[0], "--keep", Files[1], "--prune", "-o", PathOf("out.csv"), "--json").Exits(0);

        Assert.Equal((6, 5, 1, 0), (built["kept"], built["existing"], built["added"], built["pruned"]));
        Assert.Contains("Added 1 edge to the 5 that had to stay", built.Error);
        Assert.Equal(Square + "a,b,4,blue\n", File.ReadAllText(PathOf("out.csv")));
        Programs.Run("build", Files[0], "--keep", Save("bad.csv", "source,target\nb,d\n")).IsRefused("bad.csv, line 2");
    }

    [Fact]
    public void SweepGivesATableCsvOrJson()
    {
        string[] args = ["sweep", Files[0], "-t", "1,inf", "-f", "0,1"];

        Outcome table = Programs.Run([.. args, "-o", PathOf("s.csv")]).Exits(0);

        string[] csv = File.ReadAllLines(PathOf("s.csv"));
        Assert.Equal(["stretch,faults,edges,weight", "1,0,6,7.5", "1,1,7,11.5", "inf,0,4,4", "inf,1,6,9.5"], csv.Select(line => string.Join(',', line.Split(',')[..4])));
        Assert.Matches(@"inf +0 +4 +57.1% +4 +34.8%", table.Output);
        Assert.Equal(File.ReadAllText(PathOf("s.csv")), Programs.Run([.. args, "--csv"]).Output);
        Assert.Equal([6, 7, 4, 6], Programs.Run([.. args, "--json"]).Json.GetProperty("points").EnumerateArray().Select(point => point.GetProperty("kept").GetInt32()));
    }

    [Fact]
    public void SweepNotesWhatBuildSaysOfThePapersAlgorithms()
    {
        Programs.Run("generate", "unit", "-n", "40", "-o", PathOf("g.csv")).Exits(0);
        string[] published = [PathOf("g.csv"), "-a", "parks-paper", "-t", "3", "-f", "1", "--json"];
        string[] small = [.. published, "--constants", "small", "--rho", "1", "--p", "0.1", "--size-limit", "0"];
        static string Notes(string[] args) => Texts(Programs.Run(["sweep", .. args]).Exits(0).Json.GetProperty("points")[0], "notes");

        Outcome built = Programs.Run(["build", .. small, "-o", PathOf("h.csv")]).Exits(0);

        Assert.Equal($"{built["misses"]} misses over the size limit", Notes(small));
        Assert.Contains("--constants small", Notes(published));
    }

    [Theory]
    [InlineData("wondernetwork/ping_grouped.csv --weight avg --nodes wondernetwork/servers-2020-07-19.csv --node-color country", 359)]
    [InlineData("openflights/flights.csv --edge-color airline", 5518)]
    public void PruningShrinksRealNetworks(string input, int kept)
    {
        string[] options = [.. input.Split(' ').Select(arg => arg.Contains('/') ? Repository.Shared($"data/{arg}") : arg), "--json"];

        Outcome built = Programs.Run(["build", .. options, "--prune", "-o", PathOf("mesh.csv")]).Exits(0);
        Outcome report = Programs.Run(["report", .. options, PathOf("mesh.csv")]).Exits(0);

        Assert.Equal(kept, built["kept"]);
        Assert.True(report.Json.GetProperty("valid").GetBoolean() && report.Json.GetProperty("exhaustive").GetBoolean());
        Assert.Equal(built["colors"] + 1, report.Json.GetProperty("failures").GetArrayLength());
        Assert.All(report.Json.GetProperty("keptEdges").EnumerateArray(), edge => Assert.Equal(JsonValueKind.Object, edge.GetProperty("neededFor").ValueKind));
        Assert.InRange(report["lowerBound"], 0.72 * kept, kept);
    }

    private static string Texts(JsonElement json, string key) => string.Join(' ', json.GetProperty(key).EnumerateArray());
}
