using System.CommandLine;
using System.Globalization;
using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Model;

namespace Parkway.Cli.Options;

/// <summary>
/// Declares options as text and converts them here, so that numbers read alike in every locale and
/// every complaint names the option, the value and what is allowed.
/// </summary>
internal static class OptionValues
{
    public static Option<string?> Text(this Command command, string name, string value, string description, params string[] aliases) =>
        Added(command, new Option<string?>(name, aliases) { Description = description, HelpName = value });

    public static Option<string?> InputFile(this Command command, string name, string description) =>
        Added(command, new InputFileOption(name) { Description = description, HelpName = "FILE" });

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> Texts(this Command command, string name, string value, string description) =>
        Added(command, new Option<string[]>(name) { Description = description, HelpName = value });

    public static Option<bool> Flag(this Command command, string name, string description) =>
        Added(command, new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    /// <summary>Lists an option under a heading in the help.</summary>
    public static T Under<T>(this T option, Heading heading)
        where T : Option
    {
        heading.Add(option);
        return option;
    }

    public static Argument<string> Positional(this Command command, string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        return argument;
    }

    /// <summary>The file to write, or null for standard output.</summary>
    public static string? OutputPath(this ParseResult parsed, Option<string?> option) => parsed.GetValue(option) is not "-" and string path ? path : null;

    public static long? Integer(this ParseResult parsed, Option<string?> option, long min, long max = long.MaxValue) => parsed.GetValue(option) switch
    {
        null => null,
        string text when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) && value >= min && value <= max => value,
        string text => throw Invalid(option, text, min == long.MinValue ? "a whole number" : $"a whole number from {min}{(max == long.MaxValue ? "" : $" to {max}")}"),
    };

    /// <summary>A number from <paramref name="min"/>, or "inf".</summary>
    public static double? Number(this ParseResult parsed, Option<string?> option, double min) =>
        parsed.GetValue(option) is string text ? Number(option, text, min) : null;

    public static double Number(Option option, string text, double min) =>
        text.Trim().ToLowerInvariant() is "inf" or "infinity" ? double.PositiveInfinity
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= min ? value
        : throw Invalid(option, text, $"a number from {Phrases.Amount(min)}, such as 2.5, or inf");

    /// <summary>A length or a cost: a finite number from 0, in the unit of some <paramref name="noun"/>.</summary>
    public static double? Amount(this ParseResult parsed, Option<string?> option, string noun)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount);
        if (!isNumber || amount is not (>= 0 and <= FlatGraph.MaxWeight))
        {
            throw Invalid(option, text, $"a plain number from 0 to 1e290, such as 10, in the unit of the {noun}");
        }

        return Math.Abs(amount);
    }

    /// <summary>A time in seconds, or null if there is none or it is as good as infinite.</summary>
    public static TimeSpan? Duration(this ParseResult parsed, Option<string?> option) =>
        parsed.Number(option, min: 0) is < 1e9 and double seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>The position of the option's value among <paramref name="choices"/>.</summary>
    public static int? Choice(this ParseResult parsed, Option<string?> option, params string[] choices) =>
        parsed.GetValue(option) is string text ? Choice(option, text, choices) : null;

    public static int Choice(Option option, string text, params string[] choices) => Array.IndexOf(choices, text.Trim().ToLowerInvariant()) is >= 0 and int index
        ? index
        : throw Invalid(option, text, $"{string.Join(", ", choices[..^1])} or {choices[^1]}");

    public static InputException Invalid(Option option, string text, string allowed) => new($"{option.Name} cannot be {Phrases.Quote(text)}. Give {allowed}.");

    private static T Added<T>(Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}
