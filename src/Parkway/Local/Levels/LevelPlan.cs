using Parkway.Support;

namespace Parkway.Local.Levels;

/// <summary>
/// What all vertices agree on without talking: the levels, who is a center at each, and how long
/// its parks may be. It follows from the node count, the guarantee and the seed.
/// </summary>
/// <remarks>
/// The paper's level i has centers at the rate n^(-i/k) and parks of i hops. Half steps before
/// level 1 and after level k − 1 allow no longer parks than the whole step beside them. They pay
/// where weights differ, since a path of several light edges can then stand in for one heavy hop.
/// </remarks>
internal sealed class LevelPlan
{
    private readonly long _seed;
    private readonly List<double> _rates = [1];
    private readonly List<int> _reaches = [0];

    public LevelPlan(int nodeCount, double stretch, int faults, long seed)
    {
        _seed = seed;
        Faults = faults;

        // Beyond about log n levels, more stretch removes no more edges.
        int k = (int)Math.Min((OddStretch(stretch) + 1) / 2, Math.Max(2, Math.Log2(nodeCount + 1.0) / 2));
        Stretch = (2 * k) - 1;
        if (k == 1)
        {
            return;
        }

        AddLevel(0.5, reach: 1);
        for (int i = 1; i < k; i++)
        {
            AddLevel(i, reach: i);
        }

        AddLevel(k - 0.5, reach: k - 1);

        void AddLevel(double step, int reach)
        {
            _rates.Add(Math.Pow(nodeCount, -step / k));
            _reaches.Add(reach);
        }
    }

    private LevelPlan(int faults, long seed, int stretch) => (Faults, _seed, Stretch) = (faults, seed, stretch);

    public int Faults { get; }

    /// <summary>The odd stretch that the levels achieve.</summary>
    public int Stretch { get; }

    public int LevelCount => _rates.Count;

    /// <summary>The paper's own k levels, without half steps, where each center stays one with probability <paramref name="rate"/>.</summary>
    public static LevelPlan OfPaper(int k, double rate, int faults, long seed)
    {
        var plan = new LevelPlan(faults, seed, (2 * k) - 1);
        for (int i = 1; i < k; i++)
        {
            plan._rates.Add(plan._rates[^1] * rate);
            plan._reaches.Add(i);
        }

        return plan;
    }

    /// <summary>The largest odd integer within <paramref name="stretch"/>.</summary>
    public static double OddStretch(double stretch) => Math.Min(stretch, (2 * Math.Floor((stretch - 1) / 2)) + 1);

    /// <summary>Whether a vertex is a center at a level. Each level's centers are among the previous one's.</summary>
    public bool IsCenter(int vertex, int level) => level < _rates.Count && Hashing.Fraction(_seed, vertex) < _rates[level];

    /// <summary>At this level, no path in an edge's parks weighs more than this many times the edge.</summary>
    public int Reach(int level) => _reaches[level];

    /// <summary>At the last level nothing is postponed, and in <c>parks</c> only the lower endpoint decides an edge.</summary>
    public bool IsLast(int level) => level == LevelCount - 1;
}
