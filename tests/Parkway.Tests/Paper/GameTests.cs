namespace Parkway.Tests.Paper;

public class GameTests
{
    public static TheoryData<int, int> Sizes => [.. from faults in Enumerable.Range(0, 5) from k in Enumerable.Range(0, 5) select (faults, k)];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void BobForcesExactlyTheBinomialFromOptimalAlice(int faults, int k)
    {
        var alice = FaultToleranceGame.OptimalAlice<int>(faults);
        var parks = FaultToleranceGame.ParkAlice<int>(faults, k);
        var random = new Random(1);

        Assert.All(FaultToleranceGame.ForcingBob(faults, k), set => Assert.True(set.Length == k && alice.Offer(set) && parks.Offer(set)));

        Assert.Equal(Binomial(faults, k), alice.Kept.Count);
        Assert.All(Enumerable.Range(0, 100), _ => Assert.False(alice.Offer(random.GetItems([.. Enumerable.Range(0, faults + k + 3)], k))));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void BothAlicesHoldASmallCertificateAtEveryMove(int faults, int k)
    {
        int[] universe = [.. Enumerable.Range(0, 9)];
        int[][] faultSets = [.. Oracle.Subsets(universe, faults)];
        var (optimal, parks) = (FaultToleranceGame.OptimalAlice<int>(faults), FaultToleranceGame.ParkAlice<int>(faults, k));
        var random = new Random((10 * faults) + k);
        for (int move = 0; move < 120; move++)
        {
            int[] set = random.GetItems(universe, k);
            int[][] survived = Array.FindAll(faultSets, failed => !failed.ContainsAny(set));

            Assert.Equal(survived.Any(failed => optimal.Kept.All(kept => kept.Any(failed.Contains))), optimal.Offer(set));
            parks.Offer(set);
            Assert.All(survived, failed => Assert.Empty(parks.FindSurvivor(failed).Intersect(failed)));
        }

        Assert.InRange(optimal.Kept.Count, 1, Binomial(faults, k));
        Assert.InRange(parks.Kept.Count, 1, Math.Min(119, 2 * Math.Pow(2 * Math.Max(faults, 1), k)));
    }

    [Fact]
    public void TheManualsExampleHolds()
    {
        var alice = FaultToleranceGame.OptimalAlice<string>(faults: 1);

        Assert.Equal([true, true, false], [alice.Offer(["duct", "bridge"]), alice.Offer(["tunnel"]), alice.Offer(["ferry", "duct"])]);
        Assert.Equal(["tunnel"], alice.FindSurvivor(["bridge"]));
    }

    [Fact]
    public void OptimalAliceIsExactBeyondSixtyFourElements()
    {
        var alice = FaultToleranceGame.OptimalAlice<int>(faults: 70);

        Assert.Equal(71, Enumerable.Range(0, 200).Count(element => alice.Offer([element])));
    }

    [Fact]
    public void ACertificateUsesItsComparerAndRefusesWhatItCannotTake()
    {
        var alice = FaultToleranceGame.ParkAlice<string>(1, 2, StringComparer.OrdinalIgnoreCase);

        Assert.True(alice.Offer(["duct", "DUCT", "bridge"]));
        Assert.Throws<ArgumentException>(() => alice.Offer(["a", "b", "c"]));
        Assert.Throws<ArgumentNullException>(() => alice.Offer([null]));
        Assert.Throws<OperationCanceledException>(() => alice.Offer(["a"], new(canceled: true)));
        Assert.Equal(["duct", "bridge"], Assert.Single(alice.Kept));
        Assert.Null(alice.FindSurvivor(["Bridge"]));
        Assert.Throws<ArgumentOutOfRangeException>(() => FaultToleranceGame.ForcingBob(-1, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => FaultToleranceGame.ParkAlice<int>(1, 21));
    }

    private static int Binomial(int faults, int k) => Enumerable.Range(1, k).Aggregate(1, (product, i) => product * (faults + i) / i);
}
