using System.Text.RegularExpressions;

namespace Parkway.Tests.Planning;

public class WalkThroughTests : Scratch
{
    [Fact]
    public void EveryCommandPrintsWhatThePageShows()
    {
        File.Copy(Repository.PathOf("examples/sites.csv"), PathOf("sites.csv"));
        MatchCollection steps = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/walk-through.md")), @"```console\n\$ parkway (.*)\n((?:.*\n)*?)```");

        Assert.Equal(7, steps.Count);
        foreach (Match step in steps)
        {
            Outcome outcome = Programs.Run([.. step.Groups[1].Value.Split(' ').Select(arg => Regex.IsMatch(arg, @"\.(csv|html)$") ? PathOf(arg) : arg)]).Exits(0);

            string printed = (outcome.Output + outcome.Error).Replace(Folder + Path.DirectorySeparatorChar, "");
            Assert.All(step.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.Contains(line, printed));
        }
    }
}
