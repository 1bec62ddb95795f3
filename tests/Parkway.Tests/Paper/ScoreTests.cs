using System.Numerics;
using Parkway.Local.Levels;
using Parkway.Local.Paper;

namespace Parkway.Tests.Paper;

public class ScoreTests
{
    private static readonly int[] Palette = [0, 1, 2, 3, 4, 5];

    public static TheoryData<double, double, int> Constants => new() { { 2, 1, 1 }, { 2, 0.5, 2 }, { 1.5, 0.3, 3 }, { 9, 0.25, 1 }, { 1e300, 0.1, 2 } };

    [Theory]
    [MemberData(nameof(Constants))]
    public void ScoresAndThresholdsMatchTheDefinition(double alpha, double beta, int faults)
    {
        var (definition, function) = Both(alpha, beta, faults);
        var (paths, park) = Grow(definition, function, seed: 1);

        Assert.All(Oracle.Subsets(Palette, 4), link =>
        {
            Rational score = definition.Score(paths, link);
            BigInteger units = park.Score(0, link);
            Assert.Equal(score, new Rational(units, 1) * function.Unit);
            Assert.Equal((score > Definitions.Half, score >= new Rational(1, 8), score > 1 / definition.Alpha), (park.IsFull(0, link), function.IsQuorum(units), function.HasSurvivor(units)));
            Assert.Equal(Definitions.SubsetsOf(link).Any(subset => park.IsFull(0, subset)), park.HasFullLink(0, link));
            Rational floor = Definitions.Half.Pow(units.IsZero ? 0 : (int)function.Bucket(units));
            Assert.True(units.IsZero || (floor < score && score <= 2 * floor));
        });
    }

    [Theory]
    [MemberData(nameof(Constants))]
    public void ALinkAboveOneOverAlphaHasASurvivor(double alpha, double beta, int faults)
    {
        var (definition, function) = Both(alpha, beta, faults);
        for (int seed = 0; seed < 3; seed++)
        {
            var (paths, park) = Grow(definition, function, seed);
            int[][] links = [.. Oracle.Subsets(Palette, 3).Where(link => function.HasSurvivor(park.Score(0, link)))];

            Assert.NotEmpty(links);
            Assert.All(links, link => Assert.False(Definitions.CanAllFail([.. paths.Where(path => link.All(path.Contains))], faults, link)));
        }
    }

