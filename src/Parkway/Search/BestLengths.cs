using Parkway.Model;

namespace Parkway.Search;

/// <summary>The input's distances under faults, for a caller that asks about one source after another.</summary>
/// <remarks>
/// A few questions are quickest with a search each. Where a fault lengthens or cuts many routes of one source, a
/// <see cref="RouteTree"/> of the input answers them all at once. One object serves one thread.
/// </remarks>
internal sealed class BestLengths(PairProblem problem, CancellationToken cancellation)
{
    /// <summary>A tree costs about as much as this many searches. A dense input makes it dearer.</summary>
    private readonly long _searchesPerTree = 8 + (problem.Graph.EdgeCount / (problem.Graph.NodeCount + 1L));

    private RouteTree? _tree;
    private long _asked;
    private long _searches;

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work => (_searches * Yardstick.Work) + (_tree?.Work ?? 0);

    /// <summary>Turns to another source.</summary>
    public void Begin() => _asked = 0;

    /// <summary>The length of a pair's best route, or infinity. No risk of its ends may have failed.</summary>
    public double Of(in Requirement pair, RiskSet failed)
    {
        _asked++;
        if (_asked < _searchesPerTree)
        {
            _searches++;
            return problem.BestRoute(pair, failed)?.Length ?? double.PositiveInfinity;
        }

        _tree ??= new(problem.Yardstick.Input, cancellation);
        if (_asked == _searchesPerTree)
        {
            _tree.Start(pair.Source);
        }

        _tree.FailOnly(failed.Members);
        return _tree[pair.Target];
    }
}
