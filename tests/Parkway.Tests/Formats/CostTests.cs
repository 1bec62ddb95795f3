using Parkway.Formats;

namespace Parkway.Tests.Formats;

/// <summary>Prices: how they are read, merged, written and found again.</summary>
public class CostTests : Scratch
{
    private const string Header = "source,target,latency,price\n";

    private static readonly ReadOptions Priced = new() { Cost = "price" };

    [Theory]
    [InlineData("a,b,1,0\nb,c,2,12.5\n", 0, 12.5)]
    [InlineData("a,b,1,-0\nb,c,2,1e3\n", 0, 1000)]
    [InlineData("a,b,1,0\nb,c,2,\"$1,200.50\"\n", 0, 1200.5)]
    [InlineData("a,b,1,\"1.200,50 €\"\nb,c,2,7 €\n", 1200.5, 7)]
    [InlineData("a,a,1,9\na,b,1,3\n# b,c,1,x\nb,c,2,4\n", 3, 4)]
    public void PricesAreReadAsWeightsAre(string rows, double first, double second) =>
        Assert.Equal([first, second], Costs(Save("in.csv", Header + rows), Priced));

    [Theory]
    [InlineData("-5", "the price '-5' in column 'price' is negative")]
    [InlineData("", "is blank")]
    [InlineData("call us", "is not a number. Correct it, name another column with --cost")]
    [InlineData("NaN", "is not a number")]
    [InlineData("inf", "is infinite")]
    [InlineData("€5", "Mixed units")]
    public void ABadPriceIsRefusedWithItsLineOrSkipped(string price, string problem)
    {
        string path = Save("in.csv", $"{Header}a,b,1,2\nb,c,1,{price}\nc,d,1,3\n");

        Programs.Run("info", path, "--cost", "price").IsRefused("in.csv, line 3", problem);
        Assert.Equal([2, 3], Costs(path, Priced with { SkipInvalid = true }));
        Programs.Run("info", path).Exits(0);
    }

    [Fact]
    public void AMarkThatMayMeanThousandsIsNotGuessed()
    {
        string path = Save("in.csv", Header + "a,b,1,950\nb,c,1,\"1,200\"\n");

        Programs.Run("info", path, "--cost", "price").IsRefused("line 3", "--decimal point");
        Assert.Equal([950, 1200], Costs(path, Priced with { DecimalMark = DecimalMark.Point }));
    }

    [Fact]
    public void AnEdgeOfAGraphFileNeedsItsPrice() =>
        Programs.Run("info", Save("in.dot", "graph {\na -- b [price=2]\nb -- c\n}"), "--cost", "price")
            .IsRefused("in.dot, line 3", "has no 'price'");

