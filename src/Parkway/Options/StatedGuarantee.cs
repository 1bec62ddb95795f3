using Parkway.Support;

namespace Parkway;

/// <summary>The guarantee that a result speaks of, with the defaults filled in.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="Faults">How many faults may happen together.</param>
/// <param name="Fail">What counts as one fault; never <see cref="FaultKinds.Automatic"/>.</param>
internal readonly record struct StatedGuarantee(double Stretch, int Faults, FaultKinds Fail)
{
    /// <summary>The names of some kinds of fault.</summary>
    public static List<string> Kinds(FaultKinds fail, bool plural)
    {
        List<string> kinds = [];
        string[] names = ["color", "edge", "node"];
        for (int bit = 0; bit < names.Length; bit++)
        {
            if (((int)fail & (1 << bit)) != 0)
            {
                kinds.Add(plural ? names[bit] + "s" : names[bit]);
            }
        }

        return kinds;
    }

    /// <summary>A phrase such as "stretch 1.5 under 2 color or node faults".</summary>
    public override string ToString()
    {
        string promise = double.IsPositiveInfinity(Stretch) ? "connectivity" : $"stretch {Describe.Number(Stretch)}";
        if (Faults == 0)
        {
            return $"{promise} without faults";
        }

        string kinds = string.Join(" or ", Kinds(Fail, plural: false));
        return $"{promise} under {Describe.Count(Faults, $"{kinds} fault")}";
    }
}
