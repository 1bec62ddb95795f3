using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Parkway.Formats.Output;

namespace Parkway.Tests.Cli;

public class CommandTests : Scratch
{
    private const string Square = "source,target,weight,color,note\na,b,1,red,x\nb,c,1,red,\"y, z\"\na,d,1,blue,\nd,c,1,blue,\na,c,1.5,green,drop\n";

    [Fact]
    public void BuildWritesTheKeptRowsUnchangedAndSummarizesApart()
    {
        Outcome outcome = Programs.Run("build", Save("in.csv", Square), "-t", "1.5").Exits(0);

        Assert.Equal(Square[..Square.IndexOf("a,c,", StringComparison.Ordinal)], outcome.Output);
        Assert.Contains("weight 'weight', edge colors 'color'", outcome.Error);
        Assert.Contains("Kept 4 of 5 edges", outcome.Error);
        Assert.Contains("after any one color fails, every surviving route is within 1.5 times", outcome.Error);
    }

    [Fact]
    public void JsonHasTheKeysOfTheContract()
    {
        string input = Save("in.csv", Square);

        Outcome built = Programs.Run("build", input, "-o", PathOf("out.csv"), "--json", "-t", "4", "-a", "parks").Exits(0);
        Outcome verified = Programs.Run("verify", input, PathOf("out.csv"), "--json", "-t", "inf").Exits(0);

        Assert.Equal((4, 5, 3, 3, 1), (built["nodes"], built["edges"], built["colors"], built["stretch"], built["faults"]));
        Assert.Equal(File.ReadAllLines(PathOf("out.csv")).Length - 1, built["kept"]);
        Assert.Equal("parks", built.Json.GetProperty("algorithm").GetString());
        Assert.Equal(["read", "build", "write"], built.Json.GetProperty("seconds").EnumerateObject().Select(stage => stage.Name));
        Assert.Contains("used 3 for 4", built.Error);
        Assert.True(verified.Json.GetProperty("valid").GetBoolean());
        Assert.Equal("inf", verified.Json.GetProperty("stretch").GetString());
        Assert.True(verified.Json.GetProperty("seconds").GetProperty("verify").GetDouble() >= 0);
    }

