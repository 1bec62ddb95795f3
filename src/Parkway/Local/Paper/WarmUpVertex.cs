using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>
/// The paper's warm-up, a 3-spanner for edge colors that need not be legal. Level 0 postpones an edge
/// with 2f edges of different colors to centers (Case I), or with one of its own color (Case II).
/// Level 1 counts two-edge paths to each center by their colors.
/// </summary>
/// <remarks>
/// Level 0 looks at the centers that really were sampled, in place of the global rule. All edges
/// without a color are treated as having one more color, and without faults it runs as for one.
/// </remarks>
internal sealed class WarmUpVertex(PaperAlgorithm algorithm) : PaperVertex(algorithm)
{
    private const int Any = -2;
    private const int Monochrome = -3;

    // Level 0: for each color, the lightest kept edge to a sampled center.
    private readonly OrderedDictionary<int, Park> _onward = [];

    // Level 1: how many paths to a center have two given colors, where either may be a wildcard.
    private readonly Dictionary<(int Center, int First, int Second), int> _links = [];

    private long Width => 2L * Math.Max(Faults, 1);

    protected override void Begin()
    {
        _onward.Clear();
        _links.Clear();
    }

    protected override Decision Decide(Park theirs) => Level == 0 ? DecideFirst(theirs.Paths[0]) : DecideLast(theirs.Paths);

    private static int ColorOf(ParkPath edge) => edge.Risks is [int color] ? color : NoColor;

    private Decision DecideFirst(ParkPath neighbor)
    {
        if (_onward.Count == Width)
        {
            return Decision.Postpone(new([.. _onward.Values.Select(park => park.Paths[0])]), servesRest: true);
        }

        if (_onward.TryGetValue(EdgeColor, out Park? sameColor))
        {
            return Decision.Postpone(sameColor, servesRest: false);
        }

        if (IsSampled(neighbor.Center))
        {
            _onward.Add(EdgeColor, new([Prepend(neighbor)]));
        }

        return Decision.Keep;
    }

    private Decision DecideLast(ReadOnlySpan<ParkPath> voters)
    {
        // A path of the edge's own color survives with the edge, so it decides alone.
        for (int i = 0; i < voters.Length; i++)
        {
            voters = ColorOf(voters[i]) == EdgeColor ? voters.Slice(i, 1) : voters;
        }

        int safe = 0;
        foreach (ParkPath voter in voters)
        {
            safe += BreaksRule(voter.Center, ColorOf(voter)) ? 1 : 0;
        }

        if (safe > voters.Length / 2)
        {
            return Decision.Safe;
        }

        // With parallel edges two voters may share a center, so the rule is asked again for each.
        foreach (ParkPath voter in voters)
        {
            if (!BreaksRule(voter.Center, ColorOf(voter)))
            {
                Add(voter.Center, ColorOf(voter));
            }
        }

        Count(voters.Length == 1 ? Step.KeepType2 : Step.KeepType1);
        return Decision.Keep;
    }

    /// <summary>The local rule: a link J holds at most (2f)^(2 − |J|) paths, of which at most (2f)^(1 − |J|) are monochromatic.</summary>
    private bool BreaksRule(int center, int color) =>
        Paths(center, Any, Any) / Width >= Width
        || Paths(center, EdgeColor, Any) >= Width
        || Paths(center, color, Any) >= Width
        || Paths(center, Math.Min(color, EdgeColor), Math.Max(color, EdgeColor)) >= 1
        || (color == EdgeColor && Paths(center, Monochrome, Any) >= Width);

    private void Add(int center, int color)
    {
        Increase(center, Any, Any);
        Increase(center, EdgeColor, Any);
        Increase(center, color == EdgeColor ? Monochrome : color, Any);
        Increase(center, Math.Min(color, EdgeColor), Math.Max(color, EdgeColor));
    }

    private int Paths(int center, int first, int second) => _links.GetValueOrDefault((center, first, second));

    private void Increase(int center, int first, int second) => _links[(center, first, second)] = Paths(center, first, second) + 1;
}
