namespace Parkway.Tests;

/// <summary>The folders under src show the design: what a folder uses never uses it in turn.</summary>
public class LayoutTests
{
    private static readonly string[] Layers =
        ["Support", "Model", "Options", "Search", "Checking", "Cuts", "Solvers", "Local", "Reports", "Api"];

    public static TheoryData<string> Projects =>
    [
        .. Directory.GetDirectories(Repository.PathOf("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(Path.GetFileNameWithoutExtension)
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void TheFoldersOfAProjectFormNoCycle(string project)
    {
        TypeUse[] crossings = [.. TypeGraph.Of(project).Where(use => use.User.Folder != use.Used.Folder)];
        ILookup<string, string> next = crossings.ToLookup(use => use.User.Folder, use => use.Used.Folder);

        var onCycles = crossings.Where(use => Reachable(next, use.Used.Folder).Contains(use.User.Folder));

        // The rarest direction comes first, since it is the likeliest to be the mistake.
        AssertNone(
            $"These uses lie on cycles between the folders of {project}:",
            onCycles
                .GroupBy(
                    use => $"{use.User.Folder} -> {use.Used.Folder}",
                    use => $"{use.User.Name} uses {use.Used.Name}")
                .OrderBy(direction => direction.Count())
                .Select(direction => $"{direction.Key}: {string.Join(", ", direction)}"));
    }

    [Fact]
    public void EachLayerOfTheLibraryUsesOnlyEarlierOnes()
    {
        static string Layer(SourceType type) => type.Folder.Split('/')[0];
        static int Rank(SourceType type) => Array.IndexOf(Layers, Layer(type));
        TypeUse[] uses = TypeGraph.Of("Parkway");
        SourceType[] types = [.. uses.SelectMany(use => new[] { use.User, use.Used }).Distinct()];

        AssertNone("These types are in no layer:", types.Where(type => Rank(type) < 0));
        AssertNone("These layers have no types:", Layers.Except(types.Select(Layer)));
        AssertNone("These types use a later layer:", uses.Where(use => Rank(use.Used) > Rank(use.User)));
    }

    [Fact]
    public void ThePlainVerifierUsesOnlyTheGraphAndItsResult()
    {
        var used = TypeGraph.Of("Parkway").Where(use => use.User.Name == "PlainVerifier").Select(use => use.Used.Name);

        // Beside the graph these are an enum and records, so they bring no search along.
        Assert.Equal("BestRoute, FaultKinds, FlatGraph, RequiredPair, Violation", string.Join(", ", used.Order()));
    }

    private static HashSet<string> Reachable(ILookup<string, string> next, string start)
    {
        HashSet<string> reached = [];
        Stack<string> open = new([start]);
        while (open.TryPop(out string folder))
        {
            if (reached.Add(folder))
            {
                next[folder].ToList().ForEach(open.Push);
            }
        }

        return reached;
    }

    private static void AssertNone<T>(string heading, IEnumerable<T> offenders)
    {
        string list = string.Concat(offenders.Select(offender => $"\n  {offender}"));
        Assert.True(list.Length == 0, heading + list);
    }
}
