using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Gives a broken pair a route within its limit by adding the fewest links, and among those the ones that make the
/// shortest route.
/// </summary>
/// <remarks>
/// After round k of the search, each node has its distance from the source with at most k new links. A round follows
/// one input arc from the nodes that the round before has improved, and then the design's links, by Dijkstra's
/// algorithm. The input's best route is within the limit, so the search always ends in a route.
/// </remarks>
/// <param name="design">The design, which it adds to.</param>
/// <param name="input">The design that has every edge.</param>
internal sealed class Mender(Design design, Design input)
{
    private const int NoStep = -1;

    private readonly double[] _distances = [.. Enumerable.Repeat(double.PositiveInfinity, design.NodeCount)];
    private readonly Buffer<Step> _steps = new();
    private readonly MinHeap _queue = new();
    private readonly RiskSet _failed = new();
    private Requirement _requirement;

    /// <summary>Returns false if it has added nothing, as when every route needs a link at a full node.</summary>
    /// <param name="broken">A requirement that is pinned to the faults.</param>
    /// <param name="faults">The faults that break it.</param>
    /// <param name="hasRoom">Says whether a node may get one more link.</param>
    public bool Mend(in Requirement broken, ReadOnlySpan<int> faults, Func<int, bool> hasRoom)
    {
        Start(broken.Forward(), faults);
        List<int> improved = [];
        int last = FollowLinks(improved);
        while (last == NoStep && improved.Count > 0)
        {
            improved.ForEach(step => FollowNewLinks(step, hasRoom));
            improved.Clear();
            last = FollowLinks(improved);
        }

        int before = design.Count;
        for (int step = last; step != NoStep; step = _steps[step].Previous)
        {
            if (_steps[step].Edge is int edge and not FlatGraph.NoEdge && !design.Contains(edge))
            {
                design.Add(edge);
            }
        }

        return design.Count > before;
    }

    private void Start(in Requirement requirement, ReadOnlySpan<int> faults)
    {
        foreach (Step step in _steps.Span)
        {
            _distances[step.Node] = double.PositiveInfinity;
        }

        _steps.Clear();
        _queue.Clear();
        _failed.Reset(faults);
        _requirement = requirement;
        Take(new(requirement.Source, 0, NoStep, FlatGraph.NoEdge));
    }

    /// <summary>Lists the steps that improve a node, and returns the one that reaches the target, if any does.</summary>
    private int FollowLinks(List<int> improved)
    {
        while (_queue.Count > 0)
        {
            int number = _queue.Pop();
            Step step = _steps[number];
            if (step.Distance > _distances[step.Node])
            {
                continue;
            }

            if (step.Node == _requirement.Target)
            {
                return number;
            }

            improved.Add(number);
            Follow(design, number, hasRoom: null);
        }

        return NoStep;
    }

    private void FollowNewLinks(int from, Func<int, bool> hasRoom)
    {
        if (hasRoom(_steps[from].Node))
        {
            Follow(input, from, hasRoom);
        }
    }

    private void Follow(Design links, int from, Func<int, bool>? hasRoom)
    {
        var (node, distance, _, _) = _steps[from];
        foreach (ref readonly Arc arc in links.Arcs(node))
        {
            double reached = distance + arc.Weight;
            if (reached > _requirement.Limit)
            {
                break;
            }

            bool isOfUse = reached < _distances[arc.To] && (links.Relays(arc.To) || arc.To == _requirement.Target);
            if (isOfUse && !links.RiskCodes.IsDown(arc.RiskCode, _failed) && hasRoom?.Invoke(arc.To) != false)
            {
                Take(new(arc.To, reached, from, arc.Edge));
            }
        }
    }

    private void Take(Step step)
    {
        _distances[step.Node] = step.Distance;
        _queue.Push(step.Distance, _steps.Count);
        _steps.Add(step);
    }

    /// <summary>A way to a node: the step before it, and the edge between them.</summary>
    private readonly record struct Step(int Node, double Distance, int Previous, int Edge);
}
