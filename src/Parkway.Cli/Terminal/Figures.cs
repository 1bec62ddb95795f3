using System.Globalization;

namespace Parkway.Cli.Terminal;

/// <summary>Numbers rounded for people. Files for programs keep every digit.</summary>
internal static class Figures
{
    /// <summary>A length or a total weight, to about six digits.</summary>
    public static string Length(double length) => length.ToString(length is >= 1e5 and < 1e15 ? "N0" : length is >= 1e3 and < 1e5 ? "#,0.##" : "G6", CultureInfo.InvariantCulture);

    public static string Stretch(double stretch) => double.IsFinite(stretch) ? stretch.ToString("0.000", CultureInfo.InvariantCulture) : "inf";

    /// <summary>A part of a whole in percent. Nothing of nothing is all of it.</summary>
    public static string Share(double part, double whole) => (whole == 0 ? 100 : 100 * part / whole) is double share && share is > 0 and < 0.1 ? $"{share:0.####}%" : $"{share:0.#}%";

    /// <summary>An upper bound in percent, rounded up so that it stays one.</summary>
    public static string AtMost(double share) => $"{Math.Ceiling((1000 * share) - 1e-9) / 10:#,0.#}%";
}
