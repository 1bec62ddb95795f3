using Parkway.Checking;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>Stands for all sets of faults that a problem allows, by those among the risks of some edges.</summary>
/// <remarks>
/// The other risks take none of those edges down, so they only multiply counts. Where the sets of one size are too
/// many, a uniform sample stands for them.
/// </remarks>
internal sealed class FaultSets
{
    /// <summary>Counts are capped at this, so that their products stay finite.</summary>
    private const double MaxCount = 1e140;

    private readonly Problem _problem;
    private readonly RiskSet _risks = new();
    private readonly Buffer<int> _scratch = new();
    private readonly Dictionary<(int Size, int Spared), double> _completions = [];

    public FaultSets(Problem problem, IEnumerable<int> edges)
    {
        _problem = problem;
        foreach (int edge in edges)
        {
            _risks.Add(problem.ListRisks(edge, _scratch));
        }
    }

    /// <summary>Whether a sample has stood in for the sets of some size.</summary>
    public bool IsSampled { get; private set; }

    /// <summary>The sets that are not empty, each with the number of those of its size that it stands for.</summary>
    /// <param name="quota">About the most sets to list.</param>
    /// <param name="seed">Fixes the sample.</param>
    public IEnumerable<(int[] Faults, double Weight)> List(double quota, long seed)
    {
        var draws = new Draws(seed);
        int largest = Math.Min(_problem.Faults, _risks.Count);
        double all = Enumerable.Range(1, largest).Sum(CountOfSize);
        for (int size = 1; size <= largest; size++)
        {
            double count = CountOfSize(size);
            double listed = all <= quota ? count : Math.Clamp(Math.Floor(quota / (largest - size + 1)), 1, count);
            IsSampled |= listed < count;
            quota -= listed;
            all -= count;
            int[] places = Choices.First(size);
            for (long i = 0; i < listed; i++)
            {
                int[] chosen = listed < count ? Sample(size, draws) : places;
                yield return (Array.ConvertAll(chosen, place => _risks.Members[place]), count / listed);
                Choices.Advance(places, _risks.Count);
            }
        }
    }

    /// <summary>How many of an edge's risks are not among those that are listed.</summary>
    public int OtherRisksOf(int edge)
    {
        ReadOnlySpan<int> risks = _problem.ListRisks(edge, _scratch);
        int count = 0;
        for (int i = 0; i < risks.Length; i++)
        {
            count += _risks.Contains(risks[i]) || risks[..i].Contains(risks[i]) ? 0 : 1;
        }

        return count;
    }

    /// <summary>The ways to add other risks, or none, to a set of some size while sparing so many of them.</summary>
    public double Completions(int size, int spared)
    {
        if (_completions.TryGetValue((size, spared), out double total))
        {
            return total;
        }

        int others = _problem.RiskCount - _risks.Count - spared;
        double ways = 1;
        for (int added = 0; added <= Math.Min(others, _problem.Faults - size) && total < MaxCount; added++)
        {
            total += ways;
            ways = ways * (others - added) / (added + 1);
        }

        _completions.Add((size, spared), total);
        return total;
    }

    private double CountOfSize(int size) => Math.Min(Scenarios.Count(_risks.Count, size), MaxCount);

    /// <summary>Floyd's way to draw distinct places.</summary>
    private int[] Sample(int size, Draws draws)
    {
        HashSet<int> places = [];
        for (int last = _risks.Count - size; last < _risks.Count; last++)
        {
            int drawn = draws.Below(last + 1);
            places.Add(places.Contains(drawn) ? last : drawn);
        }

        return [.. places];
    }
}
