using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Parks;

/// <summary>
/// One vertex's decisions at one level of <c>parks</c>: each undecided edge, lightest first, is
/// found safe, postponed with a park, or kept. It sees nothing but an <see cref="IVertexView"/>.
/// </summary>
/// <remarks>
/// With r the level's <see cref="LevelPlan.Reach"/> and t the stretch, a neighbor's paths weigh at
/// most r·w(e), and ours enter a local park only within (t − r)·w(e). So every walk that
/// <see cref="LocalParks.Joins"/> relies on is within t·w(e). One object serves one thread for many vertices.
/// </remarks>
internal sealed class ParksVertex : ILevelVertex
{
    private readonly LevelPlan _plan;
    private readonly Family _family;
    private readonly LocalParks _local;

    // Paths wait here until the edge in hand is heavy enough for them.
    private readonly WaitingPaths _seeds = new();
    private readonly WaitingPaths _candidates = new();

    // Paths to the next level's centers that are light enough to hand on, and the same as a park.
    private readonly List<ParkPath> _onward = [];
    private Park? _onwardPark;

    private readonly Buffer<int> _edgeRisks = new();
    private readonly Buffer<int> _pathRisks = new();
    private List<ParkPath> _nominated = [];
    private List<(Incident, Park)> _postponed = [];
    private int _level;

    public ParksVertex(LevelPlan plan, int nodeCount)
    {
        _plan = plan;
        _family = new(plan.Faults);
        _local = new(nodeCount, _family);
    }

    /// <summary>Decides the view's edges, given what the same vertex handed over from the level before.</summary>
    public Handover Decide(IVertexView view, int level, Handover previous)
    {
        (_level, _nominated, _postponed, _onwardPark) = (level, [], [], null);
        _local.Clear();
        _onward.Clear();
        _seeds.Clear();
        _candidates.Clear();
        previous.Paths.ForEach(Seed);
        foreach (ref readonly Incident edge in view.Kept())
        {
            _edgeRisks.Clear();
            foreach (ParkPath their in view.Receive(edge, _edgeRisks).Paths)
            {
                Seed(Prepend(edge, their, view.OwnRisks));
            }
        }

        DecideInOrder(view);
        return new(_nominated, _postponed, OnwardPark());
    }

    private void DecideInOrder(IVertexView view)
    {
        for (ReadOnlySpan<Incident> edges; !(edges = view.NextUndecided()).IsEmpty;)
        {
            foreach (ref readonly Incident edge in edges)
            {
                // Once the onward paths serve any edge, all the heavier ones are postponed with them.
                if (AdmitOnward(edge.Weight) && _family.Covers(_onward, []))
                {
                    return;
                }

                Decide(view, edge);
            }
        }

        AdmitOnward(double.MaxValue);
    }

    private void Decide(IVertexView view, in Incident edge)
    {
        while (_seeds.TryTake((_plan.Stretch - _plan.Reach(_level)) * edge.Weight) is ParkPath seed)
        {
            _local.Offer(seed);
        }

        _edgeRisks.Clear();
        Park theirs = view.Receive(edge, _edgeRisks);
        if (_local.Joins(theirs, _edgeRisks.Span))
        {
            view.Discard(edge);
        }
        else if (_onward.Count > 0 && _family.Covers(_onward, _edgeRisks.Span))
        {
            _postponed.Add((edge, OnwardPark()));
        }
        else
        {
            view.Keep(edge);
            foreach (ParkPath their in theirs.Paths)
            {
                ParkPath path = Prepend(edge, their, view.OwnRisks);
                _local.Offer(path);
                Nominate(path);
            }
        }
    }

    private ParkPath Prepend(in Incident edge, ParkPath path, ReadOnlySpan<int> own)
    {
        _pathRisks.Clear();
        Collect(_edgeRisks.Span, own);
        Collect(path.Risks, own);
        return new(path.Center, edge.Weight + path.Weight, _pathRisks.Span.ToArray());
    }

    private void Collect(ReadOnlySpan<int> risks, ReadOnlySpan<int> own)
    {
        foreach (int risk in risks)
        {
            if (!own.Contains(risk) && !_pathRisks.Span.Contains(risk))
            {
                _pathRisks.Add(risk);
            }
        }
    }

    private void Seed(ParkPath path)
    {
        _seeds.Add(path);
        Nominate(path);
    }

    private void Nominate(ParkPath path)
    {
        if (_plan.IsCenter(path.Center, _level + 1))
        {
            _candidates.Add(path);
            _nominated.Add(path);
        }
    }

    /// <summary>Takes in the candidates that an edge of this weight may carry, and returns whether any was of use.</summary>
    private bool AdmitOnward(double weight)
    {
        int before = _onward.Count;
        while (_candidates.Count > 0 && _candidates.TryTake(_plan.Reach(_level + 1) * weight) is ParkPath path)
        {
            if (!_family.Covers(_onward, path.Risks))
            {
                _onward.Add(path);
                _onwardPark = null;
            }
        }

        return _onward.Count > before;
    }

    private Park OnwardPark() => _onwardPark ??= new([.. _onward]);
}
