using System.Runtime.InteropServices;
using Parkway.Search;

namespace Parkway.Reports.Survey;

/// <summary>Counts the hops of best routes, and how many routes pass each node and link.</summary>
/// <remarks>A source takes time in the number of nodes, since each node hands its count on to its parent.</remarks>
internal sealed class RouteLoad(int nodeCount)
{
    /// <summary>The steps that counting takes.</summary>
    public const long WorkPerNode = 8;

    private readonly int[] _children = new int[nodeCount];
    private readonly int[] _behind = new int[nodeCount];
    private readonly int[] _height = new int[nodeCount];
    private readonly bool[] _isTarget = new bool[nodeCount];

    public long Routes { get; private set; }

    public long Hops { get; private set; }

    public int MaxHops { get; private set; }

    /// <summary>For each node, the routes that pass through it, without those that start or end there.</summary>
    public long[] Relayed { get; } = new long[nodeCount];

    /// <summary>The routes over each link that carries any.</summary>
    public Dictionary<int, long> Carried { get; } = [];

    /// <summary>Counts a tree's routes to some distinct nodes, as far as it reaches them.</summary>
    public void Count(RouteTree tree, ReadOnlySpan<int> targets)
    {
        Array.Clear(_children);
        Array.Clear(_behind);
        Array.Clear(_height);
        Array.Clear(_isTarget);
        foreach (int target in targets)
        {
            _isTarget[target] = true;
            Routes += tree.ParentOf(target) == RouteTree.NoParent ? 0 : 1;
        }

        for (int node = 0; node < nodeCount; node++)
        {
            if (tree.ParentOf(node) != RouteTree.NoParent)
            {
                _children[tree.ParentOf(node)]++;
            }
        }

        for (int leaf = 0; leaf < nodeCount; leaf++)
        {
            // A node's turn comes when the last of its children has had its own.
            int node = leaf;
            while (_children[node] == 0 && tree.ParentOf(node) != RouteTree.NoParent)
            {
                node = HandOn(tree, node);
            }
        }
    }

    public void Add(RouteLoad other)
    {
        Routes += other.Routes;
        Hops += other.Hops;
        MaxHops = Math.Max(MaxHops, other.MaxHops);
        for (int node = 0; node < nodeCount; node++)
        {
            Relayed[node] += other.Relayed[node];
        }

        foreach (var (link, routes) in other.Carried)
        {
            Carry(link, routes);
        }
    }

    private int HandOn(RouteTree tree, int node)
    {
        int parent = tree.ParentOf(node);
        _children[node] = -1;
        _children[parent]--;
        int routes = _behind[node] + (_isTarget[node] ? 1 : 0);
        if (routes > 0)
        {
            Relayed[node] += _behind[node];
            Carry(tree.LinkTo(node), routes);
            Hops += routes;
            _behind[parent] += routes;
            _height[parent] = Math.Max(_height[parent], _height[node] + 1);
            MaxHops = Math.Max(MaxHops, _height[parent]);
        }

        return parent;
    }

    private void Carry(int link, long routes) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Carried, link, out _) += routes;
}
