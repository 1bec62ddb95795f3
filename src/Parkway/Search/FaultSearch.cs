using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// Decides exactly whether a design meets a requirement under any f faults. It returns the faults that break it, or
/// detours of which any f faults spare one.
/// </summary>
/// <remarks>
/// It collects detours that share no risk, since more of them than faults prove safety. If they run out, any breaking
/// faults must hit the detour with the fewest risks, so it fails each of those in turn and recurses. That takes up to
/// r^f branches for detours of r risks, but detours are remembered, so most branches end without a search.
/// Where the limit follows the input's best route, more faults only raise it. So they still have to hit a detour to
/// break it, and the input is asked only once no detour is left within the limit so far.
/// One object serves one thread for many requirements, and the design may change between them.
/// </remarks>
internal sealed class FaultSearch(Design design, CancellationToken cancellation)
{
    private const int NoDetour = -1;

    private readonly PathSearch _paths = new(design);

    // The risks that do not count against the requirement, and then those that earlier branches have settled.
    private readonly RiskSet _spared = new();

    // A stack that the recursion shares: for each open branch, the detours that survive its faults.
    private readonly Buffer<int> _surviving = new();

    private Requirement _requirement;
    private FaultGoal _goal = FaultGoal.Any;
    private long _stepsLeft;
    private double _lastWork;
    private long _risksRead;
    private bool _wasTurned;

    /// <summary>After <see cref="Finding.Broken"/>, the counterexample.</summary>
    public ReadOnlySpan<int> Faults => _paths.Failed.Members;

    /// <summary>After <see cref="Finding.Broken"/>, the requirement as it was given, pinned to those faults.</summary>
    public Requirement Broken => Pin(_wasTurned ? _requirement.Reversed() : _requirement)!.Value;

    /// <summary>After <see cref="Finding.Safe"/>, the proof. It holds in every design that has these links.</summary>
    public DetourPool Detours { get; } = new(design);

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Effort"/>. It is the same on every run.</summary>
    public long Effort => _paths.Effort + (_risksRead / 4);

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>. It is the same on every run.</summary>
    public long Work => _paths.Work + _risksRead;

    private RiskSet Failed => _paths.Failed;

    /// <summary>Decides a requirement within <paramref name="workLimit"/> steps, each a search or a branch.</summary>
    public Finding Decide(in Requirement requirement, long workLimit)
    {
        Begin(FromSparserEnd(requirement));
        _wasTurned = _requirement.IsReversed != requirement.IsReversed;
        return Search(FaultGoal.Any, workLimit);
    }

    /// <summary>
    /// Decides whether the requirement of one of the design's own links would be met without that link.
    /// </summary>
    public Finding DecideWithoutItsEdge(in Requirement requirement, long workLimit)
    {
        Begin(requirement);
        return Search(new() { Without = requirement.Edge }, workLimit);
    }

    /// <summary>Whether these faults, none of which the requirement spares, leave it no short enough detour.</summary>
    public bool Breaks(in Requirement requirement, ReadOnlySpan<int> faults)
    {
        Failed.Reset(faults);
        _paths.Without = FlatGraph.NoEdge;
        return HasNoDetour(FromSparserEnd(requirement));
    }

    /// <summary>Turns to another requirement, and forgets the detours.</summary>
    public void Begin(in Requirement requirement)
    {
        _requirement = requirement;
        _wasTurned = false;
        Detours.Clear();
    }

    /// <summary>
    /// Pursues a goal for the requirement of <see cref="Begin"/>, with the help of all detours since.
    /// </summary>
    public Finding Search(FaultGoal goal, long workLimit)
    {
        _goal = goal;
        _stepsLeft = workLimit;
        _lastWork = Work + goal.MaxWork;
        _spared.ResetToSpared(design.Problem, _requirement);
        _paths.Without = goal.Without;
        Failed.Reset(goal.AlreadyFailed);
        _surviving.Clear();
        for (int detour = 0; detour < Detours.Count; detour++)
        {
            bool isDown = Failed.ContainsAny(Detours.Risks(detour)) || Detours.Edges(detour).Contains(goal.Without);
            if (!isDown && Detours.Length(detour) <= _requirement.Limit)
            {
                _surviving.Add(detour);
            }
        }

        return Branch(goal.Faults ?? design.Problem.Faults, _requirement.Limit, 0);
    }

