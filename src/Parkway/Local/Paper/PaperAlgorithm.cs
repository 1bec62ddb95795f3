using Parkway.Local.Levels;
using Parkway.Model;

namespace Parkway.Local.Paper;

/// <summary>A run of one of the paper's four algorithms, and the check that it suits the problem.</summary>
internal class PaperAlgorithm : LevelAlgorithm
{
    private readonly Func<PaperAlgorithm, PaperVertex> _newVertex;

    protected PaperAlgorithm(Problem problem, SpannerOptions options, int k, double rate, Func<PaperAlgorithm, PaperVertex> newVertex)
        : base(PlanOf(options, k, rate), options.Algorithm == SpannerAlgorithm.WarmUp ? 3 : LevelPlan.OddStretch(problem.Stretch))
    {
        _newVertex = newVertex;
        Options = options.Paper ?? new();
        Seed = options.Seed;
        Tally = new(k);
        Trials = Options.SampledVoting ? 2 * Log2(problem.Graph.NodeCount) : 0;
    }

    public long Seed { get; }

    public Tally Tally { get; }

    /// <summary>How many paths a sampled vote draws, or 0 if all vote.</summary>
    public int Trials { get; }

    public override long SizeLimit => Options.SizeLimit ?? long.MaxValue;

    protected PaperOptions Options { get; }

    /// <exception cref="UnsupportedProblemException">The algorithm is not for this fault model or stretch.</exception>
    public static PaperAlgorithm Create(Problem problem, SpannerOptions options)
    {
        RiskModel model = RiskModels.Of(problem);
        RiskModels.Require(options.Algorithm, model, problem.Stretch);

        int n = problem.Graph.NodeCount;
        int k = (int)Math.Min((LevelPlan.OddStretch(problem.Stretch) + 1) / 2, MostLevels(options, n));
        bool onVertices = model is RiskModel.VertexColors or RiskModel.Vertices;
        double rate = Math.Pow(Math.Max(1, onVertices ? (double)n / options.Faults : n), -1.0 / k);
        return options.Algorithm switch
        {
            SpannerAlgorithm.ParksPaper => new ScoredAlgorithm(problem, options, ParkConstants.From(options.Paper ?? new(), k, n, rate), onVertices),
            SpannerAlgorithm.WarmUp => new PaperAlgorithm(problem, options, k, rate, algorithm => new WarmUpVertex(algorithm)),
            SpannerAlgorithm.Parter when onVertices => new PaperAlgorithm(problem, options, k, rate, algorithm => new ParterVertex(algorithm)),

            // Without faults, Parter's algorithm is this one.
            _ => new PaperAlgorithm(problem, options, k, rate, algorithm => new BaswanaSenVertex(algorithm)),
        };
    }

    public override ILevelVertex NewVertex() => _newVertex(this);

    public override LevelStatistics Statistics() => new(Tally, []);

    /// <summary>
    /// With log n levels p is a constant, and more remove no more edges. The small constants stop
    /// gaining at half of that, while a level's parks are 2f times as large as those before.
    /// </summary>
    private static int MostLevels(SpannerOptions options, int nodeCount) => options switch
    {
        { Algorithm: SpannerAlgorithm.WarmUp } => 2,
        { Algorithm: SpannerAlgorithm.ParksPaper, Paper.Constants: PaperConstants.Small } => Math.Max(4, (int)Math.Log2(nodeCount + 1.0) / 2),
        _ => Math.Max(2, Log2(nodeCount)),
    };

    // The faults as asked, since the problem's are capped by the number of colors, which no vertex knows.
    private static LevelPlan PlanOf(SpannerOptions options, int k, double rate) =>
        LevelPlan.OfPaper(k, options.Paper?.SamplingRate ?? rate, options.Faults, options.Seed);

    private static int Log2(int nodeCount) => int.Log2(Math.Max(nodeCount - 1, 1)) + 1;
}