    [Fact]
    public void PricesStayWithTheirEdgesAcrossBlocksAndThreads()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 120_000).Select(row => $"n{row},n{row + 1},{row},{row + 1}\n");
        using var file = NetworkFile.Read(Save("in.csv", Header + string.Concat(rows)), Priced with { Threads = 2 });

        Assert.Equal(120_000, file.Graph.Edges.Count(edge => file.Graph.GetEdgeCost(edge.Index) == edge.Weight + 1));
    }

    [Theory]
    [InlineData("source,target,cost,latency\na,b,9,2\n", "cost", 2)]
    [InlineData("source,target,cost\na,b,9\n", "COST", 1)]
    [InlineData("x,y,cost\na,b,9\n", "cost", 1)]
    [InlineData("a,b,2,9\n", "4", 2)]
    [InlineData("a,b,9\n", "3", 1)]
    public void TheColumnOfPricesIsNotGuessedAsTheWeight(string text, string column, double weight)
    {
        using var file = NetworkFile.Read(Save("in.csv", text), new() { Cost = column });

        Assert.Equal((weight, 9.0), (file.Graph.Edges[0].Weight, file.Graph.GetEdgeCost(0)));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("cost,latency", "'cost' was taken")]
    [InlineData("rtt_ms,Cost", "'Cost' was taken")]
    [InlineData("distance,cost", "'distance' was taken")]
    public void ACostBesideALengthDrawsAWarningUntilAnOptionSettlesIt(string columns, string taken)
    {
        string path = Save("in.csv", $"source,target,{columns}\na,b,1,2\n");

        Assert.Matches($"warning: .*{taken}.*--weight.*--cost", Programs.Run("info", path).Exits(0).Output);
        Assert.DoesNotContain("warning", Programs.Run("info", path, "--weight", "cost").Exits(0).Output);
        Assert.DoesNotContain("warning", Programs.Run("info", path, "--cost", "cost").Exits(0).Output);
    }

    [Fact]
    public void TheLengthAsCostTakesNoMemoryWhereverItComesFrom()
    {
        var length = new ReadOptions { Cost = ReadOptions.WeightAsCost };
        var complete = length with { Complete = true, Distance = DistanceMetric.Euclidean };
        (string Text, ReadOptions Options)[] inputs =
        [
            (Header + "a,b,4,7\nb,a,6,7\n", length with { Symmetrize = Symmetrize.Mean }),
            (Header + "a,b,5,7\n", new() { Weight = "latency", Cost = "latency" }),
            (",a,b\na,0,5\nb,5,0\n", length),
            ("id,x,y\na,0,0\nb,3,4\n", complete),
        ];

        Assert.All(inputs, input =>
        {
            using var file = NetworkFile.Read(Save("in.csv", input.Text), input.Options);
            Assert.Equal(5, file.Graph.GetEdgeCost(0));
            Assert.Same(file.Graph.Flat.Weights, file.Graph.Flat.Costs);
        });
    }

    [Fact]
    public void WeightMeansTheLengthEvenBesideAColumnOfThatName()
    {
        string path = Save("in.csv", "source,target,latency,weight\na,b,5,7\n");
        using var file = NetworkFile.Read(path, new() { Weight = "latency", Cost = "weight" });

        Assert.Equal(5, file.Graph.GetEdgeCost(0));
        Assert.EndsWith("pass ReadOptions.Cost = \"4\".", Assert.Single(file.Warnings));
        Assert.Equal([7], Costs(path, new() { Weight = "latency", Cost = "4" }));
    }

    [Fact]
    public void PricesGoWithDistancesToo()
    {
        string sites = Save("sites.csv", "id,x,y\na,0,0\nb,3,4\n");
        var options = Priced with { Distance = DistanceMetric.Euclidean, Nodes = sites };

        Assert.Equal([7], Costs(Save("in.csv", "source,target,price\na,b,7\n"), options));
    }

    [Theory]
    [InlineData("--cost fee", "no column 'fee' for --cost")]
    [InlineData("--cost 1 --source 1 --target 2", "holds an end of each edge")]
    [InlineData("--cost price --complete --distance euclidean", "--cost weight")]
    [InlineData("--cost price --cluster local:1", "Leave out --cost")]
    public void PricesThatCannotBeReadAreRefused(string args, string message) =>
        Programs.Run(["build", Save("in.csv", Header + "1,2,3,4\n"), .. args.Split(' ')]).IsRefused(message);

    [Theory]
    [InlineData("csv", "csv")]
    [InlineData("csv", "tsv")]
    [InlineData("csv", "edges")]
    [InlineData("csv", "graphml")]
    [InlineData("csv", "gml")]
    [InlineData("csv", "dot")]
    [InlineData("csv", "json")]
    [InlineData("csv", "parquet")]
    [InlineData("parquet", "parquet")]
    [InlineData("parquet", "csv")]
    public void ADesignHasTheHigherPriceOfMergedRowsAndTheRightParallelOffer(string from, string to)
    {
        const string Rows = "a;b;1;10,5 €\nb;c;2;30,5 €\nb;c;2;20,5 €\nb;c;2;40,5 €\nb;a;3;1.200,5 €\n";
        string input = Save("in.csv", "source;target;latency;price\n" + Rows);
        var options = Priced with { DecimalMark = DecimalMark.Comma };
        using (var unmerged = NetworkFile.Read(input, new() { Symmetrize = Symmetrize.None }))
        {
            unmerged.Write(input = PathOf($"offers.{from}"), [0, 1, 2, 3, 4]);
        }

        using var file = NetworkFile.Read(input, options);
        file.Write(PathOf($"out.{to}"), [0, 2]);

        Assert.Collection(
            file.Warnings,
            warning => Assert.Matches("higher price for 1 edge .* first at .*offers", warning),
            warning => Assert.Contains("at worst 1 against 3", warning));
        Assert.Equal((1, 1200.5), (file.Graph.Edges[0].Weight, file.Graph.GetEdgeCost(0)));
        Assert.Equal([1200.5, 20.5], Costs(PathOf($"out.{to}"), options));
        Assert.Equal([0, 2], file.ReadSubgraph(PathOf($"out.{to}")));
    }

    [Fact]
    public void APriceInADesignOnlyTellsParallelOffersApart()
    {
        string offers = "source,target,id,price\na,b,p,30\na,b,q,20\nb,c,r,5\n";
        using var file = NetworkFile.Read(Save("in.csv", offers), Priced);
        IReadOnlyList<int> Match(string design) => file.ReadSubgraph(Save("h.csv", design));

        Assert.Equal([1, 2], Match("source,target,price\nb,a,20.00\nb,c,4\n"));
        Assert.Equal([1], Match("source,target,id,price\na,b,q,19\n"));
        Assert.Equal([0, 1], Match("source,target\na,b\na,b\n"));
        Assert.All(
            ["source,target\na,b\n", "source,target,price\na,b,19\n"],
            design => Assert.Contains("differ in price", Assert.Throws<InputException>(() => Match(design)).Message));
    }

    private static double[] Costs(string path, ReadOptions options)
    {
        using var file = NetworkFile.Read(path, options);
        return [.. file.Graph.Edges.Select(edge => file.Graph.GetEdgeCost(edge.Index))];
    }
}
