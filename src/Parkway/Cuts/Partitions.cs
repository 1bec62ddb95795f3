using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Finds demands that follow from a design being connected, and that cuts alone ask only half of.</summary>
/// <remarks>
/// Split what some faults leave of the input into parts. A design joins the parts that the input joins, so if k parts
/// each lead to one outside them, at least k surviving links run from one of them to another part. The parts are what
/// the shares already join by a whole link. Direction and relays play no part, which only weakens a demand, but every
/// pair must be required. One object serves one set of shares and faults.
/// </remarks>
internal sealed class Partitions
{
    private const double MinShortfall = 0.1;

    /// <summary>Two parts with this much of a link between them become one.</summary>
    private const double Joined = 0.97;

    private const int MaxParts = 24;
    private const int MaxMergingPasses = 10;

    private readonly Candidates _candidates;
    private readonly RiskSet _failed = new();
    private readonly UnionFind _parts;

    // For each part, the sum of the shares toward each other part, and toward all of them.
    private readonly Dictionary<int, double>?[] _neighbors;
    private readonly double[] _degrees;
    private readonly ILookup<int, int> _nodes;

    /// <summary>Forms the parts.</summary>
    /// <param name="candidates">The links.</param>
    /// <param name="support">Those whose share counts.</param>
    /// <param name="share">Gives a link's share.</param>
    /// <param name="faults">No more faults than the problem allows.</param>
    public Partitions(Candidates candidates, int[] support, Func<int, double> share, ReadOnlySpan<int> faults)
    {
        _failed.Reset(faults);
        _candidates = candidates;
        _parts = new(candidates.Graph.NodeCount);
        _neighbors = new Dictionary<int, double>?[candidates.Graph.NodeCount];
        _degrees = new double[candidates.Graph.NodeCount];
        int[] surviving = Array.FindAll(support, Survives);
        Measure(surviving, share);
        for (int pass = 0; pass < MaxMergingPasses && MergeJoined(); pass++)
        {
            Measure(surviving, share);
        }

        _nodes = Enumerable.Range(0, candidates.Graph.NodeCount).ToLookup(node => _parts[node]);
    }

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; private set; }

    /// <summary>Returns demands that the shares miss: some for a few parts each, and one for all of them.</summary>
    /// <param name="maxLinks">The most links in a demand for a few parts. That for all may have far more.</param>
    public List<Demand> Find(int maxLinks)
    {
        if (!_candidates.Problem.NeedsAllPairs)
        {
            return [];
        }

        HashSet<int> largest = LargestOfEachPiece();
        HashSet<int> taken = [.. largest];
        List<int[]> groups = [];
        foreach (int part in _nodes.Select(nodes => nodes.Key).Where(part => !taken.Contains(part)))
        {
            int[] group = Grow(part, largest);
            if (group.Length > 1 && ArcsOf(group) <= maxLinks)
            {
                groups.Add(group);
                taken.UnionWith(group);
            }
        }

        int[] all = [.. _nodes.Select(nodes => nodes.Key).Except(largest)];
        double between = _degrees.Sum() / 2;
        if (between < all.Length - MinShortfall && ArcsOf(all) <= 32L * maxLinks)
        {
            groups.Add(all);
        }

        return groups.ConvertAll(DemandOf);
    }

    private bool Survives(int link) => !_failed.Damages(_candidates.Problem, link);

    private void Measure(int[] support, Func<int, double> share)
    {
        Array.Clear(_neighbors);
        Array.Clear(_degrees);
        foreach (int link in support)
        {
            int one = _parts[_candidates.Graph.Sources[link]];
            int other = _parts[_candidates.Graph.Targets[link]];
            if (one != other)
            {
                Raise(NeighborsOf(one), other, share(link));
                Raise(NeighborsOf(other), one, share(link));
                _degrees[one] += share(link);
                _degrees[other] += share(link);
            }
        }

        Work += 10L * support.Length;
    }

    private bool MergeJoined()
    {
        bool merged = false;
        for (int part = 0; part < _neighbors.Length; part++)
        {
            foreach (var (other, _) in _neighbors[part]?.Where(neighbor => neighbor.Value >= Joined) ?? [])
            {
                merged |= _parts.Join(part, other);
            }
        }

        return merged;
    }

    /// <summary>The parts that every group leaves out: one of each set that the guide joins.</summary>
    private HashSet<int> LargestOfEachPiece()
    {
        FlatGraph graph = _candidates.Graph;
        var pieces = new UnionFind(graph.NodeCount);
        foreach (int link in _candidates.Guide.Where(Survives))
        {
            pieces.Join(_parts[graph.Sources[link]], _parts[graph.Targets[link]]);
        }

        Work += 20L * graph.NodeCount;
        return [.. _nodes.GroupBy(nodes => pieces[nodes.Key]).Select(piece => piece.MaxBy(Enumerable.Count)!.Key)];
    }

    /// <summary>
    /// Adds the neighbor with the fewest new links, again and again, and returns the group that lacks most.
    /// </summary>
    private int[] Grow(int first, HashSet<int> leftOut)
    {
        List<int> group = [];
        Dictionary<int, double> toward = new() { [first] = 0 };
        double lacking = 0;
        double most = MinShortfall;
        int best = 0;
        while (toward.Count > 0 && group.Count < MaxParts && lacking > -1)
        {
            int next = toward.Keys.MinBy(part => _degrees[part] - toward[part]);
            Work += 10L * toward.Count;
            lacking += 1 - (_degrees[next] - toward[next]);
            toward.Remove(next);
            group.Add(next);
            foreach (var (part, share) in NeighborsOf(next))
            {
                if (!leftOut.Contains(part) && !group.Contains(part))
                {
                    Raise(toward, part, share);
                }
            }

            if (lacking > most)
            {
                most = lacking;
                best = group.Count;
            }
        }

        return [.. group[..best]];
    }

    private Demand DemandOf(int[] group)
    {
        HashSet<int> links = [];
        foreach (int node in group.SelectMany(part => _nodes[part]))
        {
            foreach (ref readonly Arc arc in _candidates.All.ArcsAt(node))
            {
                if (_parts[arc.To] != _parts[node] && !_candidates.All.RiskCodes.IsDown(arc.RiskCode, _failed))
                {
                    links.Add(arc.Edge);
                }
            }
        }

        Work += 4 * ArcsOf(group);
        return new([.. links], group.Length);
    }

    private long ArcsOf(int[] group) =>
        group.SelectMany(part => _nodes[part]).Sum(node => (long)_candidates.All.Degree(node));

    private Dictionary<int, double> NeighborsOf(int part) => _neighbors[part] ??= [];

    private static void Raise(Dictionary<int, double> sums, int part, double share) =>
        sums[part] = sums.GetValueOrDefault(part) + share;
}
