using System.Globalization;

namespace Parkway.Tests.Cli;

public class GenerateTests : Scratch
{
    [Theory]
    [InlineData("random", 0)]
    [InlineData("random", 2)]
    [InlineData("euclid", 33)]
    [InlineData("unit", 64)]
    public void ACompleteGraphHasEveryPairOnce(string kind, int nodes)
    {
        string[][] rows = Rows(kind, "-n", $"{nodes}");

        var pairs = from high in Enumerable.Range(0, nodes) from low in Enumerable.Range(0, high) select $"{low},{high}";
        Assert.Equal(pairs.Order(), rows.Select(row => $"{row[0]},{row[1]}").Order());
        Assert.All(rows, row => Assert.InRange(Weight(row), kind == "unit" ? 1 : 1e-9, kind == "euclid" ? Math.Sqrt(2) : 1));
    }

    [Fact]
    public void EuclideanWeightsKeepTheTriangleInequality()
    {
        var weights = new double[20, 20];
        foreach (string[] row in Rows("euclid", "-n", "20"))
        {
            weights[Node(row[0]), Node(row[1])] = weights[Node(row[1]), Node(row[0])] = Weight(row);
        }

        Assert.All(Enumerable.Range(0, 8000), i => Assert.True(weights[i % 20, i / 400] <= weights[i % 20, i / 20 % 20] + weights[i / 20 % 20, i / 400] + 2e-9));
    }

    [Fact]
    public void ASparseGraphIsEvenlySpreadAndSeeded()
    {
        string[] args = ["gnm", "-n", "1000000000", "-m", "4000", "--colors", "5"];
        string[][] rows = Rows(args);

        Assert.Equal(4000, rows.Select(row => (row[0], row[1])).Distinct().Count());
        Assert.All(rows, row => Assert.InRange(Node(row[1]), Node(row[0]) + 1, 999_999_999));
        Assert.InRange(rows.Average(row => (double)Node(row[0]) + Node(row[1])), 0.97e9, 1.03e9);
        Assert.InRange(rows.Average(Weight), 0.48, 0.52);
        Assert.Equal(["c0", "c1", "c2", "c3", "c4"], rows.Select(row => row[3]).Distinct().Order());
        Assert.Equal(rows, Rows(args));
        Assert.NotEqual(rows, Rows([.. args, "--seed", "2"]));
    }

    [Theory]
    [InlineData(2, 0, false, 14, 21)]
    [InlineData(5, 2, false, 62, 558)]
    [InlineData(3, 2, true, 52, 208)]
    public void AProjectivePlaneHasNoEdgeToSpare(int order, int faults, bool nodeColors, int nodes, int edges)
    {
        Programs.Run(["generate", "projective-plane", "--order", $"{order}", "-f", $"{faults}", "-o", PathOf("g.csv"), .. Given("--node-table")]).Exits(0);

        Outcome built = Programs.Run(["build", PathOf("g.csv"), "-f", $"{faults}", "-o", PathOf("h.csv"), "--json", .. Given("--nodes")]).Exits(0);

        Assert.Equal((nodes, edges, edges), (built["nodes"], built["edges"], built["kept"]));

        string[] Given(string option) => nodeColors ? [option, PathOf("nodes.csv")] : [];
    }

    [Theory]
    [InlineData("ring", "KIND cannot be 'ring'")]
    [InlineData("gnm", "--edges")]
    [InlineData("unit -n 4 -m 7", "from 0 to 6")]
    [InlineData("unit --order 3", "--order does not apply")]
    [InlineData("unit -o g.parquet", "writes CSV")]
    [InlineData("projective-plane --order 9", "prime")]
    public void ImpossibleGraphsAreRefused(string args, string message) => Programs.Run(["generate", .. args.Split(' ')]).IsRefused(message);

    private static string[][] Rows(params string[] args) =>
        [.. Programs.Run(["generate", .. args]).Exits(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))];

    private static int Node(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);

    private static double Weight(string[] row) => double.Parse(row[2], CultureInfo.InvariantCulture);
}
