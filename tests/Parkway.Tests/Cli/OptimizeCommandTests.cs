using System.Text;
using System.Text.Json;
using Parkway.Cli;
using Parkway.Cli.Terminal;

namespace Parkway.Tests.Cli;

public class OptimizeCommandTests : Scratch
{
    private const string Star = "source,target,price\nhub,a,1\nhub,b,2\nhub,c,0\n";

    // Any three sides keep the square connected. The shortest three include the dearest.
    private const string Square = "source,target,latency,price\na,b,1,90\nb,c,1,10\nc,d,1,20\nd,a,2,30\n";

    private static readonly string[] Connected = ["-t", "inf", "-f", "0", "--effort", "0.05"];

    private string Mesh => PathOf("mesh.csv");

    [Fact]
    public void TheSummaryAndTheJsonDescribeTheWrittenDesign()
    {
        string[] job = [Repository.PathOf("examples/links.csv"), "--edge-color", "carrier", "--cost", "price"];

        Outcome outcome = Programs.Run(["optimize", .. job, "--effort", "0.01", "-o", Mesh, "--json"]).Exits(0);

        string[][] rows = [.. File.ReadLines(Mesh).Skip(1).Select(row => row.Split(','))];
        var (bound, gap) = (Figure(outcome, "lowerBound"), Figure(outcome, "gap"));
        Assert.Equal(rows.Length, outcome["kept"]);
        Assert.Equal(rows.Sum(row => JsonSerializer.Deserialize<int>(row[4])), outcome["cost"]);
        Assert.Equal(rows.SelectMany(row => row[..2]).CountBy(end => end).Max(end => end.Value), outcome["maxDegree"]);
        Assert.Equal(outcome["cost"], bound * (1 + gap), 1e-6);
        Assert.True(outcome.Json.GetProperty("seconds").GetProperty("optimize").GetDouble() > 0);
        Assert.Matches(@"Cost: [\d,]+\. (This is optimal|No valid .* above the [\s\S]*--exact)", outcome.Error);
        Assert.Contains("Guarantee: after any one color fails", outcome.Error);
        Programs.Run(["verify", .. job, Mesh]).Exits(0);
    }

    [Fact]
    public void WithoutPricesLinksAreCountedAndTheSummarySaysSo()
    {
        Outcome outcome = Programs.Run(["optimize", Save("in.csv", Star), .. Connected]).Exits(0);

        Assert.Equal(Star, outcome.Output);
        Assert.Contains("Links are counted, and not priced. If 'price'", outcome.Error);
        Assert.Contains("This is optimal: no valid design has fewer links.", outcome.Error);
        Assert.DoesNotContain("--time-limit", outcome.Error);
        Assert.DoesNotContain("counted", Programs.Run("optimize", PathOf("in.csv"), "--cost", "none").Exits(0).Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("source,target,price\n")]
    [InlineData("source,target,price\na,b,0\n")]
    public void WhatCostsNothingIsOptimal(string text)
    {
        Outcome outcome = Optimize(text, "--cost", "price").Exits(0);

        Assert.Equal(("optimal", 0, 0), (Status(outcome), outcome["cost"], outcome["gap"]));
    }

    [Theory]
    [InlineData("--seed=7")]
    [InlineData("--exact")]
    public void TheCheapestLinksWinOverTheShortest(string option)
    {
        Outcome outcome = Optimize(Square, "--cost", "price", option).Exits(0);

        Assert.Equal(("optimal", 60), (Status(outcome), outcome["cost"]));
        Assert.True(outcome.Json.GetProperty("optimal").GetBoolean());
    }

    [Fact]
    public void LinksThatMustStayCountTowardTheCost()
    {
        Outcome outcome = Optimize(Square, "--cost", "price", "--keep", Save("built.csv", "u,v\nb,a\n")).Exits(0);

        Assert.Equal((120, 1, 2), (outcome["cost"], outcome["existing"], outcome["added"]));
        Assert.Contains("Added 2 links to the 1 that had to stay.", outcome.Error);
    }

    [Fact]
    public void AColumnCapsOnlyTheNodesThatHaveACell()
    {
        string nodes = Save("nodes.csv", "id,ports\nhub,\na,1\nb,1\nc,\n");

        Outcome outcome = Optimize(Star, "--cost", "price", "--nodes", nodes, "--max-degree", "ports").Exits(0);

        Assert.Equal(3, outcome["maxDegree"]);
        Assert.Contains("Caps from 'ports': 2 of 4 nodes.", outcome.Error);
        Assert.DoesNotContain("warning", outcome.Error);
    }

    [Theory]
    [InlineData("2")]
    [InlineData("ports")]
    public void CapsThatCannotBeMetExitWithOneAndTheReason(string cap)
    {
        Save("mesh.csv", "old");
        string nodes = Save("nodes.csv", "id,ports\nhub,2\n");

        Outcome outcome = Optimize(Star, "--nodes", nodes, "--max-degree", cap).Exits(1);

        const string Reason = "No design exists within the caps: "
            + "'hub' has a cap of 2, and cannot do without 3 links: 'hub - a', 'hub - b', 'hub - c'.";
        Assert.Contains(Reason, outcome.Error);
        Assert.Equal(("impossible", Reason), (Status(outcome), outcome.Json.GetProperty("reason").GetString()));
        Assert.Equal(3, outcome.Json.GetProperty("conflict").GetProperty("edges").GetArrayLength());
        Assert.Equal("old", File.ReadAllText(Mesh));
    }

    [Fact]
    public void CapsThatAreNotMetInTimeExitWithThree()
    {
        // A path through all nodes would do, but with no time there is at most the greedy's star.
        IEnumerable<string> rows =
            from first in Enumerable.Range(0, 40)
            from second in Enumerable.Range(0, first)
            select $"n{first},n{second},{(second == 0 ? 1 : 2)}\n";

        Outcome outcome = Optimize("u,v,km\n" + string.Concat(rows), "--max-degree", "2", "--time-limit", "0").Exits(3);

        Assert.Equal("notFound", Status(outcome));
        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("cost").ValueKind);
        Assert.Contains("though one may exist", outcome.Json.GetProperty("reason").GetString());
        Assert.False(File.Exists(Mesh));
    }

