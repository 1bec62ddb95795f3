using System.Numerics;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>The linkage of a graph with one-way arcs, or with nodes that do not relay.</summary>
/// <remarks>
/// Each node has a row with a bit for each node that it reaches. A search takes over the finished row of any relay
/// that it meets, so most end after a few steps. Relays that reach each other form a group.
/// </remarks>
internal sealed class ReachLinkage : Linkage
{
    /// <summary>The rows of so many nodes take 300 MB.</summary>
    private const int MaxNodes = 50_000;

    private readonly FlatGraph _graph;
    private readonly (int Source, int Target)[]? _pairs;
    private readonly ulong[][] _rows;
    private readonly int[] _groups;
    private readonly Stack<int> _open = new();
    private readonly Dictionary<(int From, int To), long> _gains = [];
    private (int Source, int Target)[] _missing = [];

    /// <exception cref="UnsupportedProblemException">The nodes are too many.</exception>
    public ReachLinkage(FlatGraph graph, (int Source, int Target)[]? pairs)
    {
        if (graph.NodeCount > MaxNodes)
        {
            throw new UnsupportedProblemException(
                "No design was found within the budget that keeps every pair connected. With one-way arcs or nodes "
                + $"that do not relay, cut-off pairs are counted only up to {Describe.Whole(MaxNodes)} nodes.");
        }

        _graph = graph;
        _pairs = pairs;
        _groups = new int[graph.NodeCount];
        _rows = Array.ConvertAll(_groups, _ => new ulong[(graph.NodeCount + 63) / 64]);
    }

    public override long Connect(ReadOnlySpan<int> edges)
    {
        var edgesAt = new EdgesByNode(_graph, edges);
        long reached = 0;
        for (int source = 0; source < _rows.Length; source++)
        {
            FillRow(source, edgesAt);
            foreach (ulong word in _rows[source])
            {
                reached += BitOperations.PopCount(word);
            }
        }

        Work += (2 * edges.Length) + (_pairs?.Length ?? 0);
        long ordered = reached - _rows.Length;
        return _pairs?.Count(pair => Reaches(pair.Source, pair.Target)) ?? (_graph.IsDirected ? ordered : ordered / 2);
    }

    public override int[] Group()
    {
        _gains.Clear();
        _missing = Array.FindAll(_pairs ?? [], pair => !Reaches(pair.Source, pair.Target));
        Array.Fill(_groups, -1);
        for (int first = 0; first < _groups.Length; first++)
        {
            if (_groups[first] < 0)
            {
                FillGroup(first);
            }
        }

        return _groups;
    }

    public override long Gain(int edge)
    {
        var (from, to) = (_groups[_graph.Sources[edge]], _groups[_graph.Targets[edge]]);
        if (!_gains.TryGetValue((from, to), out long gain))
        {
            gain = _pairs is null ? GainAmongAll(from, to) : GainAmongListed(from, to);
            _gains.Add((from, to), gain);
        }

        return gain;
    }

    private bool Reaches(int source, int target) => (_rows[source][target >> 6] & (1UL << target)) != 0;

    private void FillRow(int source, EdgesByNode edgesAt)
    {
        ulong[] row = _rows[source];
        Array.Clear(row);
        row[source >> 6] = 1UL << source;
        Work += 1 + (row.Length / 2);
        _open.Push(source);
        while (_open.TryPop(out int node))
        {
            foreach (int edge in edgesAt[node])
            {
                int next = _graph.Opposite(edge, node);
                Work++;
                if (!Reaches(source, next) && _graph.Leaves(edge, node))
                {
                    Enter(source, next);
                }
            }
        }
    }

    private void Enter(int source, int node)
    {
        ulong[] row = _rows[source];
        row[node >> 6] |= 1UL << node;
        if (_graph.Relays(node) && node > source)
        {
            _open.Push(node);
        }
        else if (_graph.Relays(node))
        {
            for (int word = 0; word < row.Length; word++)
            {
                row[word] |= _rows[node][word];
            }

            Work += row.Length / 2;
        }
    }

    private void FillGroup(int first)
    {
        _groups[first] = first;
        for (int node = first + 1; node < _groups.Length && _graph.Relays(first); node++)
        {
            if (Reaches(first, node) && _graph.Relays(node) && Reaches(node, first))
            {
                _groups[node] = first;
            }
        }

        Work += (_groups.Length - first) / 4;
    }

    /// <summary>Whether a route from a source can go on from a node.</summary>
    private bool LeadsThrough(int source, int node) => source == node || (_graph.Relays(node) && Reaches(source, node));

    /// <summary>Whether a route that has come to a node can end at a target.</summary>
    private bool LeadsOn(int node, int target) => node == target || (_graph.Relays(node) && Reaches(node, target));

    /// <summary>A two-way link connects each new pair in just one direction, so either one counts all.</summary>
    private long GainAmongAll(int from, int to)
    {
        long gain = 0;
        for (int source = 0; source < _rows.Length; source++)
        {
            if (LeadsThrough(source, from) && !Reaches(source, to))
            {
                gain += _graph.Relays(to) ? CountBeyond(_rows[to], _rows[source]) : 1;
            }
        }

        Work += _rows.Length / 2;
        return gain;
    }

    private long CountBeyond(ulong[] row, ulong[] known)
    {
        long count = 0;
        for (int word = 0; word < row.Length; word++)
        {
            count += BitOperations.PopCount(row[word] & ~known[word]);
        }

        Work += row.Length / 2;
        return count;
    }

    private long GainAmongListed(int from, int to)
    {
        Work += _missing.Length;
        return _missing.Count(pair =>
            Joins(pair.Source, pair.Target) || (!_graph.IsDirected && Joins(pair.Target, pair.Source)));

        bool Joins(int source, int target) => LeadsThrough(source, from) && LeadsOn(to, target);
    }
}
