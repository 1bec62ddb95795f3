using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Parkway.Cli;
using Parkway.Formats;
using Parkway.Formats.Messages;

namespace Parkway.Tests.Formats;

/// <summary>A library user reads the names of properties, and a user of the command line reads flags.</summary>
public class OptionNameTests : Scratch
{
    private const string Flag = @"(?<![\w(\[-])--[a-z]";

    [Theory]
    [InlineData("a,b\nc,d\n", "Pass ReadOptions.Header = true or", "Pass --header yes or")]
    [InlineData("source,target,weight\na,b,x\n", "column with ReadOptions.Weight, or", "column with --weight, or")]
    [InlineData("source,target\na,\n", "pass ReadOptions.SkipInvalid to", "pass --skip-invalid to")]
    [InlineData("source;target;weight\na;b;1,234\nb;c;9\n", "= DecimalMark.Comma for", "--decimal comma for")]
    [InlineData("id,lat,lon\na,1,2\nb,3,4\n", "Pass ReadOptions.Complete and", "Pass --complete and")]
    [InlineData(",a,b\na,0,0\nb,0,0\n", "ReadOptions.Zero = MatrixZero.Edge", "--zero edge")]
    [InlineData("hello\n", "with ReadOptions.Format.", "with --format.")]
    public void AnErrorNamesTheOptionAsItsReaderKnowsIt(string text, string inLibrary, string onCommandLine)
    {
        string path = Save("in.csv", text);

        string message = Assert.Throws<InputException>(() => NetworkFile.Read(path)).Message;

        Assert.Contains(inLibrary, message);
        Assert.DoesNotMatch(Flag, message);
        Programs.Run("info", path).IsRefused(onCommandLine);
    }

    [Fact]
    public void AUsersOwnTextStaysAsItIsInAnError()
    {
        string path = Save("--weight ReadOptions.Weight.csv", "source,target,ReadOptions.Weight\na,b,1\n");
        const string Columns = "The columns are 'source', 'target', 'ReadOptions.Weight'.";

        var failure = Assert.Throws<InputException>(() => NetworkFile.Read(path, new() { Weight = "--weight" }));

        string start = $"{path}, line 1: there is no column '--weight' for";
        Assert.Equal($"{start} ReadOptions.Weight. {Columns}", failure.Message);
        Programs.Run("info", path, "--weight=--weight").IsRefused($"{start} --weight. {Columns}");
    }

    [Fact]
    public void AUsersOwnTextStaysAsItIsInAWarning()
    {
        string path = Save("in.csv", "source,target,--weight none or so,ReadOptions.Weight\na,b,1,2\n");
        string start = "Every weight is 1, though there are numbers in "
            + "'--weight none or so', 'ReadOptions.Weight'. Pass";

        using var file = NetworkFile.Read(path);

        Assert.Equal(
            $"{start} ReadOptions.Weight with a column, or ReadOptions.Weight = ReadOptions.NoColumn.",
            Assert.Single(file.Warnings));
        Assert.Equal(
            $"{start} --weight with a column, or --weight none.",
            Programs.Run("info", path, "--json").Json.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public void ASkippedRowAndANoteNameOptionsToo()
    {
        string path = Save("in.csv", "source,target,weight,cost\na,b,1,2\nb,c,x,3\n");
        using var file = NetworkFile.Read(path, new() { SkipInvalid = true });

        string inLibrary = ReportWriter.ForInput(file).ToText();
        string onCommandLine = Programs.Run("info", path, "--skip-invalid").Output;

        Assert.Contains("; ReadOptions.Weight chooses another column.", inLibrary);
        Assert.Contains("name another column with ReadOptions.Weight.", inLibrary);
        Assert.Equal(inLibrary.Replace("ReadOptions.Weight", "--weight"), onCommandLine.TrimEnd());
    }

    [Theory]
    [InlineData("json")]
    [InlineData("html")]
    public void AReportNamesOptionsAsItsReaderKnowsThem(string extension)
    {
        string links = Repository.PathOf("examples/links.csv");
        using var file = NetworkFile.Read(links);
        var options = new ReportOptions { Stretch = 2, Faults = 2, Effort = 1e-6 };
        IReadOnlyList<int> kept = Spanner.Build(file.Graph, new() { Stretch = 2, Faults = 2 }).EdgeIndices;
        file.Write(PathOf("mesh.csv"), kept);
        var (byLibrary, byCommand) = (PathOf($"library.{extension}"), PathOf($"command.{extension}"));

        ReportWriter.ForFailures(file, Planner.Report(file.Graph, kept, options)).Write(byLibrary);
        Programs.Run("report", links, PathOf("mesh.csv"), "-t", "2", "-f", "2", "--effort", "1e-6", "-o", byCommand)
            .Exits(0);

        Assert.Contains("Raise ReportOptions.Effort", File.ReadAllText(byLibrary));
        Assert.DoesNotMatch("--effort|--prune|@@", File.ReadAllText(byLibrary));
        Assert.Contains("Raise --effort", File.ReadAllText(byCommand));
        Assert.DoesNotMatch(@"Options\.[A-Z]|@@", File.ReadAllText(byCommand));
    }

    [Fact]
    public void OnlyOneFileOfTheLibrarySpellsFlags()
    {
        string project = Repository.PathOf("src/Parkway.Formats");
        IEnumerable<string> spelling = Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(project, path).StartsWith("obj", StringComparison.Ordinal))
            .Where(path => Regex.IsMatch(File.ReadAllText(path), $"\".*{Flag}"));

        Assert.Equal(["OptionNames.cs"], spelling.Select(Path.GetFileName));
    }

    /// <summary>A message in a plain interpolated string would show the library's names on the command line.</summary>
    [Theory]
    [InlineData(typeof(NetworkFile))]
    [InlineData(typeof(App))]
    public void NoMessageIsPutIntoAPlainString(Type anchor)
    {
        Type[] interpolated =
        [
            .. GenericMethodsCalledBy(anchor.Module)
                .Where(method => method.DeclaringType == typeof(DefaultInterpolatedStringHandler))
                .Select(method => method.GetGenericArguments()[0]),
        ];

        Assert.Contains(typeof(int), interpolated);
        Assert.DoesNotContain(typeof(Message), interpolated);
    }

    private static List<MethodBase> GenericMethodsCalledBy(Module module)
    {
        using var image = new PEReader(File.OpenRead(module.FullyQualifiedName));
        MetadataReader metadata = image.GetMetadataReader();
        List<MethodBase> methods = [];
        for (int row = 1; row <= metadata.GetTableRowCount(TableIndex.MethodSpec); row++)
        {
            try
            {
                int token = MetadataTokens.GetToken(MetadataTokens.MethodSpecificationHandle(row));
                methods.Add(module.ResolveMethod(token));
            }
            catch (ArgumentException)
            {
                // This call depends on its caller's own type parameters, so it does not name the type of messages.
            }
        }

        return methods;
    }
}
