using System.Globalization;

namespace Parkway.Formats.Messages;

/// <summary>Numbers rounded for people, alike in every locale. Files for programs keep every digit.</summary>
internal static class Figures
{
    /// <summary>A length or a total weight, to about six digits.</summary>
    public static string Length(double length) => length switch
    {
        >= 1e5 and < 1e15 => Format(length, "N0"),
        >= 1e3 and < 1e5 => Format(length, "#,0.##"),
        _ => Format(length, "G6"),
    };

    /// <summary>A lower bound, with the digits of a <see cref="Length"/>, rounded down so that it stays one.</summary>
    public static string AtLeast(double bound)
    {
        double step = bound switch
        {
            >= 1e5 and < 1e15 => 1,
            >= 1e3 and < 1e5 => 0.01,
            _ => Math.Pow(10, Math.Floor(Math.Log10(bound)) - 5),
        };

        // The margin keeps a bound such as 0.3, which a double has as slightly less, from losing a step.
        return Length(step > 0 && double.IsFinite(step) ? Math.Floor(bound / step * (1 + 1e-15)) * step : bound);
    }

    public static string Stretch(double stretch) => double.IsFinite(stretch) ? Format(stretch, "0.000") : "inf";

    /// <summary>A finite factor or mean in a sentence, where only 1 is shown as 1.</summary>
    public static string Factor(double factor) => Format(factor, factor is > 1 and < 1.01 ? "0.#########" : "#,0.##");

    /// <summary>A stretch that breaks a limit, rounded up so that it still does.</summary>
    public static string StretchRoundedUp(double stretch) => Format(Math.Ceiling(1000 * stretch) / 1000, "0.###");

    /// <summary>A part of a whole in percent. Nothing of nothing is all of it.</summary>
    public static string Share(double part, double whole)
    {
        double percent = whole == 0 ? 100 : 100 * part / whole;
        return Format(percent, percent is > 0 and < 0.1 ? "0.####" : "0.#") + "%";
    }

    /// <summary>An upper bound in percent, rounded up so that it stays one. Only 0 is shown as 0.</summary>
    public static string AtMost(double share) =>
        share == 0 ? "0%" : Format(Math.Max(1, Math.Ceiling((1000 * share) - 1e-9)) / 10, "#,0.#") + "%";

    private static string Format(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
