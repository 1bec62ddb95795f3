using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Tells what a failure cuts off even in the input from what only the subgraph loses. The input's
/// pieces are the subgraph's, joined by dropped edges, and only small pieces need look for those.
/// </summary>
/// <remarks>That is for all pairs of a plain graph. <see cref="MutualReach"/> serves the other problems.</remarks>
internal sealed class Connectivity
{
    private readonly Design _design;
    private readonly FlatGraph _graph;
    private readonly Workers _workers;
    private readonly Design _input;
    private readonly int[] _parts;
    private readonly PerWorker<Scratch> _scratch;
    private readonly MutualReach? _reach;

    public Connectivity(Subject subject, Workers workers)
    {
        _design = subject.Design;
        _graph = subject.Problem.Graph;
        _workers = workers;
        _input = subject.Input;
        _scratch = new(workers, () => new(_graph.NodeCount));
        _reach = subject.Required.AreMutual ? null : new(subject);
        var parts = new UnionFind(_graph.NodeCount);
        for (int edge = 0; edge < _graph.EdgeCount; edge++)
        {
            parts.Join(_graph.Sources[edge], _graph.Targets[edge]);
        }

        _parts = parts.CopyTo(new int[_graph.NodeCount]);
    }

    /// <summary>
    /// Examines failures in order until the budget is spent, naming up to <paramref name="named"/> nodes in each list.
    /// </summary>
    public List<Separation> Under(IReadOnlyList<Outcome> failures, int named, Budget budget, Action<double> progress)
    {
        List<Separation> separations = [];
        while (separations.Count < failures.Count && !budget.IsSpent)
        {
            var batch = new Separation[Math.Min(64, failures.Count - separations.Count)];
            _workers.For(batch.Length, 1, (worker, i, _) =>
            {
                Outcome failure = failures[separations.Count + i];
                batch[i] = _reach?.Under(failure, named, budget)
                    ?? Under(failure.Faults, named, _scratch[worker], budget);
            });
            separations.AddRange(batch);
            progress(Math.Max(budget.Share, (double)separations.Count / failures.Count));
        }

        return separations;
    }

    private Separation Under(int[] faults, int named, Scratch scratch, Budget budget)
    {
        Split(faults, scratch);
        int[] kept = scratch.Pieces.CopyTo(scratch.KeptPieces);
        int bridge = Rejoin(Outside(kept, _parts, scratch), scratch, budget);
        int[] input = scratch.Pieces.CopyTo(scratch.InputPieces);
        budget.Spend(2L * (_graph.NodeCount + _design.Count));
        int[] down = EdgeMask.Listed(scratch.Down);
        int[] cutOffInInput = Outside(input, _parts, scratch);
        int[] cutOffByDesign = bridge < 0 ? [] : Outside(kept, input, scratch);
        return new(Name(down), Name(cutOffInInput), Name(cutOffByDesign), bridge);

        NodeList Name(int[] nodes) => NodeList.Of(nodes, named);
    }

    /// <summary>Finds the nodes that are down, and the pieces that the surviving links form.</summary>
    private void Split(int[] faults, Scratch scratch)
    {
        scratch.Failed.Reset(faults);
        scratch.Pieces.Reset();
        for (int node = 0; node < _graph.NodeCount; node++)
        {
            scratch.Down[node] = scratch.Failed.ContainsAny(_design.Problem.NodeRisks(node));
        }

        for (int node = 0; node < _graph.NodeCount; node++)
        {
            foreach (ref readonly Arc arc in scratch.Down[node] ? default : _design.Arcs(node))
            {
                if (arc.To > node && !_design.RiskCodes.IsDown(arc.RiskCode, scratch.Failed))
                {
                    scratch.Pieces.Join(node, arc.To);
                }
            }
        }
    }

    /// <summary>
    /// Joins the pieces by the surviving input edges at these nodes, and returns the lightest that joins two.
    /// </summary>
    private int Rejoin(int[] nodes, Scratch scratch, Budget budget)
    {
        int lightest = -1;
        long effort = 0;
        foreach (int node in nodes)
        {
            foreach (ref readonly Arc arc in _input.Arcs(node))
            {
                effort += 2;
                if (scratch.KeptPieces[arc.To] != scratch.KeptPieces[node]
                    && !_input.RiskCodes.IsDown(arc.RiskCode, scratch.Failed))
                {
                    scratch.Pieces.Join(node, arc.To);
                    lightest = lightest < 0 || arc.Weight < _graph.Weights[lightest] ? arc.Edge : lightest;
                }
            }
        }

        budget.Spend(effort);
        return lightest;
    }

    /// <summary>
    /// The surviving nodes outside the largest piece of their whole. Among equals, the piece with the lowest node
    /// counts as largest.
    /// </summary>
    private static int[] Outside(int[] pieces, int[] wholes, Scratch scratch)
    {
        var (sizes, largest) = (scratch.Sizes, scratch.Largest);
        Array.Clear(sizes);
        for (int node = 0; node < pieces.Length; node++)
        {
            sizes[pieces[node]] += scratch.Down[node] ? 0 : 1;
        }

        // A whole is named after its lowest node, which therefore comes first.
        for (int node = 0; node < pieces.Length; node++)
        {
            if (wholes[node] == node || sizes[node] > sizes[largest[wholes[node]]])
            {
                largest[wholes[node]] = node;
            }
        }

        List<int> outside = [];
        for (int node = 0; node < pieces.Length; node++)
        {
            if (pieces[node] != largest[wholes[node]] && !scratch.Down[node])
            {
                outside.Add(node);
            }
        }

        return [.. outside];
    }

    private sealed class Scratch(int nodeCount)
    {
        public RiskSet Failed { get; } = new();

        public UnionFind Pieces { get; } = new(nodeCount);

        public bool[] Down { get; } = new bool[nodeCount];

        public int[] KeptPieces { get; } = new int[nodeCount];

        public int[] InputPieces { get; } = new int[nodeCount];

        public int[] Sizes { get; } = new int[nodeCount];

        public int[] Largest { get; } = new int[nodeCount];
    }
}
