using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>
/// Turns a failure that breaks an edge among some chosen links into a <see cref="Demand"/>. A valid
/// spanner has a short enough route, which somewhere gets ahead of what the chosen links can do.
/// The links at which that can happen form a cut, and the spanner has one of them.
/// </summary>
/// <remarks>One object serves one thread for many edges.</remarks>
internal sealed class CutSearch(LinkTable links)
{
    /// <summary>A wider cut says too little to repay its cost.</summary>
    private const int MaxCut = 400;

    private const int MaxHops = 20_000;

    private readonly Surroundings _far = new(links, MaxHops);
    private readonly Wave _near = new(links.Graph.NodeCount);
    private readonly RiskSet _failed = new(links.RiskCount);
    private readonly RiskSet _spared = new(links.RiskCount);
    private readonly List<(Hop Hop, double Reached)> _ahead = [];
    private readonly int[] _tally = new int[links.RiskCount];
    private long _scanned;

    public long Effort => _scanned + _far.Effort;

    /// <summary>The cuts from both ends of a link, under faults that spare it.</summary>
    public Demand[] Find(int link, int[] faults, bool[] chosen)
    {
        int edge = links.Edges[link];
        var (source, target) = (links.Graph.Sources[edge], links.Graph.Targets[edge]);
        double limit = links.Problem.Allowed(links.Graph.Weights[edge]) * EdgeBound.Margin;
        _failed.Reset(faults);
        _spared.Reset(links.Risks(link));
        return [.. new[] { Cut(source, target, limit, chosen), Cut(target, source, limit, chosen) }.OfType<List<int>>().Select(Narrow)];
    }

    /// <summary>The cut from one end, or null if it is too wide or the chosen links do reach the other.</summary>
    private List<int>? Cut(int source, int target, double limit, bool[] chosen)
    {
        _far.Grow(target, limit, _failed);
        _near.Start(source);
        _ahead.Clear();
        long deadline = _scanned + MaxHops;
        while (_near.Next(out int node))
        {
            if (node == target || _scanned > deadline)
            {
                return null;
            }

            Scan(node, limit, chosen);
        }

        List<int> cut = [.. _ahead.Where(step => step.Reached < _near[step.Hop.To]).Select(step => step.Hop.Link).Distinct()];
        return cut.Count <= MaxCut ? cut : null;
    }

    private void Scan(int node, double limit, bool[] chosen)
    {
        foreach (ref readonly Hop hop in links.Hops(node))
        {
            _scanned++;
            double reached = _near[node] + hop.Weight;
            if (reached > limit)
            {
                break;
            }

            if (reached + _far.AtLeast(hop.To) > limit || reached >= _near[hop.To] || links.IsDown(hop.Link, _failed))
            {
                continue;
            }

            if (chosen[hop.Link])
            {
                _near.Reach(hop.To, reached);
            }
            else
            {
                _ahead.Add((hop, reached));
            }
        }
    }

    /// <summary>Spends the faults that are left on the risks that take the most links out of the cut.</summary>
    private Demand Narrow(List<int> cut)
    {
        for (int faults = _failed.Count; faults < links.Problem.Faults && Commonest(cut) is >= 0 and int risk; faults++)
        {
            cut.RemoveAll(link => links.Risks(link).Contains(risk));
        }

        return new([.. cut.Order()], 1);
    }

    private int Commonest(List<int> cut)
    {
        var (commonest, most) = (-1, 0);
        foreach (int link in cut)
        {
            foreach (int risk in links.Risks(link))
            {
                (commonest, most) = !_spared.Contains(risk) && ++_tally[risk] > most ? (risk, _tally[risk]) : (commonest, most);
            }
        }

        foreach (int link in cut)
        {
            foreach (int risk in links.Risks(link))
            {
                _tally[risk] = 0;
            }
        }

        return commonest;
    }
}
