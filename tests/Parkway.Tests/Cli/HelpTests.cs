using System.CommandLine;
using System.CommandLine.Help;
using System.Text.RegularExpressions;
using Parkway.Cli.Commands;

namespace Parkway.Tests.Cli;

/// <summary>The help lists every option once, under headings that put the usual ones first.</summary>
public class HelpTests
{
    [Fact]
    public void EveryCommandListsEachOptionOnce()
    {
        Command[] commands =
        [
            .. typeof(ParkwayCommand).Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(ParkwayCommand)))
                .Select(type => (Command)Activator.CreateInstance(type)),
        ];

        Assert.Contains(commands, command => command.Name == "export");
        Assert.All(commands, command =>
        {
            string help = Programs.Run(command.Name, "--help").Exits(0).Output;
            var listed = Regex.Matches(help, @"^  (?:-., )*(--[a-z-]+)", RegexOptions.Multiline);
            Assert.Equal(
                command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append("--help").Order(),
                listed.Select(match => match.Groups[1].Value).Order());
        });
    }

    [Fact]
    public void TheUsualOptionsComeFirst()
    {
        string help = Programs.Run("build", "--help").Output;
        string[] expected =
        [
            "Options:", "  -o, --output <FILE>", "The guarantee:", "  -t, --stretch <T>", "Weights, risks and nodes:",
            "  --weight <COL>", "  --keep <FILE>", "  --delimiter", "The paper's algorithms:", "  --alpha", "Examples:",
        ];

        Assert.All(expected, line => Assert.Contains($"\n{line}", help));
        Assert.Equal(expected, expected.OrderBy(line => help.IndexOf($"\n{line}", StringComparison.Ordinal)));
    }

    [Fact]
    public void DescriptionsWrapInANarrowTerminalAndLoseNoWord()
    {
        static string Help(int width)
        {
            var action = new HelpAction { MaxWidth = width };
            var command = new BuildCommand { new HelpOption { Action = action } };
            using var text = new StringWriter();
            HelpText.Write(command.Parse("--help"), action, examples: [], text);
            return text.ToString();
        }

        Assert.All(Help(80).Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(Regex.Replace(Help(500), @"\s+", " "), Regex.Replace(Help(80), @"\s+", " "));
    }
}
