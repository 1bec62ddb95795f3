namespace Parkway.Local.Paper;

/// <summary>The constants of one level.</summary>
/// <param name="Alpha">α_i, for the global score of the parks that edges carry.</param>
/// <param name="Beta">β_i, for both their scores.</param>
/// <param name="GrowingAlpha">α̂_i, for the global score of the park that a vertex builds.</param>
/// <param name="GrowingBeta">β̂_i, for the same score, before it is multiplied by ρ.</param>
/// <param name="LocalBeta">β_i / D, for the local score of that park.</param>
internal sealed record LevelConstants(Rational Alpha, Rational Beta, Rational GrowingAlpha, Rational GrowingBeta, Rational LocalBeta);

/// <summary>The paper's four score functions at one level: gsc and lsc, and the same with a hat.</summary>
internal sealed record LevelScores(ScoreFunction Global, ScoreFunction Local, ScoreFunction GrowingGlobal, ScoreFunction GrowingLocal);

/// <summary>The constants of <c>parks-paper</c>, and what the proofs make of them.</summary>
/// <param name="Levels">Those of each of the k levels.</param>
/// <param name="Rate">The sampling rate p.</param>
/// <param name="Rho">The paper's ρ.</param>
internal sealed record ParkConstants(LevelConstants[] Levels, double Rate, Rational Rho)
{
    private const int D = 16;

    // With one β for all, a vertex gathers this many times the paths that a sampled park needs.
    private const int Surplus = 3;

    // The small constants: a batch expects this many sampled centers, and p^k is this many times the paper's.
    private const int Margin = 4;

    private int K => Levels.Length;

    /// <summary>The constants that the options name, where the paper's own rate is <paramref name="paperRate"/>.</summary>
    public static ParkConstants From(PaperOptions options, int k, int nodeCount, double paperRate)
    {
        bool small = options.Constants == PaperConstants.Small;
        double rate = options.SamplingRate ?? (small ? Math.Min(1, Math.Pow(Margin, 1.0 / k) * paperRate) : paperRate);

        // The paper leaves the factor in ρ = p / Θ(k (log n + k²)) open. It is 1 here.
        Rational rho = options.Rho is double given ? Rational.Of(given)
            : Rational.Of(rate) / Rational.Of(small ? Margin : k * (Math.Log2(Math.Max(nodeCount, 1)) + (k * k)));
        double? alpha = options.Alpha ?? (small ? 2 : null);
        double? beta = options.Beta ?? (small ? 1 : null);
        return new([.. Enumerable.Range(0, k).Select(level => Override(Published(k, level), level, alpha, beta))], rate, rho);
    }

    public LevelScores ScoresAt(int level, int faults)
    {
        LevelConstants at = Levels[level];
        return new(
            new(at.Alpha, at.Beta, faults, level),
            new(2, at.Beta, faults, level),
            new(at.GrowingAlpha, at.GrowingBeta * Rho, faults, level + 1),
            new(2, at.LocalBeta, faults, level + 1));
    }

    /// <summary>
    /// The proofs' bound on the expected size under vertex colors. Before the last level it is the
    /// Keep Lemma's. At the last, each center allows 8·D edges of Type 1 and 32·D of Type 2.
    /// </summary>
    public Rational ExpectedSizeBound(int nodeCount, int faults)
    {
        Rational perVertex = 40 * Levels[^1].Beta / Levels[^1].LocalBeta * LastCenters(nodeCount);
        foreach (LevelConstants at in Levels[..^1])
        {
            perVertex += 8 * at.GrowingAlpha * Math.Max(faults, 1) * at.Beta / (at.GrowingBeta * Rho);
        }

        return perVertex * nodeCount;
    }

    /// <summary>The inequalities in the proofs that these constants break, each under the name of its lemma.</summary>
    public List<string> UnmetAssumptions(int nodeCount, bool vertexColors)
    {
        int[] all = [.. Enumerable.Range(0, K)];
        int[] postponing = all[..^1];
        (bool Holds, string Text)[] assumptions =
        [
            (Levels.All(at => at.Alpha > 8), "alpha above 8 (Safe Lemma)"),
            (Levels.All(at => 4 * at.LocalBeta <= at.Beta), "a local beta that falls fourfold within a level (No Overshooting Lemma)"),
            ((vertexColors ? postponing : all).All(i => GlobalGrowth(Levels[i]) <= new Rational(1, 2)), "a tiny rho, which takes an astronomical n (No Overshooting Lemma)"),
            (postponing.All(AlphaFallsEnough), "an alpha that falls steeply from level to level (Linkful Map Lemma)"),
            (postponing.All(i => 16 * Levels[i].GrowingBeta <= Levels[i + 1].Beta && 2 * Levels[i + 1].Beta <= Levels[i].LocalBeta), "a beta that falls from level to level (Park Sampling)"),
            (K == 1 || Rational.Of(Rate) >= Rho * Rational.Of(Math.Log(Math.Max(nodeCount, 1))), "p / rho of at least ln n (Park Sampling)"),
            (vertexColors || 2 * Levels[^1].GrowingBeta * Rho * LastCenters(nodeCount) < Levels[^1].LocalBeta, "few enough centers at the last level (Last Level Lemma)"),
        ];
        return [.. assumptions.Where(assumption => !assumption.Holds).Select(assumption => assumption.Text)];
    }

    private static LevelConstants Published(int k, int i)
    {
        Rational d = D;
        return new(d.Pow(10 * k * ((4 * k) - (2 * i))), d.Pow(-2 * i), d.Pow(10 * k * ((4 * k) - (2 * i) - 1)), d.Pow((-2 * i) - 5), d.Pow((-2 * i) - 1));
    }

    private static LevelConstants Override(LevelConstants constants, int level, double? alpha, double? beta)
    {
        if (alpha is double a)
        {
            constants = constants with { Alpha = Rational.Of(a), GrowingAlpha = Rational.Of(a) };
        }

        // The park of level 0 is a single path, which must be full.
        return beta is double b ? constants with { Beta = level == 0 ? 1 : Rational.Of(b), GrowingBeta = Rational.Of(b) / Surplus, LocalBeta = Rational.Of(b) } : constants;
    }

    private Rational LastCenters(int nodeCount) => nodeCount * Rational.Of(Rate).Pow(K - 1);

    /// <summary>The most that one kept edge can add to a global score.</summary>
    private Rational GlobalGrowth(LevelConstants at) => 2 * at.GrowingBeta * Rho / at.Beta * (at.Alpha / at.GrowingAlpha).Pow(K);

    private bool AlphaFallsEnough(int i)
    {
        Rational factor = ((Rational)2).Pow(i + 6);
        return Levels[i].Alpha >= factor * Levels[i].GrowingAlpha && Levels[i].GrowingAlpha >= factor * Levels[i + 1].Alpha;
    }
}
