using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>What a <see cref="FaultSearch"/> found out about an edge.</summary>
internal enum Finding : byte
{
    /// <summary>Whatever fails, a short enough detour survives.</summary>
    Safe,

    /// <summary>Some faults spare the edge and leave no short enough detour.</summary>
    Broken,

    /// <summary>The work limit ran out first.</summary>
    Undecided,
}

/// <summary>
/// Decides exactly whether some f faults break an edge in H, and finds them.
/// </summary>
/// <remarks>
/// It collects detours that share no risk, since more of them than faults make the edge safe. If
/// they run out, any breaking faults must hit the detour with the fewest risks, so it fails each
/// of those in turn and recurses. Detours are remembered, so most branches end without a search.
/// One object serves one thread for many edges.
/// </remarks>
internal sealed class FaultSearch(Subgraph spanner, CancellationToken cancellation)
{
    private readonly DetourSearch _search = new(spanner);

    // The risks of the detours found so far, end to end.
    private readonly Buffer<int> _risks = new();
    private readonly Buffer<int> _starts = new();

    // Stacks that the recursion shares: detours that survive, and risks to restore.
    private readonly Buffer<int> _surviving = new();
    private readonly Buffer<int> _bans = new();
    private readonly Buffer<int> _spares = new();

    private readonly Buffer<int> _faults = new();
    private bool[] _banned = [];
    private bool[] _spared = [];
    private int _source;
    private int _target;
    private double _limit;
    private long _stepsLeft;
    private long _scanned;

    /// <summary>After <see cref="Finding.Broken"/>, the risks whose failure breaks the edge.</summary>
    public ReadOnlySpan<int> Faults => _faults.Span;

    /// <summary>The cost so far, in arcs scanned or their equivalent.</summary>
    public long Effort => _search.Effort + (_scanned / 4);

    /// <summary>Decides an edge within <paramref name="workLimit"/> steps, each a search or a branch.</summary>
    public Finding Decide(int edge, long workLimit)
    {
        Begin(edge);
        Problem problem = spanner.Problem;
        Spare(problem.EdgeColors(edge));
        Spare(problem.NodeRisks(_source));
        Spare(problem.NodeRisks(_target));
        _stepsLeft = workLimit;
        _risks.Clear();
        _starts.Clear();
        _starts.Add(0);
        _surviving.Clear();
        return Branch(problem.Faults, 0);
    }

    /// <summary>Whether these faults, which must spare the edge, leave it no short enough detour.</summary>
    public bool Breaks(int edge, ReadOnlySpan<int> faults)
    {
        Begin(edge);
        Ban(faults);
        return !_search.Find(_source, _target, _limit, _banned);
    }

    private void Begin(int edge)
    {
        Unban(0);
        Unspare(0);
        if (_banned.Length < spanner.RiskLimit)
        {
            _banned = new bool[Math.Min(2L * spanner.RiskLimit, Array.MaxLength)];
            _spared = new bool[_banned.Length];
        }

        // Detours list their risks from the source. Starting at the end with fewer edges makes
        // the first descent cut that end off, which is how most edges break.
        FlatGraph graph = spanner.Problem.Graph;
        _source = spanner.Degree(graph.Sources[edge]) <= spanner.Degree(graph.Targets[edge]) ? graph.Sources[edge] : graph.Targets[edge];
        _target = graph.Opposite(edge, _source);
        _limit = spanner.Limit(edge);
    }

    /// <summary>
    /// Looks for up to <paramref name="budget"/> more faults that, with the banned ones, break the edge.
    /// The detours that avoid the banned ones are those of <c>_surviving</c> from <paramref name="first"/>.
    /// </summary>
    private Finding Branch(int budget, int first)
    {
        if (Pack(budget, first, out int narrowest) is Finding settled)
        {
            return settled;
        }

        int spares = _spares.Count;
        int bans = _bans.Count;
        for (int i = _starts[narrowest]; i < _starts[narrowest + 1]; i++)
        {
            int risk = _risks[i];
            if (_spared[risk])
            {
                continue;
            }

            if (--_stepsLeft < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                return Finding.Undecided;
            }

            int end = _surviving.Count;
            int known = _starts.Count - 1;
            Ban([risk]);
            KeepSurvivors(first, end, risk);
            Finding finding = Branch(budget - 1, end);
            if (finding != Finding.Safe)
            {
                return finding;
            }

            // No breaking faults include this risk, so later branches treat it as unable to fail.
            // What the branch found avoids our faults too.
            Unban(bans);
            Spare([risk]);
            _surviving.Count = end;
            for (int detour = known; detour < _starts.Count - 1; detour++)
            {
                _surviving.Add(detour);
            }
        }

        Unspare(spares);
        return Finding.Safe;
    }

