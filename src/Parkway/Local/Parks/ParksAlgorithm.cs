using Parkway.Local.Levels;
using Parkway.Model;

namespace Parkway.Local.Parks;

/// <summary>The practical <c>parks</c>, whose vertices are <see cref="ParksVertex"/>.</summary>
internal sealed class ParksAlgorithm(Problem problem, long seed)
    : LevelAlgorithm(new(problem.Graph.NodeCount, problem.Stretch, problem.Faults, seed), LevelPlan.OddStretch(problem.Stretch))
{
    public override bool ReusesPaths => true;

    protected override Charge LastCharge => Charge.LowerVertex;

    public override ILevelVertex NewVertex() => new ParksVertex(Plan, problem.Graph.NodeCount);
}