    [Theory]
    [InlineData("--max-degree -1", "--max-degree cannot be '-1'")]
    [InlineData("--max-degree 2.5", "a whole number")]
    [InlineData("--effort 0", "--effort cannot be '0'")]
    [InlineData("--time-limit soon", "--time-limit cannot be 'soon'")]
    [InlineData("--json", "Give -o")]
    [InlineData("--prune", "unknown option")]
    public void BadArgumentsAreRefused(string args, string message) =>
        Programs.Run(["optimize", Save("in.csv", Star), .. args.Split(' ')]).IsRefused(message);

    [Fact]
    public void AnInterruptWritesTheBestDesignThatTheLiveLineShowed()
    {
        Programs.Run("generate", "euclid", "-n", "80", "-o", PathOf("in.csv")).Exits(0);
        string[] job = [PathOf("in.csv"), "--cost", "weight"];
        using var interrupt = new CancellationTokenSource();
        using var terminal = new Terminal(text => text.Contains(", gap ", StringComparison.Ordinal), interrupt);

        string[] args = ["optimize", .. job, "--time-limit", "60", "-o", Mesh];
        int code = App.Run(args, new(Stream.Null, terminal, IsTerminal: true), interrupt.Token);

        Assert.Equal(130, code);
        Assert.Matches(@"\rOptimizing +\d+%  cost [\d.]+, bound [\d.]+, gap [\d.,]+%", terminal.Text);
        Assert.Contains(" \rInterrupted. This is the best design so far", terminal.Text);
        Programs.Run(["verify", .. job, Mesh]).Exits(0);
    }

    [Fact]
    public void AnInterruptBeforeTheSearchSaysWhetherThereIsADesign()
    {
        using var interrupt = new CancellationTokenSource();
        using var terminal = new Terminal(text => text.Contains("Read 4", StringComparison.Ordinal), interrupt);

        string[] args = ["optimize", Save("in.csv", Square), "-o", Mesh];
        int code = App.Run(args, new(Stream.Null, terminal, IsTerminal: false), interrupt.Token);

        Assert.Equal(130, code);
        Assert.Contains(File.Exists(Mesh) ? "Interrupted. This is the best" : "Nothing was written", terminal.Text);
    }

    [Fact]
    public void ALiveLineFitsEightyColumnsAndLeavesNothing()
    {
        using var drawn = new CancellationTokenSource();
        using var terminal = new Terminal(text => text.Contains("short", StringComparison.Ordinal), drawn);
        Queue<string> figures = new([new string('9', 200)]);

        using (var stage = new Stage(new(Stream.Null, terminal, IsTerminal: true), "Optimizing"))
        {
            stage.Show(() => figures.TryDequeue(out string wide) ? wide : "short");
            Assert.True(drawn.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(30)));
        }

        string[] lines = terminal.Text.Split('\r', StringSplitOptions.RemoveEmptyEntries);
        Assert.All(lines, line => Assert.Equal(79, line.Length));
        Assert.Empty(lines[^1].Trim());
    }

    [Fact]
    public void OnlyExactNeedsTheSolverAndSaysSoBeforeItReads()
    {
        string[] program = [PathOf("Parkway.Cli.dll"), "optimize"];
        Install("Parkway.Cli.dll", "Parkway.Cli.runtimeconfig.json", "Parkway.dll", "Parkway.Formats.dll");
        Install("System.CommandLine.dll");
        Outcome Run(params string[] args) => Programs.Command("dotnet", [.. program, .. args]).Complete();

        Run([Save("in.csv", Star), .. Connected]).Exits(0);
        Run("absent.csv", "--exact").IsRefused("OR-Tools", "optimize works without --exact");

        // The managed files alone do not help.
        Install("Parkway.Exact.dll", "Google.OrTools.dll", "Google.Protobuf.dll");
        Run("absent.csv", "--exact").IsRefused("OR-Tools", "optimize works without --exact");
    }

    [Fact]
    public void HelpOffersOptimizeAndCallsNoBuildTheSmallest()
    {
        Assert.Contains("  parkway optimize links.csv", Programs.Run("--help").Output);
        Assert.Contains("--max-degree", Programs.Run("optimize", "--help").Exits(0).Output);
        Assert.DoesNotContain("smallest", Programs.Run("build", "--help").Output);
    }

    private static string Status(Outcome outcome) => outcome.Json.GetProperty("status").GetString();

    private static double Figure(Outcome outcome, string key) => outcome.Json.GetProperty(key).GetDouble();

    private Outcome Optimize(string text, params string[] args) =>
        Programs.Run(["optimize", Save("in.csv", text), .. Connected, "-o", Mesh, "--json", .. args]);

    private void Install(params string[] names) =>
        Array.ForEach(names, name => File.Copy(Path.Combine(AppContext.BaseDirectory, name), PathOf(name)));

    /// <summary>Standard error, with a user who presses Ctrl-C on seeing some text.</summary>
    private sealed class Terminal(Predicate<string> isCue, CancellationTokenSource interrupt) : MemoryStream
    {
        public string Text => Encoding.UTF8.GetString(ToArray());

        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            if (isCue(Encoding.UTF8.GetString(buffer, offset, count)))
            {
                interrupt.Cancel();
            }
        }
    }
}
