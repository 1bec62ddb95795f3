namespace Parkway.Tests.Cli;

/// <summary>The options for slack, pairs, relays and direction reach every command, or are refused.</summary>
public class RequirementOptionTests : Scratch
{
    private const string Header = "source,target,weight\n";
    private const string Triangle = Header + "a,b,2\nb,c,2\na,c,3\n";

    public static TheoryData<string, int> Requirements => new()
    {
        { "-t 1 --slack 1", 2 },
        { "-t 1 --slack 0.9", 3 },
        { "-t 1 --pairs PAIRS", 1 },
        { "-t 9 --pairs PAIRS --all-pairs --directed", 2 },
        { "-t 2 --nodes NODES --no-relay nat", 3 },
    };

    private string Input => Save("in.csv", Triangle);

    [Theory]
    [MemberData(nameof(Requirements))]
    public void EveryCommandWorksToTheSameRequirement(string requirement, int kept)
    {
        string[] job = [Input, "-f", "0", .. Words(requirement)];
        string mesh = PathOf("mesh.csv");

        Assert.Equal(kept, Programs.Run(["optimize", .. job, "--effort", "0.01", "-o", mesh, "--json"])["kept"]);
        Assert.Equal(kept, Programs.Run(["build", .. job, "-o", mesh, "--json"])["kept"]);
        Programs.Run(["verify", .. job, mesh]).Exits(0);
        Programs.Run(["verify", .. job, Save("empty.csv", Header)]).Exits(1);
        Programs.Run(["route", .. job, mesh, "--from", "a", "--to", "b"]).Exits(0);
        Assert.Equal("valid", Programs.Run(["report", .. job, mesh, "--json"]).Json.GetProperty("verdict").GetString());
        Outcome sweep = Programs.Run(["sweep", .. job, "--json"]);
        Assert.Equal(kept, sweep.Json.GetProperty("points")[0].GetProperty("kept").GetInt32());
    }

    [Theory]
    [InlineData("build -a parks", "--slack 1")]
    [InlineData("sweep -a baswana-sen", "--pairs PAIRS")]
    [InlineData("simulate", "--no-relay nat")]
    [InlineData("build --cluster local:2", "--directed")]
    public void WhatCannotServeARequirementSaysSoBeforeItReads(string command, string requirement) =>
        Programs.Run([.. Words(command), PathOf("absent.csv"), .. Words(requirement)])
            .IsRefused($"cannot serve {Words(requirement)[0]}.", "build -a greedy on one machine, or optimize");

    [Theory]
    [InlineData("build --all-pairs", "Give --pairs FILE too")]
    [InlineData("build -t 10ms", "-t 1 --slack 10.")]
    [InlineData("sweep -t 2,+0.5", "-t 1 --slack 0.5.")]
    [InlineData("build --slack -1", "--slack cannot be '-1'")]
    [InlineData("build --slack 10ms", "in the unit of the weights")]
    [InlineData("build --pairs PAIRS -o PAIRS", "would replace an input")]
    [InlineData("build --pairs - --keep -", "only one file")]
    public void ABadRequirementIsRefused(string command, string remedy) =>
        Programs.Run([.. Words(command), Input]).IsRefused(remedy);

    [Fact]
    public void ASignedStretchStaysAFactorAndPointsToTheSlack()
    {
        Outcome built = Programs.Run("build", Input, "-t", "+10", "-o", PathOf("mesh.csv"), "--json");

        Assert.Equal(10, built["stretch"]);
        Assert.Contains("-t 1 --slack 10.", built.Json.GetProperty("warnings")[0].GetString());
        Assert.Contains("warning: -t +4 means 4 times", Programs.Run("sweep", Input, "-t", "2,+4").Exits(0).Error);
    }

    [Fact]
    public void PairsThatTheInputItselfFailsAreNamedWithTheirLines()
    {
        string input = Save("in.csv", Triangle + "x,y,1\n");
        string pairs = Save("pairs.csv", "source,target,limit\na,b,5\nc,a,3.5\nx,a,\n");

        string said = Programs.Run("build", input, "--pairs", pairs).Exits(0).Error;

        Assert.Matches(@"warning: .*no route at all for 1 pair.*pairs\.csv, line 4\)", said);
        Assert.Matches(@"warning: .*limit of 1 pair.*pairs\.csv, line 3\) takes 4 against 3\.5 with 'a - c'", said);
    }

    private string[] Words(string line) => Array.ConvertAll(line.Split(' '), word => word switch
    {
        "PAIRS" => Save("pairs.csv", "source,target\na,b\n"),
        "NODES" => Save("nodes.csv", "id,nat\na,\nb,yes\nc,\n"),
        _ => word,
    });
}