    /// <summary>After <see cref="Finding.Broken"/>, drops every fault that the counterexample can do without.</summary>
    /// <returns>The search for paths, set to the faults that are left.</returns>
    public PathSearch MinimizeFaults()
    {
        List<int> faults = [.. Faults];
        int before;

        // A fault that has gone may lower a limit that follows a rule, and so make an earlier one needless too.
        do
        {
            before = faults.Count;
            foreach (int risk in faults.ToArray())
            {
                faults.Remove(risk);
                Failed.Reset([.. faults]);
                if (!HasNoDetour(_requirement) || !_goal.Accepts(_paths))
                {
                    faults.Add(risk);
                }
            }
        }
        while (faults.Count < before && _requirement.Rule is not null);

        Failed.Reset([.. faults]);
        return _paths;
    }

    /// <summary>
    /// After <see cref="Finding.Broken"/>, the input's route that sets the limit under those faults, and the length of
    /// the design's best route then.
    /// </summary>
    public (BestRoute Best, double Distance) Measure()
    {
        Requirement broken = Broken.Forward();
        double[] weights = design.Problem.Graph.Weights;
        double best = broken.Route?.Sum(edge => weights[edge]) ?? weights[broken.Edge];
        _paths.FindShortest(broken.Source, broken.Target);
        return (new(broken.Source, broken.Target, best, broken.Edge), _paths.LengthFromSource());
    }

    private bool HasNoDetour(in Requirement requirement) =>
        Pin(requirement) is Requirement pinned && !_paths.FindAny(pinned);

    /// <summary>The requirement under the faults so far, or null if they waive it.</summary>
    private Requirement? Pin(in Requirement requirement)
    {
        if (requirement.Rule is null)
        {
            return requirement;
        }

        _risksRead += Yardstick.Work;
        return design.Problem.Pin(requirement, Failed);
    }

    /// <summary>The limit under the faults so far, given one that it is not below, or null if they waive it.</summary>
    private double? LimitNow(double least) => _requirement.Rule is null ? least : LimitByRule(least);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double? LimitByRule(double least) =>
        Pin(_requirement) is Requirement pinned ? Math.Max(least, pinned.Limit) : null;

    /// <summary>
    /// Detours list their risks from the source. Starting at the end with fewer links makes the first descent cut
    /// that end off, which is how most requirements break.
    /// </summary>
    private Requirement FromSparserEnd(in Requirement requirement) =>
        design.Degree(requirement.Source) <= design.Degree(requirement.Target) ? requirement : requirement.Reversed();

    /// <summary>
    /// Looks for up to <paramref name="faultsLeft"/> more faults that, with those so far, meet the goal.
    /// The detours that survive so far are those of <c>_surviving</c> from <paramref name="first"/>.
    /// </summary>
    private Finding Branch(int faultsLeft, double limit, int first)
    {
        if (Pack(faultsLeft, limit, first, out int narrowest) is Finding settled)
        {
            return settled;
        }

        if (narrowest == NoDetour && LimitNow(limit) is var risen && risen != limit)
        {
            return risen is double higher ? Branch(faultsLeft, higher, first) : Finding.Safe;
        }

        if (narrowest == NoDetour && _goal.FindLongerDetour(_paths, faultsLeft))
        {
            narrowest = Remember();
        }

        if (narrowest == NoDetour || faultsLeft == 0)
        {
            return Finding.Safe;
        }

        int spared = _spared.Count;
        foreach (int risk in Detours.Risks(narrowest))
        {
            if (_spared.Contains(risk) || _goal.LimitAfter(risk, limit) is not double limitAfter)
            {
                continue;
            }

            Finding finding = Fail(risk, faultsLeft, limitAfter, first);
            if (finding != Finding.Safe)
            {
                return finding;
            }

            // Every set of faults with this risk is settled, so later branches treat it as unable to fail.
            _spared.Add(risk);
        }

        _spared.Truncate(spared);
        return Finding.Safe;
    }

