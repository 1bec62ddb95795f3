using System.CommandLine;
using System.CommandLine.Help;
using Parkway.Cli.Options;

namespace Parkway.Cli.Commands;

/// <summary>Writes a command's help, with its options under their headings, and its examples.</summary>
/// <remarks>System.CommandLine knows no headings. So it writes the help without the options that have one.</remarks>
internal static class HelpText
{
    private const string Gap = "  ";

    // In a very narrow terminal, lines that run over are easier to read than a column of single words.
    private const int LeastRoom = 24;

    public static void Write(ParseResult parsed, HelpAction help, string[] examples, TextWriter text)
    {
        Option[] grouped =
            [.. parsed.CommandResult.Command.Options.Where(option => !option.Hidden && Heading.Of(option) is not null)];
        Array.ForEach(grouped, option => option.Hidden = true);
        parsed.Invoke(new() { Output = text, Error = text });
        foreach (Heading heading in Heading.All)
        {
            if (Array.FindAll(grouped, option => Heading.Of(option) == heading) is [_, ..] options)
            {
                text.WriteLine($"{heading.Title}:");
                WriteColumns(options, help.MaxWidth, text);
                text.WriteLine();
            }
        }

        text.WriteLine("Examples:");
        Array.ForEach(examples, example => text.WriteLine(Gap + example));
    }

    private static void WriteColumns(Option[] options, int width, TextWriter text)
    {
        int labelWidth = options.Max(option => Label(option).Length);
        int room = Math.Max(LeastRoom, width - labelWidth - (2 * Gap.Length));
        foreach (Option option in options)
        {
            foreach (var (number, line) in Wrap(option.Description ?? "", room).Index())
            {
                string label = number == 0 ? Label(option) : "";
                text.WriteLine(Gap + label.PadRight(labelWidth) + Gap + line);
            }
        }
    }

    /// <summary>An option's names and its value, as in "-t, --stretch &lt;T&gt;".</summary>
    private static string Label(Option option)
    {
        string names = string.Join(", ", option.Aliases.Prepend(option.Name).OrderBy(name => name.Length));
        string value = option.HelpName is null ? "" : $" <{option.HelpName}>";
        return names + value + (option.Required ? " (REQUIRED)" : "");
    }

    private static IEnumerable<string> Wrap(string sentence, int room)
    {
        string line = "";
        foreach (string word in sentence.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > room)
            {
                yield return line;
                line = "";
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        yield return line;
    }
}
