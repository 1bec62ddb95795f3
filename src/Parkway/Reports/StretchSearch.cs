using System.Runtime.CompilerServices;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>What a <see cref="StretchSearch"/> looks for.</summary>
/// <param name="Failed">Risks that are down in any case.</param>
/// <param name="Size">How many more fail.</param>
/// <param name="Floor">Only a stretch above this is of interest. If it is infinite, only being cut off is.</param>
/// <param name="Bars">For each risk, a stretch that failures with it must exceed too. A risk with an infinite bar is left alone.</param>
internal sealed record Quest(int[] Failed, int Size, double Floor, double[] Bars);

/// <summary>
/// Finds the sets of faults that stretch one edge too far. Such faults must hit every shorter detour,
/// so it tries only the risks of one: a few, however many the graph has.
/// One object serves one thread for many edges.
/// </summary>
internal sealed class StretchSearch(LinkTable links, CancellationToken cancellation)
{
    private readonly PathSearch _search = new(links);
    private readonly DetourPool _pool = new(links);
    private readonly RiskSet _spared = new(links.RiskCount);
    private Quest _quest = new([], 0, 1, []);
    private List<Outcome> _found = [];
    private int _edge;
    private double _deadline;
    private long _scanned;

    private long Effort => _search.Effort + _scanned;

    /// <summary>Returns what it found for an edge that survives the quest's failed risks, and whether that is all.</summary>
    public (List<Outcome> Found, bool Complete) Run(int edge, Quest quest, Budget budget)
    {
        long before = Effort;
        (_edge, _quest, _found, _deadline) = (edge, quest, [], before + budget.PerEdge);
        _pool.Clear();
        _spared.ResetTo(links.Problem, edge);
        _search.Failed.Reset(quest.Failed);
        bool complete = Branch(quest.Size, quest.Floor);
        budget.Spend(Effort - before);
        return (_found, complete);
    }

    private bool Branch(int left, double bar)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Effort > _deadline || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return false;
        }

        int detour = Detour(bar, record: left == 0);
        if (left == 0 || detour < 0)
        {
            return true;
        }

        var (failed, spared) = (_search.Failed.Count, _spared.Count);
        foreach (int risk in _pool.Risks(detour))
        {
            if (!_spared.Contains(risk) && double.IsFinite(_quest.Bars[risk]))
            {
                _search.Failed.Add(risk);
                if (!Branch(left - 1, Math.Max(bar, _quest.Bars[risk])))
                {
                    return false;
                }

                _search.Failed.Truncate(failed);
                _spared.Add(risk);
            }
        }

        _spared.Truncate(spared);
        return true;
    }

    /// <summary>A surviving detour that is within the bar, or else the shortest; -1 if there is none.</summary>
    private int Detour(double bar, bool record)
    {
        double weight = links.Graph.Weights[_edge];
        double limit = Stretched.Limit(bar, weight);
        _scanned += 4 * (1 + _pool.Count);
        if (_pool.Narrowest(_search, _spared, limit) is >= 0 and int known)
        {
            return known;
        }

        double length = _search.Any(_edge, limit);
        if (double.IsInfinity(length))
        {
            length = _search.Shortest(_edge);
            if (record)
            {
                _found.Add(new([.. _search.Failed.Members.ToArray().Order()], new(_edge, length, length / weight)));
            }
        }

        return double.IsFinite(length) ? _pool.Add(_search.Path, length) : -1;
    }
}
