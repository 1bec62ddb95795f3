using System.Numerics;

namespace Parkway.Local.Paper;

/// <summary>
/// The paper's (α, β)-score: in the link of J, a path P scores β·(αf)^−|c(P) − J|. Scores are held
/// as whole numbers of one tiny unit, so sums and comparisons are exact whatever the constants.
/// </summary>
internal sealed class ScoreFunction
{
    private readonly BigInteger[] _units;
    private readonly BigInteger _one;
    private readonly BigInteger _half;
    private readonly BigInteger _eighth;
    private readonly BigInteger _destructible;

    /// <summary>Makes the function for paths of at most <paramref name="maxColors"/> colors. Without faults, it takes f = 1.</summary>
    public ScoreFunction(Rational alpha, Rational beta, int faults, int maxColors)
    {
        Rational perColor = alpha * Math.Max(faults, 1);
        _units = new BigInteger[maxColors + 1];
        for (int extra = 0; extra <= maxColors; extra++)
        {
            _units[extra] = BigInteger.Pow(perColor.Numerator, maxColors - extra) * BigInteger.Pow(perColor.Denominator, extra);
        }

        Unit = beta / new Rational(_units[0], 1);
        _one = (1 / Unit).Floor;
        _half = (1 / (2 * Unit)).Floor;
        _eighth = (1 / (8 * Unit)).Ceiling;
        _destructible = (1 / (alpha * Unit)).Floor;
    }

    /// <summary>The score of one unit.</summary>
    public Rational Unit { get; }

    /// <summary>The score, in units, of a path that has this many colors outside the link.</summary>
    public BigInteger Of(int extraColors) => _units[extraColors];

    /// <summary>Whether a score is at most 1, as in every link of a park.</summary>
    public bool FitsPark(BigInteger score) => score <= _one;

    /// <summary>Whether a score is above 1/2.</summary>
    public bool IsFull(BigInteger score) => score > _half;

    /// <summary>Whether a score is at least 1/8, which carries a vote.</summary>
    public bool IsQuorum(BigInteger score) => score >= _eighth;

    /// <summary>Whether a score is above 1/α, the most that f faults outside a link can destroy in a park.</summary>
    public bool HasSurvivor(BigInteger score) => score > _destructible;

    /// <summary>The j for which a positive score is above 2^−j and at most 2^(1 − j).</summary>
    public long Bucket(BigInteger score) => (Unit.Denominator / (score * Unit.Numerator)).GetBitLength();
}
