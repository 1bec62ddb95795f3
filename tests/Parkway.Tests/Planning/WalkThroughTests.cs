using System.Text.RegularExpressions;

namespace Parkway.Tests.Planning;

/// <summary>Runs docs/walk-through.md. With PARKWAY_UPDATE_DOCS=1, it writes today's output into the page.</summary>
public class WalkThroughTests : Scratch
{
    private static readonly string Page = Repository.PathOf("docs/walk-through.md");

    [Fact]
    public void EveryCommandPrintsWhatThePageShows()
    {
        SaveExamples();
        string page = File.ReadAllText(Page);
        var steps = new Regex(@"(?<=```console\n)\$ (.*)\n((?:.*\n)+?)(?=```)");
        string current = steps.Replace(page, step =>
        {
            string command = step.Groups[1].Value;
            return $"$ {command}\n{Run(Expand(command, page), step.Groups[2].Value)}\n";
        });

        if (Environment.GetEnvironmentVariable("PARKWAY_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(Page, current);
        }

        Assert.Equal(11, steps.Count(page));
        Assert.Equal(11, Regex.Count(page, @"(?m)^\$ "));
        Assert.Equal(File.ReadAllText(Page), current);
    }

    /// <summary>Puts in the shell variables that the page sets.</summary>
    private static string Expand(string command, string page) =>
        Regex.Replace(command, @"\$(\w+)", name => Patterns.Capture(page, $"\n{name.Groups[1]}=\"(.*)\""));

    /// <summary>The printed lines from the first word of the first shown line to that of the last.</summary>
    private static string Excerpt(string printed, string shown)
    {
        string[] lines = printed.Split('\n');
        string[] words = [.. shown.TrimEnd().Split('\n').Select(FirstWord)];
        int first = Array.FindIndex(lines, line => FirstWord(line) == words[0]);
        Assert.True(first >= 0, printed);
        int last = Array.FindIndex(lines, first, line => FirstWord(line) == words[^1]);
        Assert.True(last >= 0, printed);
        return string.Join('\n', lines[first..(last + 1)]);

        static string FirstWord(string line) => line.TrimStart().Split(' ')[0];
    }

    private string Run(string command, string shown)
    {
        string[] args = [.. command.Split(' ').Select(arg => Regex.IsMatch(arg, @"\.(csv|html)$") ? PathOf(arg) : arg)];
        if (args is ["cat", string path])
        {
            return File.ReadAllText(path).TrimEnd();
        }

        Outcome outcome = Programs.Run(args[1..]).Exits(shown.StartsWith("Not", StringComparison.Ordinal) ? 1 : 0);
        return Excerpt((outcome.Error + outcome.Output).Replace(Folder + Path.DirectorySeparatorChar, ""), shown);
    }
}