    [Theory]
    [MemberData(nameof(Constants))]
    public void ConcatenatingAnEdgeBoundsTheScoreBothWays(double alpha, double beta, int faults)
    {
        var (definition, function) = Both(alpha, beta, faults);
        var (paths, before) = Grow(definition, function, seed: 5);
        foreach (int color in Palette)
        {
            var after = new ScoredParks(function);
            paths.ForEach(path => after.Add(0, [.. path.Union([color]).Order()]));

            Assert.All(Oracle.Subsets(Palette, 4), link =>
            {
                Assert.True(before.Score(0, link) <= after.Score(0, [.. link.Union([color]).Order()]));
                Assert.True(after.Score(0, link) <= before.Score(0, link) + before.Score(0, [.. link.Except([color])]));
            });
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void ThePublishedConstantsTellAHalfFromAHairMore(int k)
    {
        ParkConstants constants = ParkConstants.From(new(), k, 1000, 0.1);
        var park = new ScoredParks(constants.ScoresAt(1, faults: 1).Global);

        // β_1 is 1/256, so these score exactly 1/2. A path with one more color adds less than 2^-480.
        for (int path = 0; path < 128; path++)
        {
            park.Add(0, []);
        }

        Assert.False(park.IsFull(0, []));
        park.Add(0, [7]);
        Assert.True(park.IsFull(0, []));
        Assert.Equal(BigInteger.Pow(2, 160 * k * k), constants.Levels[0].Alpha.Numerator);
    }

    [Fact]
    public void ThePublishedConstantsPostponeOnlyPastTwoToTheNineteenOverRho()
    {
        var park = new ScoredParks(ParkConstants.From(new() { Rho = 1 }, 2, 1000, 0.1).ScoresAt(0, faults: 1).GrowingGlobal);
        int edges = 0;
        for (; !park.HasFullLink(0, [3]); edges++)
        {
            park.Add(0, [3]);
        }

        Assert.Equal((1 << 19) + 1, edges);
    }

    [Fact]
    public void ATouristicParkTakesAPathExactlyWhenBothConditionsStillHold()
    {
        var (global, local) = (Both(3, 0.5, 1), Both(2, 1, 1));
        var park = new TouristicPark(global.Function, local.Function);
        var random = new Random(1);
        HashSet<(bool, bool)> cases = [];
        for (int i = 0; i < 150; i++)
        {
            var path = new ParkPath(random.Next(6), 0, SomeColors(random));
            ParkPath[] with = [.. park.Paths, path];
            bool globally = global.Definition.IsPark(with.Select(other => other.Risks));
            bool locally = local.Definition.IsPark(with.Where(other => other.Center == path.Center).Select(other => other.Risks));

            Assert.Equal(globally && locally, park.TryAdd(path));
            Assert.Equal(park.Paths.Where(other => other.Risks.Contains(i % 6)), park.PathsWith(i % 6));
            cases.Add((globally, locally));
        }

        Assert.Equal(4, cases.Count);
    }

    [Theory]
    [InlineData(0.1, 1, 10)]
    [InlineData(2.5, 5, 2)]
    [InlineData(1e-7, 1, 10_000_000)]
    [InlineData(1.5e18, 1_500_000_000_000_000_000, 1)]
    public void AConstantMeansItsDecimal(double value, long numerator, long denominator) => Assert.Equal(new Rational(numerator, denominator), Rational.Of(value));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ParkSamplingGivesAFullTouristicParkAtSampledCenters(int faults)
    {
        var (global, local) = (Both(2, 0.25, faults), Both(2, 0.5, faults));
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            int[] link = seed % 2 == 0 ? [] : [100];
            var source = new TouristicPark(null, local.Function);
            for (int i = 0; i < 6000; i++)
            {
                source.TryAdd(new(random.Next(3000), 0, [.. new[] { random.Next(30), random.Next(30) }.Distinct().Order(), .. link]));
            }

            var sampler = new ParkSampler(source.Paths, link, global.Function, local.Function, seed);
            Park park = sampler.Run(batchSize: 30, center => center % 3 == 0);

            Assert.Equal((false, 0), (sampler.Failed, sampler.Overshoots));
            Assert.All(park.Paths, path => Assert.True(path.Center % 3 == 0 && source.Paths.Contains(path)));
            Assert.True(global.Definition.IsPark(park.Paths.Select(path => path.Risks)));
            Assert.True(global.Definition.Score(park.Paths.Select(path => path.Risks), link) > Definitions.Half);
        }
    }

    [Fact]
    public void ParkSamplingTakesBatchesFromOneBucketAndStopsAtAnError()
    {
        ScoreFunction score = Both(2, 1, 1).Function;
        ParkSampler Sampler(params int[][] colors) => new([.. colors.Select((set, center) => new ParkPath(center, 0, set))], [], score, score, 1);

        ParkSampler unlucky = Sampler([1], [2], [3], [4]);
        Assert.Null(unlucky.Run(2, _ => false));
        Assert.True(unlucky.Failed);

        // Two batches give two paths of 1/2 each, unless the second is spread over buckets or lost with a full color.
        Assert.Equal(2, Sampler([1], [2], [3], [4]).Run(2, _ => true).Paths.Length);
        foreach (ParkSampler exhausted in (ParkSampler[])[Sampler([1], [2], [3], [4, 5]), Sampler([1], [1], [1], [1])])
        {
            Assert.Null(exhausted.Run(2, _ => true));
            Assert.False(exhausted.Failed);
        }
    }

    private static (Definitions Definition, ScoreFunction Function) Both(double alpha, double beta, int faults) =>
        (new(Rational.Of(alpha), Rational.Of(beta), faults), new(Rational.Of(alpha), Rational.Of(beta), faults, maxColors: 4));

    private static int[] SomeColors(Random random) => [.. random.GetItems(Palette, random.Next(2, 4)).Distinct().Order()];

    /// <summary>A random park, which takes each path that fits.</summary>
    private static (List<int[]> Paths, ScoredParks Park) Grow(Definitions definition, ScoreFunction function, int seed)
    {
        var random = new Random(seed);
        var (paths, park) = (new List<int[]>(), new ScoredParks(function));
        foreach (int[] path in Enumerable.Range(0, 80).Select(_ => SomeColors(random)).Where(path => park.Fits(0, path)))
        {
            park.Add(0, path);
            paths.Add(path);
        }

        Assert.True(definition.IsPark(paths));
        return (paths, park);
    }
}
