namespace Parkway.Tests.Cli;

public class ReplanOptionTests : Scratch
{
    private const string Header = "source,target,latency,price\n";
    private const string Today = Header + "a,b,1,10\nb,c,1,10\na,c,1,12\nc,d,1,5\n";

    // Since then the latencies have drifted, d has opened and z has closed.
    private const string InService = Header + "a,b,1.1,10\na,c,0.9,12\nc,z,2,7\n";

    private string Input => Save("in.csv", Today);

    private string Old => Save("old.csv", InService);

    private string[] Optimize => ["optimize", Input, "--cost", "price", "-f", "0", "--effort", "0.01"];

    [Fact]
    public void TheChangesLeadFromTheDesignInServiceToTheNewOne()
    {
        string[] replan = [.. Optimize, "--previous", Old, "-o", PathOf("new.csv"), "--changes"];

        Outcome kept = Programs.Run([.. replan, PathOf("changes.csv"), "--json"]).Exits(0);
        Outcome free = Programs.Run([.. replan, "-", "--change-cost", "0"]).Exits(0);

        Assert.Equal($"change,{Header}add,c,d,1,5\nremove,c,z,2,7\n", File.ReadAllText(PathOf("changes.csv")));
        Assert.Matches(@"Left out 1 of the 3 links .*'c' - 'z' \(.*old\.csv, line 4\)", kept.Error);
        Assert.Equal($"change,{Header}add,b,c,1,10\nadd,c,d,1,5\nremove,a,c,1,12\nremove,c,z,2,7\n", free.Output);
    }

    [Fact]
    public void ABudgetDecidesTheStretchAndWritesEvenADesignThatCutsOff()
    {
        Outcome outcome = Programs.Run([.. Optimize, "--budget", "5", "-t", "2"]).Exits(0);

        Assert.Equal($"{Header}c,d,1,5\n", outcome.Output);
        Assert.Contains("The budget decides the stretch", outcome.Error);
    }

    [Fact]
    public void OutputsThatWouldLoseSomethingAreRefused()
    {
        string[] replan = [.. Optimize, "--previous", Old];
        string next = PathOf("new.csv");

        Programs.Run([.. replan, "-o", PathOf("old.csv")]).IsRefused("would replace an input");
        Programs.Run([.. replan, "--changes", PathOf("old.csv")]).IsRefused("would replace an input");
        Programs.Run([.. replan, "-o", next, "--changes", next]).IsRefused("name one file");
        Programs.Run([.. replan, "--changes", "-"]).IsRefused("Give --changes a file");
        Programs.Run([.. replan, "--changes", PathOf("changes.gml")]).IsRefused(".csv or .tsv");
        Assert.Equal(InService, File.ReadAllText(PathOf("old.csv")));
    }

    [Theory]
    [InlineData("--changes", "changes.csv", "--previous FILE")]
    [InlineData("--change-cost", "1", "--previous FILE")]
    [InlineData("--budget", "inf", "--budget cannot be 'inf'")]
    public void AnOptionThatCannotApplyIsRefused(string option, string value, string remedy) =>
        Programs.Run([.. Optimize, option, value]).IsRefused(remedy);

    [Theory]
    [InlineData("build", "--keep")]
    [InlineData("report")]
    [InlineData("route", "--from", "a", "--to", "b")]
    [InlineData("verify", "-f", "0", "--pairs", "PAIRS")]
    public void AnOldDesignIsRefusedWithAWayThroughThatWorks(string command, params string[] options)
    {
        string pairs = Save("pairs.csv", "source,target\nb,c\n");
        string[] job = [command, Input, .. options.Select(word => word == "PAIRS" ? pairs : word), Old];

        Programs.Run(job).IsRefused("--ignore-weights", "--ignore-missing", "optimize --previous");
        string said = Programs.Run([.. job, "--ignore-weights", "--ignore-missing"]).Exits(0).Error;

        Assert.Contains("The weight has changed for 2 links", said);
        Assert.Contains("warning: Left out 1 of the 3 links", said);
    }
}
