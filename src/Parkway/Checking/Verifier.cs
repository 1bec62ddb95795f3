using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>Faults that break an edge, and the length of its best surviving detour, infinite if there is none.</summary>
internal sealed record Violation(int Edge, int[] Colors, int[] Nodes, int[] Edges, double Distance);

/// <summary>
/// Checks a subgraph H exactly. H keeps the guarantee if and only if no faults break an edge
/// outside it, because a surviving route can then be replaced edge by edge.
/// </summary>
/// <remarks>
/// It reports the lightest broken edge. No lighter one is broken, so that edge is itself the best
/// surviving route between its ends, and the pair is a counterexample as it stands.
/// </remarks>
internal sealed class Verifier
{
    private const int Batch = 1 << 11;

    private readonly Subgraph _spanner;
    private readonly Tiers _tiers;
    private readonly Workers _workers;
    private readonly long _workLimit;
    private readonly PerWorker<FaultSearch> _searches;

    /// <summary>Prepares to check <paramref name="edges"/>, which are distinct and in input order.</summary>
    public Verifier(Problem problem, ReadOnlySpan<int> edges, Workers workers, long workLimit)
    {
        _spanner = new(problem, Tolerance.Verify);
        _tiers = new(problem.Graph, workers);
        _workers = workers;
        _workLimit = workLimit;
        _searches = new(workers, () => new(_spanner, workers.Cancellation));

        int[] sorted = edges.ToArray();
        EdgeOrder.Sort(sorted, problem.Graph.Weights);
        foreach (int edge in sorted)
        {
            _spanner.Add(edge);
            _tiers.Remove(edge);
        }
    }

    /// <summary>How many edges ran out of work, among those before the violation.</summary>
    public int Undecided { get; private set; }

    /// <summary>Returns the first violation, or null if none was found.</summary>
    public Violation? Run(Action<double> progress)
    {
        var sieve = new Sieve(_spanner, _workers, _searches);
        var pending = new Pending(_workers);
        for (int tier = 0; tier < _tiers.Count; tier++)
        {
            Buffer<int> edges = pending.Edges;
            edges.Clear();
            _tiers.List(tier, edges);
            sieve.Sift(pending);
            EdgeOrder.Sort(edges.Span, _spanner.Problem.Graph.Weights);
            for (int first = 0; first < edges.Count; first += Batch)
            {
                if (FirstBroken(edges, first, Math.Min(Batch, edges.Count - first)) is int broken)
                {
                    return Explain(broken);
                }

                progress((tier + Math.Min(1, (double)(first + Batch) / edges.Count)) / _tiers.Count);
            }
        }

        return null;
    }

    private int? FirstBroken(Buffer<int> edges, int first, int count)
    {
        var findings = new Finding[count];
        int stop = count;
        _workers.For(count, 16, (worker, start, end) =>
        {
            // Only edges after a broken one are skipped, so the first is found on every run.
            for (int i = start; i < end && i < Volatile.Read(ref stop); i++)
            {
                findings[i] = _searches[worker].Decide(edges[first + i], _workLimit);
                if (findings[i] == Finding.Broken)
                {
                    Volatile.Write(ref stop, i);
                }
            }
        });

        for (int i = 0; i < count; i++)
        {
            if (findings[i] == Finding.Broken)
            {
                return edges[first + i];
            }

            Undecided += findings[i] == Finding.Undecided ? 1 : 0;
        }

        return null;
    }

    /// <summary>Finds the faults again, drops those that are not needed, and measures what survives.</summary>
    private Violation Explain(int edge)
    {
        FaultSearch search = _searches[0];
        search.Decide(edge, _workLimit);
        List<int> faults = [.. search.Faults];
        foreach (int risk in faults.ToArray())
        {
            faults.Remove(risk);
            if (!search.Breaks(edge, [.. faults]))
            {
                faults.Add(risk);
            }
        }

        faults.Sort();
        Problem problem = _spanner.Problem;
        List<int> colors = faults.FindAll(risk => risk < problem.FirstNodeRisk);
        List<int> nodes = faults.FindAll(risk => risk >= problem.FirstNodeRisk && risk < problem.FirstEdgeRisk);
        List<int> edges = faults.FindAll(risk => risk >= problem.FirstEdgeRisk);
        return new(
            edge,
            [.. colors],
            [.. nodes.ConvertAll(risk => risk - problem.FirstNodeRisk)],
            [.. edges.ConvertAll(_spanner.EdgeOf)],
            Distance(problem.Graph.Sources[edge], problem.Graph.Targets[edge], [.. faults]));
    }

    private double Distance(int source, int target, int[] faults)
    {
        var wave = new Wave(_spanner.NodeCount);
        wave.Start(source);
        while (wave.Next(out int node) && node != target)
        {
            foreach (ref readonly Arc arc in _spanner.Arcs(node))
            {
                if (!_spanner.Risks(in arc.Risk).ContainsAny(faults))
                {
                    wave.Reach(arc.To, wave[node] + arc.Weight);
                }
            }
        }

        return wave[target];
    }
}
