using System.Runtime.CompilerServices;

namespace Parkway.Search;

/// <summary>
/// Decides whether an edge <i>relies</i> on a link: whether some faults spare the edge and leave it
/// a short enough route, but none that avoids the link. The edge may be that link itself.
/// </summary>
/// <remarks>
/// It packs and branches as <see cref="FaultSearch"/> does, and keeps the detours. When it finds no
/// reliance they are a certificate: the edge relies on no link outside them.
/// One object serves one thread for many edges.
/// </remarks>
internal sealed class RelianceSearch(LinkTable links, double tolerance, long workLimit, CancellationToken cancellation)
{
    private readonly PathSearch _search = new(links);
    private readonly DetourPool _pool = new(links);
    private readonly RiskSet _spared = new(links.RiskCount);
    private int _edge;
    private double _limit;
    private long _stepsLeft;
    private long _scanned;

    /// <summary>The links of the detours found since <see cref="Begin"/>, with repeats.</summary>
    public ReadOnlySpan<int> Certificate => _pool.Links;

    public long Effort => _search.Effort + _scanned;

    /// <summary>Turns to another edge.</summary>
    public RelianceSearch Begin(int edge)
    {
        _pool.Clear();
        _edge = edge;
        _limit = links.Problem.Allowed(links.Graph.Weights[edge]) * tolerance;
        return this;
    }

    /// <summary>
    /// <see cref="Finding.Broken"/> if the edge relies on the link. With <see cref="LinkTable.None"/>
    /// it only gathers the certificate.
    /// </summary>
    public Finding Without(int link)
    {
        _search.Without = link;
        _search.Failed.Truncate(0);
        _spared.ResetTo(links.Problem, _edge);
        _stepsLeft = workLimit;
        return Branch(links.Problem.Faults);
    }

    /// <summary>After <see cref="Finding.Broken"/>: the faults, less any that can be left out, and what losing the link does then.</summary>
    public Reliance Explain()
    {
        List<int> faults = [.. _search.Failed.Members];
        foreach (int risk in faults.ToArray())
        {
            faults.Remove(risk);
            _search.Failed.Reset([.. faults]);
            if (double.IsFinite(_search.Any(_edge, _limit)))
            {
                faults.Add(risk);
            }
        }

        _search.Failed.Reset([.. faults]);
        return new([.. faults], _edge, _search.Shortest(_edge));
    }

    private Finding Branch(int budget)
    {
        cancellation.ThrowIfCancellationRequested();
        if (--_stepsLeft < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Finding.Undecided;
        }

        _scanned += 4 * _pool.Count;
        int detour = _pool.Narrowest(_search, _spared, _limit);
        if (detour < 0 && (detour = Search()) < 0)
        {
            return LinkWouldServe() ? Finding.Broken : Finding.Safe;
        }

        if (budget == 0 || Outnumber(budget, detour))
        {
            return Finding.Safe;
        }

        var (failed, spared) = (_search.Failed.Count, _spared.Count);
        foreach (int risk in _pool.Risks(_pool.Narrowest(_search, _spared, _limit)))
        {
            if (!_spared.Contains(risk))
            {
                _search.Failed.Add(risk);
                if (Branch(budget - 1) is not Finding.Safe and Finding finding)
                {
                    return finding;
                }

                // Every set of faults with this risk is settled, so later branches spare it.
                _search.Failed.Truncate(failed);
                _spared.Add(risk);
            }
        }

        _spared.Truncate(spared);
        return Finding.Safe;
    }

    /// <summary>Whether more detours than <paramref name="budget"/> share no risk, or one has none.</summary>
    private bool Outnumber(int budget, int detour)
    {
        int failed = _search.Failed.Count;
        int known = 0;
        for (int disjoint = 1; detour >= 0 && disjoint <= budget && _pool.Width(detour, _spared) > 0; disjoint++)
        {
            foreach (int risk in _pool.Risks(detour))
            {
                if (!_spared.Contains(risk))
                {
                    _search.Failed.Add(risk);
                }
            }

            while (known < _pool.Count && !_pool.IsOpen(known, _search))
            {
                known++;
            }

            detour = known < _pool.Count ? known : Search();
        }

        _search.Failed.Truncate(failed);
        return detour >= 0;
    }

    private int Search()
    {
        _stepsLeft--;
        double length = _search.Any(_edge, _limit);
        return double.IsFinite(length) ? _pool.Add(_search.Path, length) : -1;
    }

    private bool LinkWouldServe()
    {
        int link = _search.Without;
        _search.Without = LinkTable.None;
        bool serves = link != LinkTable.None && (links.Edges[link] == _edge || double.IsFinite(_search.Any(_edge, _limit)));
        _search.Without = link;
        return serves;
    }
}

/// <summary>Under these faults and without a link, the best route between an edge's ends is this long, which is too long.</summary>
internal sealed record Reliance(int[] Faults, int Edge, double Distance);
