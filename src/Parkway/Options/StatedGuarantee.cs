using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>The guarantee that a result speaks of, with the defaults filled in.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="Faults">How many faults may happen together.</param>
/// <param name="Fail">What counts as one fault; never <see cref="FaultKinds.Automatic"/>.</param>
internal readonly record struct StatedGuarantee(double Stretch, int Faults, FaultKinds Fail)
{
    public double Slack { get; init; }

    /// <summary>The listed pairs, or null if there is no list.</summary>
    public RequiredPair[]? Pairs { get; init; }

    /// <summary>Whether the pairs that are not listed need a route too. Without a list, they do.</summary>
    public bool AllPairs { get; init; } = true;

    public bool IsDirected { get; init; }

    /// <summary>How many nodes carry no routes.</summary>
    public int NoRelayNodes { get; init; }

    /// <summary>Whether the guarantee must be checked pair by pair, since it does not follow edge by edge.</summary>
    public bool IsByPairs =>
        !AllPairs || HasOwnLimits || (Slack > 0 && double.IsFinite(Stretch));

    /// <summary>How many listed pairs have a limit of their own.</summary>
    public int LimitedPairs => Pairs?.Count(pair => pair.Limit is not null) ?? 0;

    public bool HasOwnLimits => LimitedPairs > 0;

    /// <summary>Whether it asks for a stretch alone, between all nodes of an undirected graph that all relay.</summary>
    public bool IsPlain => Slack == 0 && Pairs is null && !IsDirected && NoRelayNodes == 0;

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

    /// <summary>
    /// The longest route allowed between two nodes, given the input's best, or null if they need none.
    /// </summary>
    public double? Allowed(int source, int target, double best, double margin = 1)
    {
        bool isDirected = IsDirected;
        var usual = new LengthRule(Stretch, Slack);
        LengthRule[] rules = [.. (Pairs ?? []).Where(IsThis).Select(RuleOf)];
        if (rules.Length == 0 && AllPairs)
        {
            rules = [usual];
        }

        return rules.Min(rule => (double?)(rule with { Margin = margin }).LimitFor(best));

        bool IsThis(RequiredPair pair) =>
            (pair.Source, pair.Target) == (source, target)
            || (!isDirected && (pair.Target, pair.Source) == (source, target));

        LengthRule RuleOf(RequiredPair pair) => pair.Limit is double limit ? LengthRule.Within(limit) : usual;
    }

    /// <summary>The guarantee of some route between the same pairs, however long.</summary>
    public StatedGuarantee ConnectivityOnly() => this with
    {
        Stretch = double.PositiveInfinity,
        Slack = 0,
        Pairs = AllPairs ? null : Array.ConvertAll(Pairs!, pair => new RequiredPair(pair.Source, pair.Target)),
    };

    /// <summary>Options that ask for this guarantee.</summary>
    public T ToOptions<T>()
        where T : GuaranteeOptions, new() =>
        new() { Stretch = Stretch, Slack = Slack, Pairs = Pairs, AllPairs = AllPairs, Faults = Faults, Fail = Fail };

    /// <summary>A phrase such as "stretch 1.5 plus 10 under 2 color or node faults".</summary>
    public override string ToString()
    {
        string promise = DescribePromise();
        if (Faults == 0)
        {
            return $"{promise} without faults";
        }

        string kinds = string.Join(" or ", Kinds(Fail, plural: false));
        return $"{promise} under {Describe.Count(Faults, $"{kinds} fault")}";
    }

    private string DescribePromise()
    {
        string slack = Slack > 0 ? $" plus {Describe.Number(Slack)}" : "";
        string usual = double.IsFinite(Stretch) ? $"stretch {Describe.Number(Stretch)}{slack}" : "connectivity";
        int limited = LimitedPairs;
        int others = (Pairs?.Length ?? 0) - limited;
        string limits = $"the limits of {Describe.Count(limited, "pair")}";
        if (AllPairs)
        {
            return limited == 0 ? usual : $"{limits}, and {usual} between all others,";
        }

        string chosen = $"{usual} between {Describe.Count(others, "pair")}";
        if (limited == 0)
        {
            return chosen;
        }

        return others == 0 ? limits : $"{limits}, and {chosen},";
    }
}
