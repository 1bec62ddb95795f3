namespace Parkway.Tests.Support;

/// <summary>Finds the checkout, and what lies beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file of the shared folder beside the checkout. Without that folder, the test is skipped.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Need(Path.Exists(path), $"../shared/{relative}");
        return path;
    }

    /// <summary>Skips the test if something is missing, except under .ci/run, where everything must run.</summary>
    public static void Need(bool present, string what)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("PARKWAY_NO_SKIPS") == "1", $"This test needs {what}.");
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Parkway.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
