using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>
/// Baswana-Sen, edge by edge. An undecided edge carries one path to a center (invariant BS2), and a
/// vertex keeps one edge for each center that it reaches.
/// </summary>
/// <remarks>In place of the global rule, it postpones as soon as it has a path to a center that really was sampled.</remarks>
internal sealed class BaswanaSenVertex(PaperAlgorithm algorithm) : PaperVertex(algorithm)
{
    private readonly HashSet<int> _reached = [];
    private Park? _onward;

    protected override void Begin()
    {
        _reached.Clear();
        _onward = null;
    }

    protected override Decision Decide(Park theirs)
    {
        ParkPath their = theirs.Paths[0];
        if (_reached.Contains(their.Center))
        {
            return Decision.Safe;
        }

        if (_onward is not null)
        {
            return Decision.Postpone(_onward, servesRest: true);
        }

        _reached.Add(their.Center);
        _onward = IsSampled(their.Center) ? new([Prepend(their)]) : null;
        return Decision.Keep;
    }
}
