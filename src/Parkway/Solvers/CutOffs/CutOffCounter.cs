using Parkway.Checking;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>How many cases a design cuts off, and whether that comes from a sample.</summary>
internal readonly record struct CutOffCount(double Cases, bool IsEstimate);

/// <summary>
/// Counts the <i>cases</i> that a design cuts off: a set of faults, with a required pair that the input then connects
/// and the design does not. It also tells how many of them each other edge would save.
/// </summary>
/// <remarks>
/// A spanner of infinite stretch, the <i>skeleton</i>, connects what the input does under all faults. So under each
/// set of faults, the count is the pairs that the skeleton connects less those that the design does.
/// </remarks>
internal sealed class CutOffCounter
{
    /// <summary>The work that the count for a result may take, which is a few seconds.</summary>
    private const double CarefulWork = 5e8;

    private readonly Problem _connectivity;
    private readonly Workers _workers;
    private readonly Linkage _linkage;
    private readonly RiskSet _failed = new();
    private readonly Survivors _skeleton;
    private readonly int[] _groupSizes;
    private long _work;

    /// <summary>Builds the skeleton.</summary>
    /// <param name="connectivity">The problem that asks only for some route between the required pairs.</param>
    /// <param name="guarantee">Has those pairs.</param>
    /// <param name="workers">The threads.</param>
    public CutOffCounter(Problem connectivity, StatedGuarantee guarantee, Workers workers)
    {
        _connectivity = connectivity;
        _workers = workers;
        var allPairs = new Problem(Graph, connectivity.Fail, connectivity.Faults, double.PositiveInfinity);
        var greedy = new GreedyBuilder(allPairs, workers, Standing.WorkLimit);
        greedy.Run(_ => { });
        Skeleton = greedy.Kept();
        Pairs = guarantee.AllPairs ? null : [.. guarantee.Pairs!.Where(IsOfTwoNodes).Select(Ends).Distinct()];
        EdgesAt = new(Graph, [.. Enumerable.Range(0, Graph.EdgeCount)]);
        _skeleton = new(connectivity, Skeleton);
        _linkage = Linkage.For(Graph, Pairs);
        _groupSizes = new int[Graph.NodeCount];

        static bool IsOfTwoNodes(RequiredPair pair) => pair.Source != pair.Target;

        (int, int) Ends(RequiredPair pair) => Graph.Ends(pair.Source, pair.Target);
    }

    public Problem Problem => _connectivity;

    /// <summary>The skeleton's edges, in input order.</summary>
    public int[] Skeleton { get; }

    /// <summary>The required pairs, each once, or null if all are.</summary>
    public (int Source, int Target)[]? Pairs { get; }

    /// <summary>All edges of the input, at both their ends.</summary>
    public EdgesByNode EdgesAt { get; }

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work => _work + _linkage.Work;

    private FlatGraph Graph => _connectivity.Graph;

    /// <summary>Counts for a result. It gives 0 only with a proof, since a sample can miss what is rare.</summary>
    public CutOffCount CountWithCare(int[] edges)
    {
        CutOffCount count = Count(edges, CarefulWork);
        if (!count.IsEstimate || count.Cases > 0)
        {
            return count with { Cases = Math.Ceiling(count.Cases) };
        }

        var verifier = new Verifier(_connectivity, edges, _workers, new VerifyOptions().WorkLimit);
        bool isProved = verifier.Run(_ => { }) is null && verifier.Undecided == 0;
        return isProved ? new(0, IsEstimate: false) : new(1, IsEstimate: true);
    }

    /// <summary>Counts exactly if that takes no more than about so much work, and otherwise from a sample.</summary>
    /// <param name="edges">The design's distinct edges.</param>
    /// <param name="work">The work.</param>
    /// <param name="gains">If given, it receives the number of cases that each edge would save.</param>
    /// <param name="seed">Fixes the sample.</param>
    public CutOffCount Count(int[] edges, double work, double[]? gains = null, long seed = 0)
    {
        var sets = new FaultSets(_connectivity, Skeleton.Concat(edges));
        var design = new Survivors(_connectivity, edges);
        gains.AsSpan().Clear();
        _work += (20 * (Skeleton.Length + edges.Length)) + (gains?.Length ?? 0);
        long before = Work;
        double cases = CountUnder([], weight: 1);

        // The intact network tells what one set of faults costs.
        foreach (var (faults, weight) in sets.List(quota: work / (Work - before + 1), seed))
        {
            _workers.Cancellation.ThrowIfCancellationRequested();
            cases += CountUnder(faults, weight);
        }

        return new(cases, sets.IsSampled);

        double CountUnder(int[] faults, double weight)
        {
            long lost = _linkage.Connect(_skeleton.Under(faults)) - _linkage.Connect(design.Under(faults));
            _work += 20;
            if (lost > 0 && gains is not null)
            {
                AddGains(faults, weight, sets, gains);
            }

            return lost * weight * sets.Completions(faults.Length, spared: 0);
        }
    }

    /// <summary>Every edge that gains has an end outside the largest group, and mostly few nodes are.</summary>
    private void AddGains(int[] faults, double weight, FaultSets sets, double[] gains)
    {
        int[] groups = _linkage.Group();
        int largest = Largest(groups);
        bool othersMayFail = faults.Length < _connectivity.Faults;
        _failed.Reset(faults);
        for (int node = 0; node < groups.Length; node++)
        {
            bool isOutside = groups[node] != largest && !_failed.ContainsAny(_connectivity.NodeRisks(node));
            ReadOnlySpan<int> edges = isOutside ? EdgesAt[node] : [];
            _work += 1 + (3 * edges.Length);
            foreach (int edge in edges)
            {
                int other = Graph.Opposite(edge, node);
                bool isThisEndsTurn = groups[other] == largest || (node < other && groups[other] != groups[node]);
                if (isThisEndsTurn && !_failed.Damages(_connectivity, edge))
                {
                    double sparing = othersMayFail ? sets.Completions(faults.Length, sets.OtherRisksOf(edge)) : 1;
                    gains[edge] += _linkage.Gain(edge) * weight * sparing;
                }
            }
        }
    }

    private int Largest(int[] groups)
    {
        int largest = groups[0];
        Array.Clear(_groupSizes);
        foreach (int group in groups)
        {
            _groupSizes[group]++;
            largest = _groupSizes[group] > _groupSizes[largest] ? group : largest;
        }

        return largest;
    }
}
