using System.Numerics;
using Parkway.Local.Levels;
using Parkway.Model;

namespace Parkway.Local.Paper;

/// <summary>A run of <c>parks-paper</c>: what its vertices agree on beforehand.</summary>
internal sealed class ScoredAlgorithm : PaperAlgorithm
{
    private readonly ParkConstants _constants;
    private readonly bool _vertexColors;
    private readonly int _nodeCount;

    // The published scores of a deep level take megabytes, and no edge gets that far.
    private readonly Lazy<LevelScores>[] _scores;

    public ScoredAlgorithm(Problem problem, SpannerOptions options, ParkConstants constants, bool vertexColors)
        : base(problem, options, constants.Levels.Length, constants.Rate, algorithm => new ScoredVertex((ScoredAlgorithm)algorithm))
    {
        (_constants, _vertexColors, _nodeCount) = (constants, vertexColors, problem.Graph.NodeCount);
        _scores = [.. constants.Levels.Select((_, level) => new Lazy<LevelScores>(() => constants.ScoresAt(level, options.Faults)))];
        BatchSize = (int)BigInteger.Min((1 / constants.Rho).Ceiling, int.MaxValue);
        if (vertexColors && Options.Symmetry == SymmetryRule.ClassSize)
        {
            ClassSizes = Enumerable.Range(0, _nodeCount).CountBy(node => problem.NodeRisks(node) is [int color] ? color : PaperVertex.NoColor).ToDictionary();
        }
    }

    /// <summary>The paper's 1/ρ, rounded up.</summary>
    public int BatchSize { get; }

    /// <summary>How many vertices have each color, if that is what breaks symmetry. No vertex could learn it locally.</summary>
    public Dictionary<int, int>? ClassSizes { get; }

    public override bool ReadsCenterColors => _vertexColors && ClassSizes is null;

    public override long SizeLimit => ClassSizes is null || Options.SizeLimit is not null
        ? base.SizeLimit
        : (long)BigInteger.Min(((Rational)2 * _constants.ExpectedSizeBound(_nodeCount, Plan.Faults)).Floor, long.MaxValue);

    protected override Charge LastCharge => _vertexColors ? Charge.LowerRank : Charge.Both;

    public LevelScores ScoresAt(int level) => _scores[level].Value;

    public override LevelStatistics Statistics() => new(Tally, _constants.UnmetAssumptions(_nodeCount, _vertexColors));
}
