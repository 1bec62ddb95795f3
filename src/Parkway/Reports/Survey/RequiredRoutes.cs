using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>The pairs that need a route, by source, in an order of which every beginning is a fair sample.</summary>
internal sealed class RequiredRoutes
{
    private readonly PairList? _listed;

    public RequiredRoutes(Problem problem)
    {
        _listed = problem is PairProblem { NeedsAllPairs: false } pairs ? pairs.List : null;
        Nodes = [.. Enumerable.Range(0, problem.Graph.NodeCount)];
        Sources = Array.FindAll(Nodes, node => _listed is null || _listed.Starts[node] < _listed.Starts[node + 1]);
        Array.Sort(Array.ConvertAll(Sources, node => Hashing.Mix(seed: 0, node)), Sources);
        AreMutual = _listed is null && problem.Graph.IsPlain;
    }

    /// <summary>Every node, ascending.</summary>
    public int[] Nodes { get; }

    public int[] Sources { get; }

    /// <summary>Whether all pairs count, and every node relays both ways, so that a design falls into pieces.</summary>
    public bool AreMutual { get; }

    /// <summary>The distinct nodes that a source needs a route to. It may be among them itself.</summary>
    public int[] TargetsOf(int source) => _listed is null
        ? Nodes
        : [.. _listed.Graph.Targets[_listed.Starts[source].._listed.Starts[source + 1]].Distinct()];

    /// <summary>What share of all sources some are. None of none are all.</summary>
    public double ShareOf(int sources) => sources == Sources.Length ? 1 : (double)sources / Sources.Length;
}
