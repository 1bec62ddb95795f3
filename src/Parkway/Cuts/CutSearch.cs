using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// Turns faults that break a requirement among some chosen links into a <see cref="Demand"/>. A valid
/// design has a short enough route, which somewhere gets ahead of what the chosen links can do.
/// The links at which that can happen form a cut, and the design has one of them.
/// </summary>
/// <remarks>One object serves one thread for many requirements.</remarks>
/// <param name="candidates">Every link that a design might use.</param>
internal sealed class CutSearch(Design candidates)
{
    /// <summary>A wider cut says too little to repay its cost.</summary>
    private const int MaxCut = 400;

    private const int MaxArcs = 20_000;

    private readonly Problem _problem = candidates.Problem;
    private readonly DistanceBounds _far = new(candidates, MaxArcs);
    private readonly DijkstraState _near = new(candidates.NodeCount);
    private readonly RiskSet _failed = new();
    private readonly RiskSet _spared = new();
    private readonly List<(Arc Arc, double Reached)> _ahead = [];

    // The risks of a cut, and how many of its links each takes down.
    private readonly RiskSet _counted = new();
    private readonly Buffer<int> _counts = new();
    private readonly Buffer<int> _risks = new();
    private long _scanned;

    public long Effort => _scanned + _far.Effort;

    /// <summary>The cuts from both ends of a requirement, under faults that count against it.</summary>
    public List<Demand> Find(in Requirement requirement, ReadOnlySpan<int> faults, bool[] chosen)
    {
        _failed.Reset(faults);
        _spared.ResetToSpared(_problem, requirement);
        List<Demand> demands = [];
        foreach (Requirement direction in (ReadOnlySpan<Requirement>)[requirement, requirement.Reversed()])
        {
            if (CutFromSource(direction, chosen) is List<int> cut)
            {
                demands.Add(Narrow(cut));
            }
        }

        return demands;
    }

    /// <summary>The cut, or null if it is too wide or the chosen links do reach the target.</summary>
    private List<int>? CutFromSource(in Requirement requirement, bool[] chosen)
    {
        _far.Grow(requirement.Target, requirement.Limit, _failed);
        _near.Start(requirement.Source);
        _ahead.Clear();
        long lastScanned = _scanned + MaxArcs;
        while (_near.Next(out int node))
        {
            if (node == requirement.Target || _scanned > lastScanned)
            {
                return null;
            }

            Scan(node, requirement.Limit, chosen);
        }

        var stillAhead = _ahead.Where(step => step.Reached < _near[step.Arc.To]);
        List<int> cut = [.. stillAhead.Select(step => step.Arc.Edge).Distinct()];
        return cut.Count <= MaxCut ? cut : null;
    }

    private void Scan(int node, double limit, bool[] chosen)
    {
        foreach (ref readonly Arc arc in candidates.Arcs(node))
        {
            _scanned++;
            double reached = _near[node] + arc.Weight;
            if (reached > limit)
            {
                break;
            }

            bool isOfUse = reached + _far.AtLeast(arc.To) <= limit && reached < _near[arc.To];
            if (!isOfUse || candidates.RiskCodes.IsDown(arc.RiskCode, _failed))
            {
                continue;
            }

            if (chosen[arc.Edge])
            {
                _near.Reach(arc.To, reached);
            }
            else
            {
                _ahead.Add((arc, reached));
            }
        }
    }

    /// <summary>Spends the faults that are left on the risks that take the most links out of the cut.</summary>
    private Demand Narrow(List<int> cut)
    {
        for (int faults = _failed.Count; faults < _problem.Faults && CommonestRisk(cut) is int risk; faults++)
        {
            cut.RemoveAll(link => _problem.Damages(risk, link));
        }

        return new([.. cut.Order()], 1);
    }

    private int? CommonestRisk(List<int> cut)
    {
        _counted.Truncate(0);
        _counts.Clear();
        int? commonest = null;
        int most = 0;
        foreach (int link in cut)
        {
            foreach (int risk in _problem.ListRisks(link, _risks))
            {
                if (!_spared.Contains(risk) && CountOnceMore(risk) > most)
                {
                    commonest = risk;
                    most++;
                }
            }
        }

        return commonest;
    }

    private int CountOnceMore(int risk)
    {
        if (_counted.Add(risk))
        {
            _counts.Add(0);
        }

        return ++_counts[_counted.IndexOf(risk)];
    }
}
