using Parkway.Local.Paper;

namespace Parkway.Tests.Paper;

/// <summary>The paper's scores and parks, straight from their definitions.</summary>
internal sealed record Definitions(Rational Alpha, Rational Beta, int Faults)
{
    public static Rational Half { get; } = new(1, 2);

    public static IEnumerable<int[]> SubsetsOf(int[] colors) => Oracle.Subsets(colors, colors.Length);

    /// <summary>Whether some f colors outside <paramref name="spared"/> hit every set.</summary>
    public static bool CanAllFail(int[][] sets, int faults, int[] spared) => sets.Length == 0
        || (faults > 0 && sets[0].Except(spared).Any(color => CanAllFail(Array.FindAll(sets, set => !set.Contains(color)), faults - 1, spared)));

    public Rational Score(IEnumerable<int[]> paths, int[] link) => paths
        .Where(path => link.All(path.Contains))
        .CountBy(path => path.Length - link.Length)
        .Aggregate((Rational)0, (sum, depth) => sum + (depth.Value * Beta * (Alpha * Math.Max(Faults, 1)).Pow(-depth.Key)));

    public bool IsPark(IEnumerable<int[]> paths) => paths.SelectMany(SubsetsOf).DistinctBy(link => string.Join(',', link)).All(link => Score(paths, link) <= 1);
}
