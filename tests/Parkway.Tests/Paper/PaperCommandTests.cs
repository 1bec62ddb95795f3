namespace Parkway.Tests.Paper;

public class PaperCommandTests : Scratch
{
    private const string Eager = "-a parks-paper --constants small --p 1 --rho 1";

    [Theory]
    [InlineData("-a greedy", false)]
    [InlineData("-a parks", false)]
    [InlineData("-a parks", true)]
    [InlineData("-a parks-paper", false)]
    [InlineData("-a parks-paper", true)]
    [InlineData(Eager, false)]
    [InlineData(Eager + " --voting sampled", false)]
    [InlineData(Eager, true)]
    [InlineData(Eager + " --symmetry class-size", true)]
    [InlineData("-a warm-up", false)]
    [InlineData("-a warm-up --p 1", false)]
    [InlineData("-a parter --fail nodes", true)]
    [InlineData("-a parter --fail nodes --p 1 --voting sampled", true)]
    [InlineData("-a baswana-sen", false)]
    public void EveryEdgeOfAProjectivePlaneStays(string algorithm, bool nodeColors)
    {
        foreach (int faults in algorithm.Contains("baswana-sen") ? [0] : (int[])[0, 1, 2])
        {
            Outcome built = Programs.Run(["build", .. Plane(faults, nodeColors), "-f", $"{faults}", .. Words(algorithm), "-o", PathOf("out.csv"), "--json"]).Exits(0);
            Assert.Equal(built["edges"], built["kept"]);
        }
    }

    [Theory]
    [InlineData(Eager, 1)]
    [InlineData(Eager, 2)]
    [InlineData(Eager + " --voting sampled", 2)]
    [InlineData("-a warm-up --p 1", 1)]
    public void OneFaultTooFewBreaksAProjectivePlane(string algorithm, int faults)
    {
        string[] input = Plane(faults, nodeColors: false);
        Programs.Run(["build", .. input, "-f", $"{faults - 1}", .. Words(algorithm), "-o", PathOf("out.csv")]).Exits(0);

        Programs.Run("verify", input[0], PathOf("out.csv"), "-f", $"{faults}").Exits(1);
    }

    [Theory]
    [InlineData("-a parks")]
    [InlineData("-a warm-up -t 7")]
    [InlineData("-a baswana-sen -f 0 -t 5")]
    [InlineData("-a parter --fail nodes --voting sampled")]
    [InlineData("-a parks-paper --alpha 2 --beta 1 --rho 0.125 --p 0.25")]
    public void SimulateWritesTheBytesOfBuild(string options)
    {
        string input = Complete();
        Outcome built = Programs.Run(["build", input, "--seed", "7", .. Words(options)]).Exits(0);

        foreach (string model in (string[])["local", "congest"])
        {
            Outcome run = Programs.Run(["simulate", input, "--seed", "7", .. Words(options), "--model", model, "-o", PathOf("out.csv"), "--json"]).Exits(0);
            Assert.Equal(built.Output, File.ReadAllText(PathOf("out.csv")));
            Assert.InRange(run["kept"], 1, run["edges"] - 1);
            Assert.True(run["rounds"] > 0 && run["messages"] > run["edges"] && run["bits"] > run["messages"]);
        }
    }

    [Fact]
    public void SimulateRunsParksByDefaultAndNeedsNoFileForJson()
    {
        string input = Complete();

        Outcome run = Programs.Run("simulate", input, "--model", "congest", "--json").Exits(0);

        Assert.Equal(("parks", 28, 28), (run.Json.GetProperty("algorithm").GetString(), run["bandwidth"], run["largestMessage"]));
        Assert.Contains($"CONGEST took {run["rounds"]} rounds", run.Error);
        Assert.Equal(Programs.Run("build", input, "-a", "parks").Output, Programs.Run("simulate", input).Exits(0).Output);
    }

    [Fact]
    public void TheSummaryTellsOfConstantsMissesAndReruns()
    {
        string[] build = ["build", Complete(), "-a", "parks-paper", "-o", PathOf("out.csv"), "--json"];

        Outcome published = Programs.Run(build).Exits(0);
        Outcome unlucky = Programs.Run([.. build, .. Words("--constants small --rho 0.5 --p 0.3 --size-limit 10")]).Exits(0);

        Assert.Contains("The published constants keep every edge at any real size", published.Error);
        Assert.Equal((published["edges"], 0), (published["kept"], published["misses"]));
        Assert.DoesNotContain("The published constants", unlucky.Error);
        Assert.All((string[])[$"Misses: {unlucky["misses"]:N0}. Each", "alpha above 8", "smallest of 8 runs. It is still over"], part => Assert.Contains(part, unlucky.Error));
        Assert.Equal(2, unlucky.Json.GetProperty("levels").GetArrayLength());
    }

    [Theory]
    [InlineData("build -a baswana-sen", "0 faults", "use warm-up, parks-paper")]
    [InlineData("build -a parter", "single nodes", "parks-paper")]
    [InlineData("build -a warm-up --fail nodes", "one color per edge", "use parter")]
    [InlineData("build -a warm-up -t 2", "stretch 3", "use greedy")]
    [InlineData("build -a parks-paper --fail colors,nodes", "one per node", "use parks or greedy")]
    [InlineData("build --alpha 3", "--alpha does not apply to greedy", "parks-paper")]
    [InlineData("build -a warm-up --voting sampled", "--voting", "parter")]
    [InlineData("build -a parks-paper --alpha 1", "--alpha cannot be '1'", "above 1")]
    [InlineData("build -a parks-paper --rho nan", "--rho cannot be", "at most 1")]
    [InlineData("simulate -a greedy", "whole graph", "Use parks")]
    [InlineData("simulate -a parks-paper --symmetry class-size", "color classes", "local symmetry rule")]
    [InlineData("simulate --model pram", "--model cannot be", "local or congest")]
    [InlineData("simulate --json -o -", "--json", "-o FILE")]
    public void WhatCannotRunIsRefusedWithARemedy(string command, string complaint, string remedy) =>
        Programs.Run([.. Words(command), Save("in.csv", "source,target,color\na,b,x\nb,c,y\n")]).IsRefused(complaint, remedy);

    private static string[] Words(string text) => text.Split(' ');

    private string Complete()
    {
        Programs.Run("generate", "random", "-n", "100", "--colors", "6", "-o", PathOf("in.csv")).Exits(0);
        return PathOf("in.csv");
    }

    private string[] Plane(int faults, bool nodeColors)
    {
        string[] table = nodeColors ? [PathOf("nodes.csv")] : [];
        Programs.Run(["generate", "projective-plane", "--order", "7", "-f", $"{faults}", "-o", PathOf("plane.csv"), .. table.SelectMany(path => (string[])["--node-table", path])]).Exits(0);
        return [PathOf("plane.csv"), .. table.SelectMany(path => (string[])["--nodes", path])];
    }
}
