using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// Turns faults that break a requirement among some chosen links into a <i>cut</i>: candidates of which every valid
/// design has one.
/// </summary>
/// <remarks>
/// One search measures how far the chosen links get from the source. A second comes back from the target over all
/// candidates, and holds out each link that would complete a short enough route. What is left has no such route, so
/// the links held out are a cut. Each of them completes a route alone, so none can be left out of it.
/// One object serves one thread for many requirements.
/// </remarks>
/// <param name="candidates">Every link that a design might use.</param>
/// <param name="maxArcs">
/// The most arcs that each search reads. Beyond, a cut is wider than it need be, or is lost.
/// </param>
internal sealed class CutSearch(Design candidates, long maxArcs)
{
    private const int PopWork = 8;

    private readonly DijkstraState _near = new(candidates.NodeCount);
    private readonly DijkstraState _far = new(candidates.NodeCount);
    private readonly Buffer<int> _cut = new();

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// The cut nearest to the source, ascending. It is null if the chosen links do reach the target, or too far.
    /// </summary>
    /// <param name="requirement">The pair and its limit, which no longer follows a rule.</param>
    /// <param name="failed">Faults that count against the requirement.</param>
    /// <param name="chosen">Some of the candidates.</param>
    public int[]? Find(in Requirement requirement, RiskSet failed, Design chosen)
    {
        if (!MeasureFromSource(requirement, failed, chosen))
        {
            return null;
        }

        _cut.Clear();
        _far.Start(requirement.Target);
        long lastWork = Work + maxArcs;
        while (Work <= lastWork && _far.Next(out int node))
        {
            HoldOutOrFollow(node, requirement, failed);
        }

        if (double.IsFinite(_far.Front))
        {
            HoldOutTowardUnexplored(requirement, failed);
        }

        int[] cut = SortedCut();
        Work += PopWork * cut.Length;

        // Only rounding can put a chosen link into the cut.
        return Array.Exists(cut, chosen.Contains) ? null : cut;
    }

    /// <summary>The links held out, each once.</summary>
    private int[] SortedCut()
    {
        Span<int> links = _cut.Span;
        links.Sort();
        int count = 0;
        foreach (int link in links)
        {
            if (count == 0 || link != links[count - 1])
            {
                links[count++] = link;
            }
        }

        return links[..count].ToArray();
    }

    /// <summary>Returns false if the chosen links reach the target, or the search has grown too large.</summary>
    private bool MeasureFromSource(in Requirement requirement, RiskSet failed, Design chosen)
    {
        _near.Start(requirement.Source);
        long lastWork = Work + maxArcs;
        while (_near.Next(out int node))
        {
            if (node == requirement.Target || Work > lastWork)
            {
                return false;
            }

            Work += PopWork;
            foreach (ref readonly Arc arc in chosen.Arcs(node, requirement.IsReversed))
            {
                double reached = _near[node] + arc.Weight;
                if (reached > requirement.Limit)
                {
                    break;
                }

                Work++;
                bool leadsOn = chosen.Relays(arc.To) || arc.To == requirement.Target;
                if (reached < _near[arc.To] && leadsOn && !chosen.RiskCodes.IsDown(arc.RiskCode, failed))
                {
                    _near.Reach(arc.To, reached);
                }
            }
        }

        return true;
    }

    private void HoldOutOrFollow(int node, in Requirement requirement, RiskSet failed)
    {
        // A finite limit keeps the unreached, at infinity, out of range.
        double limit = Math.Min(requirement.Limit, double.MaxValue);
        double distance = _far[node];
        ReadOnlySpan<Arc> arcs = candidates.Arcs(node, !requirement.IsReversed);
        int position = 0;
        for (; position < arcs.Length && distance + arcs[position].Weight <= limit; position++)
        {
            ref readonly Arc arc = ref arcs[position];
            double reached = distance + arc.Weight;
            bool completes = reached + _near[arc.To] <= limit;
            if ((!completes && reached >= _far[arc.To]) || candidates.RiskCodes.IsDown(arc.RiskCode, failed))
            {
                continue;
            }

            if (completes)
            {
                _cut.Add(arc.Edge);
            }
            else if (candidates.Relays(arc.To))
            {
                _far.Reach(arc.To, reached);
            }
        }

        Work += (2 * PopWork) + position;
    }

    /// <summary>
    /// A route through nodes that the search from the target did not get to must somewhere get ahead of the chosen
    /// links, and is then still as far from the target as that search's front.
    /// </summary>
    private void HoldOutTowardUnexplored(in Requirement requirement, RiskSet failed)
    {
        double front = _far.Front;
        foreach (int node in _near.Taken)
        {
            foreach (ref readonly Arc arc in candidates.Arcs(node, requirement.IsReversed))
            {
                double reached = _near[node] + arc.Weight;
                if (reached + front > requirement.Limit)
                {
                    break;
                }

                Work++;
                if (reached < _near[arc.To] && !candidates.RiskCodes.IsDown(arc.RiskCode, failed))
                {
                    _cut.Add(arc.Edge);
                }
            }
        }
    }
}