    /// <summary>Tries to settle a branch with disjoint detours. Failing that, names the one to branch on.</summary>
    private Finding? Pack(int budget, int first, out int narrowest)
    {
        narrowest = -1;
        if (budget == 0 && first < _surviving.Count)
        {
            return Finding.Safe;
        }

        int width = int.MaxValue;
        for (int i = first; i < _surviving.Count; i++)
        {
            Narrow(_surviving[i], ref narrowest, ref width);
        }

        int bans = _bans.Count;
        int disjoint = narrowest >= 0 && TryBan(narrowest) ? 1 : 0;
        for (int i = first; i < _surviving.Count && disjoint <= budget; i++)
        {
            disjoint += TryBan(_surviving[i]) ? 1 : 0;
        }

        while (disjoint <= budget && width > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (--_stepsLeft < 0)
            {
                return Finding.Undecided;
            }

            if (!_search.Find(_source, _target, _limit, _banned))
            {
                if (_bans.Count - bans <= budget)
                {
                    _faults.Clear();
                    _faults.AddRange(_bans.Span);
                    return Finding.Broken;
                }

                Unban(bans);
                return null;
            }

            int detour = Remember();
            Narrow(detour, ref narrowest, ref width);
            TryBan(detour);
            disjoint++;
        }

        Unban(bans);
        return Finding.Safe;
    }

    private ReadOnlySpan<int> Detour(int detour) => _risks.Span[_starts[detour].._starts[detour + 1]];

    /// <summary>Stores the path just found, with each of its risks once, and returns its number.</summary>
    private int Remember()
    {
        int bans = _bans.Count;
        foreach (ref readonly int code in _search.Path.Span)
        {
            Ban(spanner.Risks(in code));
        }

        _risks.AddRange(_bans.Span[bans..]);
        Unban(bans);
        _starts.Add(_risks.Count);
        _surviving.Add(_starts.Count - 2);
        return _starts.Count - 2;
    }

    private void Narrow(int detour, ref int narrowest, ref int width)
    {
        int fallible = 0;
        ReadOnlySpan<int> risks = Detour(detour);
        _scanned += risks.Length;
        foreach (int risk in risks)
        {
            fallible += _spared[risk] ? 0 : 1;
        }

        if (fallible < width)
        {
            (narrowest, width) = (detour, fallible);
        }
    }

    private void KeepSurvivors(int first, int end, int failed)
    {
        _scanned += 4 * (end - first);
        for (int i = first; i < end; i++)
        {
            if (!Detour(_surviving[i]).Contains(failed))
            {
                _surviving.Add(_surviving[i]);
            }
        }
    }

    /// <summary>Bans the detour's fallible risks, unless one of them is banned already.</summary>
    private bool TryBan(int detour)
    {
        int bans = _bans.Count;
        foreach (int risk in Detour(detour))
        {
            if (_banned[risk])
            {
                Unban(bans);
                return false;
            }

            if (!_spared[risk])
            {
                _banned[risk] = true;
                _bans.Add(risk);
            }
        }

        return true;
    }

    private void Ban(ReadOnlySpan<int> risks) => Set(_banned, _bans, risks);

    private void Spare(ReadOnlySpan<int> risks) => Set(_spared, _spares, risks);

    private void Unban(int keep) => Restore(_banned, _bans, keep);

    private void Unspare(int keep) => Restore(_spared, _spares, keep);

    private static void Set(bool[] flags, Buffer<int> stack, ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (!flags[risk])
            {
                flags[risk] = true;
                stack.Add(risk);
            }
        }
    }

    private static void Restore(bool[] flags, Buffer<int> stack, int keep)
    {
        while (stack.Count > keep)
        {
            flags[stack[--stack.Count]] = false;
        }
    }
}
