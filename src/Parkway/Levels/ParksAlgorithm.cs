using Parkway.Graphs;

namespace Parkway.Levels;

/// <summary>The practical <c>parks</c>, whose vertices are <see cref="ParksVertex"/>.</summary>
internal sealed class ParksAlgorithm(Problem problem, long seed)
    : LevelAlgorithm(new(problem.Graph.NodeCount, problem.Stretch, problem.Faults, seed), LevelPlan.OddStretch(problem.Stretch))
{
    public override bool ReusesPaths => true;

    protected override Charge LastCharge => Charge.LowerVertex;

    public override ILevelVertex NewVertex() => new Vertex(new(Plan, problem.Graph.NodeCount));

    private sealed class Vertex(ParksVertex vertex) : ILevelVertex
    {
        public Handover Decide(IVertexView view, int level, Handover previous) => vertex.Decide(view, level, previous);
    }
}