    /// <summary>Searches the branch in which one more risk fails. If that is safe, the risk is restored.</summary>
    private Finding Fail(int risk, int faultsLeft, double limit, int first)
    {
        if (!TakeStep() || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Finding.Undecided;
        }

        int failed = Failed.Count;
        int end = _surviving.Count;
        int known = Detours.Count;
        Failed.Add(risk);
        _risksRead += 4 * (end - first);
        for (int i = first; i < end; i++)
        {
            int detour = _surviving[i];
            if (!Detours.Risks(detour).Contains(risk) && Detours.Length(detour) <= limit)
            {
                _surviving.Add(detour);
            }
        }

        Finding finding = Branch(faultsLeft - 1, limit, end);
        if (finding != Finding.Safe)
        {
            return finding;
        }

        // What the branch found avoids the faults before it too.
        Failed.Truncate(failed);
        _surviving.Count = end;
        for (int detour = known; detour < Detours.Count; detour++)
        {
            _surviving.Add(detour);
        }

        return Finding.Safe;
    }

    /// <summary>
    /// Tries to settle a branch with disjoint detours. Failing that, names the one to branch on, if any.
    /// </summary>
    private Finding? Pack(int faultsLeft, double limit, int first, out int narrowest)
    {
        narrowest = NoDetour;
        if (faultsLeft == 0 && first < _surviving.Count)
        {
            return Finding.Safe;
        }

        int width = int.MaxValue;
        for (int i = first; i < _surviving.Count; i++)
        {
            CompareWidth(_surviving[i], ref narrowest, ref width);
        }

        // Failing all risks of the packed detours makes the next one that is found share none with them.
        int failed = Failed.Count;
        int disjoint = narrowest != NoDetour && TryPack(narrowest) ? 1 : 0;
        for (int i = first; i < _surviving.Count && disjoint <= faultsLeft; i++)
        {
            disjoint += TryPack(_surviving[i]) ? 1 : 0;
        }

        while (disjoint <= faultsLeft && width > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!TakeStep())
            {
                return Finding.Undecided;
            }

            if (!_paths.FindAny(_requirement with { Limit = limit }))
            {
                // The packed risks are a counterexample themselves, if they are few enough.
                int allowed = _goal.FollowsRoute ? 0 : faultsLeft;
                if (Failed.Count - failed <= allowed && LimitNow(limit) == limit && _goal.Accepts(_paths))
                {
                    return Finding.Broken;
                }

                Failed.Truncate(failed);
                return null;
            }

            int detour = Remember();
            CompareWidth(detour, ref narrowest, ref width);
            TryPack(detour);
            disjoint++;
        }

        Failed.Truncate(failed);
        return Finding.Safe;
    }

    private bool TakeStep()
    {
        _stepsLeft--;
        return _stepsLeft >= 0 && Work <= _lastWork;
    }

    /// <summary>Stores the path just found, and returns its number.</summary>
    private int Remember()
    {
        int detour = Detours.Add(_paths.Path, _paths.Length, _goal.FollowsRoute);
        _surviving.Add(detour);
        return detour;
    }

    /// <summary>Takes a detour for the narrowest if fewer of its risks can fail.</summary>
    private void CompareWidth(int detour, ref int narrowest, ref int width)
    {
        int fallible = 0;
        ReadOnlySpan<int> risks = Detours.Risks(detour);
        _risksRead += risks.Length;
        foreach (int risk in risks)
        {
            fallible += _spared.Contains(risk) ? 0 : 1;
        }

        if (fallible < width)
        {
            narrowest = detour;
            width = fallible;
        }
    }

    /// <summary>Fails those risks of a detour that can fail, unless one of them has failed already.</summary>
    private bool TryPack(int detour)
    {
        int failed = Failed.Count;
        foreach (int risk in Detours.Risks(detour))
        {
            if (!_spared.Contains(risk) && !Failed.Add(risk))
            {
                Failed.Truncate(failed);
                return false;
            }
        }

        return true;
    }
}
