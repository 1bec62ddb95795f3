using System.Text.RegularExpressions;

namespace Parkway.Tests.Planning;

public class WalkThroughTests : Scratch
{
    [Fact]
    public void EveryCommandPrintsWhatThePageShows()
    {
        File.Copy(Repository.PathOf("examples/sites.csv"), PathOf("sites.csv"));
        File.Copy(Repository.PathOf("examples/links.csv"), PathOf("links.csv"));
        string page = File.ReadAllText(Repository.PathOf("docs/walk-through.md"));
        MatchCollection steps = Regex.Matches(page, @"```console\n\$ parkway (.*)\n((?:.*\n)*?)```");

        Assert.Equal(9, steps.Count);
        Assert.Equal(Regex.Count(page, @"\$ parkway "), steps.Count);
        foreach (Match step in steps)
        {
            Outcome outcome = Programs.Run([.. step.Groups[1].Value.Split(' ').Select(arg => Regex.IsMatch(arg, @"\.(csv|html)$") ? PathOf(arg) : arg)]).Exits(0);

            string printed = (outcome.Output + outcome.Error).Replace(Folder + Path.DirectorySeparatorChar, "");
            string[] shown = step.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.NotEmpty(shown);
            Assert.All(shown, line => Assert.Contains(line, printed));
        }
    }
}
