namespace Parkway.Local.Levels;

/// <summary>Which endpoints decide an edge at a level.</summary>
internal enum Charge
{
    /// <summary>Both. The edge stays if either keeps it, and goes on only if both postpone it.</summary>
    Both,

    /// <summary>The one with the lower number.</summary>
    LowerVertex,

    /// <summary>The one with the lower <see cref="ILevelVertex.Rank"/>, or on a tie the lower number.</summary>
    LowerRank,
}

/// <summary>The code that a vertex runs. It sees nothing but an <see cref="IVertexView"/>. One object serves one thread for many vertices.</summary>
internal interface ILevelVertex
{
    /// <summary>Decides the view's edges, given what the same vertex handed over from the level before.</summary>
    Handover Decide(IVertexView view, int level, Handover previous);

    /// <summary>The vertex's rank under <see cref="Charge.LowerRank"/>, from a view of all its undecided edges.</summary>
    int Rank(IVertexView view, int level) => 0;
}

/// <summary>One run of a level-based algorithm: all that threads or the simulator need to know of it.</summary>
/// <param name="plan">The levels and their centers.</param>
/// <param name="stretch">The stretch that the result is said to have.</param>
internal abstract class LevelAlgorithm(LevelPlan plan, double stretch)
{
    public LevelPlan Plan => plan;

    public double Stretch => stretch;

    /// <summary>Whether vertices read the parks along edges kept earlier, and the weights of paths.</summary>
    public virtual bool ReusesPaths => false;

    /// <summary>Whether vertices read <see cref="ParkPath.CenterColor"/>.</summary>
    public virtual bool ReadsCenterColors => false;

    /// <summary>The size above which the result calls for another run.</summary>
    public virtual long SizeLimit => long.MaxValue;

    protected virtual Charge LastCharge => Charge.Both;

    public static bool TakesCharge(int vertex, int rank, int neighbor, int neighborRank) => rank < neighborRank || (rank == neighborRank && vertex < neighbor);

    public Charge ChargeAt(int level) => plan.IsLast(level) ? LastCharge : Charge.Both;

    public abstract ILevelVertex NewVertex();

    /// <summary>What the vertices counted, after the run.</summary>
    public virtual LevelStatistics? Statistics() => null;
}
