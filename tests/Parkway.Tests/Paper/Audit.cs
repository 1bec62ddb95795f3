using Parkway.Local.Levels;
using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Tests.Paper;

/// <summary>An edge as a vertex had it in hand.</summary>
internal sealed record Visit(int Level, int Vertex, int Edge, Park Park)
{
    public bool Kept { get; set; }

    public bool Safe { get; set; }
}

/// <summary>Runs an algorithm on the product's own scheduler, and records what every vertex saw and chose, in order.</summary>
internal sealed class Audit : LevelAlgorithm
{
    private readonly LevelAlgorithm _inner;

    public Audit(Problem problem, LevelAlgorithm inner)
        : base(inner.Plan, inner.Stretch)
    {
        _inner = inner;
        Result = new ThreadedRounds(problem, this, new(1, default), null).Run(_ => { });
    }

    public List<Visit> Visits { get; } = [];

    /// <summary>The undecided edges that each vertex was given, those that it postponed unseen among them.</summary>
    public List<(int Level, int Vertex, int Edge)> Offered { get; } = [];

    public int[] Result { get; }

    protected override Charge LastCharge => _inner.ChargeAt(Plan.LevelCount - 1);

    /// <summary>The paper's H_i.</summary>
    public int[] SpannerBefore(int level) => [.. Visits.Where(visit => visit.Kept && visit.Level < level).Select(visit => visit.Edge).Distinct()];

    public override ILevelVertex NewVertex() => new Spy(this, _inner.NewVertex());

    private sealed class Spy(Audit audit, ILevelVertex code) : ILevelVertex, IVertexView
    {
        private IVertexView _view;
        private int _level;

        public int Vertex => _view.Vertex;

        public ReadOnlySpan<int> OwnRisks => _view.OwnRisks;

        public int Rank(IVertexView view, int level) => code.Rank(view, level);

        public Handover Decide(IVertexView view, int level, Handover previous)
        {
            (_view, _level) = (view, level);
            return code.Decide(this, level, previous);
        }

        public ReadOnlySpan<Incident> Kept() => _view.Kept();

        public ReadOnlySpan<Incident> NextUndecided()
        {
            Incident[] edges = [.. _view.NextUndecided()];
            audit.Offered.AddRange(edges.Select(edge => (_level, Vertex, edge.Edge)));
            return edges;
        }

        public Park Receive(in Incident edge, Buffer<int> risks)
        {
            audit.Visits.Add(new(_level, Vertex, edge.Edge, _view.Receive(edge, risks)));
            return audit.Visits[^1].Park;
        }

        public void Keep(in Incident edge)
        {
            audit.Visits[^1].Kept = true;
            _view.Keep(edge);
        }

        public void Discard(in Incident edge)
        {
            audit.Visits[^1].Safe = true;
            _view.Discard(edge);
        }
    }
}