    [Theory]
    [InlineData("colors", "red,blue")]
    [InlineData("nodes", "b,d")]
    [InlineData("edges", "a - b,a - d")]
    public void VerifyNamesTheFaults(string fail, string faults)
    {
        Outcome outcome = Programs.Run("verify", Save("in.csv", Square), Save("h.csv", "from,to\na,b\nb,c\na,d\nc,d\n"), "-f", "2", "--fail", fail, "--json").Exits(1);

        JsonElement found = outcome.Json.GetProperty("counterexample");
        Assert.False(outcome.Json.GetProperty("valid").GetBoolean());
        Assert.Equal(faults.Split(','), found.GetProperty("faults").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal(("a", "c", 4.5), (found.GetProperty("source").GetString(), found.GetProperty("target").GetString(), found.GetProperty("allowed").GetDouble()));
        Assert.Equal(JsonValueKind.Null, found.GetProperty("distance").ValueKind);
    }

    [Fact]
    public void ThePlainVerifierGivesTheSameAnswersAndKnowsNoWorkLimit()
    {
        string[] verify = ["verify", Save("in.csv", Square), Save("h.csv", "u,v\na,b\nb,c\na,d\nc,d\n")];

        Programs.Run([.. verify, "--work-limit", "1"]).Exits(3);
        Outcome valid = Programs.Run([.. verify, "--work-limit", "1", "--plain"]).Exits(0);
        Outcome broken = Programs.Run([.. verify, "-f", "2", "--plain"]).Exits(1);

        Assert.Equal(Programs.Run(verify).Exits(0).Output, valid.Output);
        Assert.Equal(Programs.Run([.. verify, "-f", "2"]).Exits(1).Output, broken.Output);
    }

    [Fact]
    public void AnUndecidedProofExitsWithThree()
    {
        Outcome outcome = Programs.Run("verify", Save("in.csv", Square), Save("h.csv", "u,v\na,b\nb,c\nc,d\n"), "--work-limit", "1", "--json").Exits(3);

        Assert.False(outcome.Json.GetProperty("valid").GetBoolean());
        Assert.Equal("undecided", outcome.Json.GetProperty("verdict").GetString());
    }

    [Fact]
    public void ALimitThatCannotApplyIsPointedOut()
    {
        Assert.Contains("no effect", Programs.Run("build", Save("in.csv", Square), "-a", "parks", "--time-limit", "5").Exits(0).Error);
        Assert.DoesNotContain("no effect", Programs.Run("build", PathOf("in.csv"), "--time-limit", "5").Exits(0).Error);
    }

    [Fact]
    public void WithoutColorsTheSummarySaysThatEdgesFail()
    {
        string input = Save("in.csv", "source,target,hops\na,b,4\n");

        Assert.Contains("a fault is one edge", Programs.Run("build", input).Error);
        Assert.Contains("Every weight is 1, though there are numbers in 'hops'", Programs.Run("build", input).Error);
        Assert.Contains("nothing can fail", Programs.Run("build", input, "--fail", "colors").Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("source,target,weight")]
    [InlineData("source,target\na,a\n")]
    public void InputsWithoutEdgesBuildAndVerify(string text)
    {
        Assert.Equal(0, Programs.Run("build", Save("in.csv", text), "-o", PathOf("out.csv"), "--json").Exits(0)["kept"]);
        Programs.Run("verify", PathOf("in.csv"), PathOf("out.csv")).Exits(0);
    }

    [Theory]
    [InlineData("-t 0.5", "--stretch cannot be '0.5'")]
    [InlineData("-t 1,5", "--stretch cannot be '1,5'")]
    [InlineData("-t nan", "--stretch cannot be 'nan'")]
    [InlineData("-f -1", "--faults cannot be '-1'")]
    [InlineData("-f 1.5", "a whole number")]
    [InlineData("--fail colours", "colors, edges or nodes")]
    [InlineData("-a quick", "greedy")]
    [InlineData("--symmetrize sum", "min, mean, max or none")]
    [InlineData("--json", "Give -o")]
    [InlineData("--strech 2", "'--strech'")]
    [InlineData("--weight km", "The columns are 'source', 'target', 'weight'")]
    [InlineData("--node-color zone", "--nodes")]
    [InlineData("--nodes absent.csv", "absent.csv: no such file")]
    [InlineData("-o absent/out.csv", "folder does not exist")]
    [InlineData("-o out.xlsx", "cannot write this format")]
    [InlineData("--format excel", "graphml")]
    [InlineData("--sheet 2", "no workbook")]
    [InlineData("--complete", "--distance")]
    [InlineData("-t", "-t")]
    public void BadArgumentsAreRefused(string args, string message) =>
        Programs.Run(["build", Save("in.csv", Square), .. args.Split(' ')]).IsRefused(message);

    [Theory]
    [InlineData("--help")]
    [InlineData("build --help")]
    [InlineData("verify -h")]
    [InlineData("info --help")]
    public void HelpHasExamples(string args) => Assert.Contains("Examples:\n  parkway ", Programs.Run(args.Split(' ')).Exits(0).Output.ReplaceLineEndings("\n"));

    [Fact]
    public void NumbersAreTheSameInEveryLocale()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
            Assert.Equal("source,target,weight\na,b,1.75\n", Programs.Run("build", Save("in.csv", "source,target,weight\na,b,1.5\nb,a,2\n"), "-t", "1.5", "--symmetrize", "mean").Output);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void AFailedRunLeavesTheOldOutputAndNothingElse()
    {
        string output = Save("out.csv", "old");

        Programs.Run("build", Save("in.csv", Square + "x,y,-1,red,\n"), "-o", output).Exits(2);
        Programs.Run(new CancellationToken(canceled: true), "build", Save("in.csv", Square), "-o", output).Exits(130);
        using (OutputFile file = OutputFile.Prepare(output))
        {
            Assert.Throws<IOException>(() => file.Write(stream =>
            {
                stream.Write(new byte[1 << 20]);
                throw new IOException("full");
            }));
        }

        Assert.Equal("old", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder).Length);
    }

    [Fact]
    public void AnOutputThatIsAnInputIsRefusedByAnyName()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need privileges.");
        string input = Save("in.csv", Square);
        Directory.CreateSymbolicLink(PathOf("link"), Folder);

        Programs.Run("build", input, "-o", input).IsRefused("would replace an input");
        Programs.Run("build", input, "-o", PathOf("link/in.csv")).IsRefused("would replace an input");
        Assert.Equal(Square, File.ReadAllText(input));
    }

    [Fact]
    public void AProcessReadsStandardInput() =>
        Assert.Equal(5, Programs.AsProcess("build", "-").Complete(Square).Exits(0).Output.Count(letter => letter == '\n'));

    [Fact]
    public void ASignalEndsAProcessWith130AndNoFile()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using Process process = Process.Start(Programs.AsProcess("build", "-", "-o", PathOf("out.csv")));

        // More than a pipe holds, so this returns only once the program is reading.
        process.StandardInput.Write(new string('\n', 1 << 21));
        Programs.External("sh", "-c", $"kill -TERM {process.Id}").Exits(0);

        process.Finish().Exits(130);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void RunningOutOfMemoryExitsWithThreeAndAdvice()
    {
        File.WriteAllLines(PathOf("in.csv"), Enumerable.Range(0, 2_000_000).Select(row => row == 0 ? "u,v" : $"a{row % 1999},b{row % 1009}"));
        ProcessStartInfo start = Programs.AsProcess("build", PathOf("in.csv"), "-o", PathOf("out.csv"));
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x1800000";

        Assert.Contains("out of memory", start.Complete().Exits(3).Error);
        Assert.Single(Directory.GetFileSystemEntries(Folder));
    }
}
