using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Decides all the pairs of one source at once, with a <see cref="RouteTree"/>, and remembers which are safe. That
/// holds until the design loses a link.
/// </summary>
/// <remarks>
/// Unlike the other filters it is exact, so it also clears pairs that have almost no room, as under a small slack.
/// </remarks>
internal sealed class RouteFilter
{
    /// <summary>With more faults, the disjoint detours of a search for each pair settle them sooner.</summary>
    private const int MaxFaults = 2;

    /// <summary>A tree costs about as much as searching for this many pairs.</summary>
    private const int MinOpen = 32;

    /// <summary>A source gets a tree once the other filters leave it a pair for this many nodes.</summary>
    private const int NodesPerPending = 256;

    private readonly Design _design;
    private readonly Requirements _requirements;
    private readonly PairList _list;
    private readonly Workers _workers;
    private readonly PerWorker<RouteTree> _trees;
    private readonly PerWorker<BestLengths> _best;
    private readonly bool[] _safe;

    // How many links the design had when each source last got a tree.
    private readonly int[] _linksAtTree;

    private RouteFilter(SafetyCheck check, PairProblem problem, Workers workers)
    {
        _design = check.Design;
        _requirements = check.Requirements;
        _list = problem.List;
        _workers = workers;
        _trees = new(workers, () => new(check.Design, workers.Cancellation));
        _best = new(workers, () => new(problem, workers.Cancellation));
        _safe = new bool[_list.Count];
        _linksAtTree = new int[check.Design.NodeCount];
    }

    /// <summary>The filter for a check, or null if it would not pay.</summary>
    public static RouteFilter? For(SafetyCheck check, Workers workers) =>
        check.Design.Problem is PairProblem { Faults: <= MaxFaults } problem ? new(check, problem, workers) : null;

    /// <summary>Drops the pairs that an earlier tree has proved safe.</summary>
    public void DropKnown(PendingTier pending)
    {
        foreach (ref int number in pending.Numbers.Span)
        {
            number = _safe[number] ? -1 : number;
        }

        pending.DropMarked();
    }

    /// <summary>Grows a tree for each source with enough pending pairs, and drops those that are safe.</summary>
    public void Sift(PendingTier pending)
    {
        var counts = new int[_design.NodeCount];
        foreach (int number in pending.Numbers.Span)
        {
            counts[_list.Graph.Sources[number]]++;
        }

        _workers.For(counts.Length, chunk: 1, (worker, source, _) =>
        {
            if (counts[source] > counts.Length / NodesPerPending && _linksAtTree[source] != _design.Count)
            {
                Decide(source, _trees[worker], _best[worker]);
            }
        });
        DropKnown(pending);
    }

    private void Decide(int source, RouteTree tree, BestLengths best)
    {
        int first = _list.Starts[source];
        int[] open = [.. Enumerable.Range(first, _list.Starts[source + 1] - first).Where(number => !_safe[number])];
        if (open.Length < MinOpen)
        {
            return;
        }

        var broken = new bool[_list.Starts[source + 1] - first];
        best.Begin();
        tree.Explore(source, _list.Graph.Targets, open, failed: [], _design.Problem.Faults, Visit);
        Array.ForEach(open, number => _safe[number] = !broken[number - first]);
        _linksAtTree[source] = _design.Count;

        bool Visit(int number)
        {
            ref bool isBroken = ref broken[number - first];
            isBroken = isBroken || IsTooLong(_requirements[number], tree, best);
            return !isBroken;
        }
    }

    private static bool IsTooLong(in Requirement pair, RouteTree tree, BestLengths best)
    {
        double distance = tree[pair.Target];
        if (IsWithin(pair.Limit))
        {
            return false;
        }

        if (tree.Failed.Count == 0)
        {
            return true;
        }

        double length = best.Of(pair, tree.Failed);
        return double.IsFinite(length) && !IsWithin(pair.Rule!.LimitFor(length));

        bool IsWithin(double limit) => distance <= Math.Min(limit, double.MaxValue);
    }
}
