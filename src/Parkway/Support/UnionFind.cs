namespace Parkway.Support;

/// <summary>Nodes in disjoint pieces, each named after its lowest node. It starts with every node alone.</summary>
internal sealed class UnionFind
{
    private readonly int[] _parents;

    public UnionFind(int nodeCount)
    {
        _parents = new int[nodeCount];
        Reset();
    }

    /// <summary>The piece that holds a node. Reading shortens paths, so threads cannot share it.</summary>
    public int this[int node]
    {
        get
        {
            int[] parents = _parents;
            while (parents[node] != node)
            {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }

            return node;
        }
    }

    public void Reset()
    {
        for (int node = 0; node < _parents.Length; node++)
        {
            _parents[node] = node;
        }
    }

    /// <summary>Joins the pieces of two nodes, and returns whether they were two.</summary>
    public bool Join(int one, int other)
    {
        var (first, second) = (this[one], this[other]);
        _parents[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }

    /// <summary>Writes each node's piece.</summary>
    public int[] CopyTo(int[] pieces)
    {
        // A parent is never higher than its child, so it has been written already.
        for (int node = 0; node < _parents.Length; node++)
        {
            pieces[node] = _parents[node] == node ? node : pieces[_parents[node]];
        }

        return pieces;
    }
}
