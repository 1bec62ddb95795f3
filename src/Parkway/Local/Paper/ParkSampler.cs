using System.Numerics;
using Parkway.Local.Levels;
using Parkway.Support;
using Bucket = System.Collections.Generic.SortedSet<(ulong Order, int Vertex)>;

namespace Parkway.Local.Paper;

/// <summary>
/// The paper's Park Sampling algorithm. From the link of I in a full park, it extracts a park that
/// is full under the next level's scores and ends at the next level's centers.
/// </summary>
/// <remarks>
/// Centers sit in buckets by the score of their remaining paths. Each step takes a batch from one
/// bucket, keeps the paths of one sampled center in it, and deletes the rest of the batch and every
/// link that has become full. A path is deleted once, so the time is near-linear in the link.
/// </remarks>
internal sealed class ParkSampler
{
    private readonly IReadOnlyList<ParkPath> _paths;
    private readonly int[] _link;
    private readonly ScoreFunction _global;
    private readonly long _shuffle;
    private readonly TouristicPark _result;
    private readonly bool[] _deleted;
    private readonly Dictionary<int, Center> _centers = [];
    private readonly SortedDictionary<long, Bucket> _buckets = [];

    // The paths in each link, and the result's score there.
    private readonly LinkIndex _links = new();
    private readonly List<List<int>> _members = [];
    private readonly List<BigInteger> _scores = [];

    /// <param name="paths">The paths to sample.</param>
    /// <param name="link">The colors I, which they all have.</param>
    /// <param name="global">The next level's global score.</param>
    /// <param name="local">The next level's local score.</param>
    /// <param name="shuffle">Orders each bucket, so that vertices with the same centers do not all draw the same unlucky batch.</param>
    public ParkSampler(IReadOnlyList<ParkPath> paths, int[] link, ScoreFunction global, ScoreFunction local, long shuffle)
    {
        (_paths, _link, _global, _shuffle) = (paths, link, global, shuffle);
        _result = new(global, local);
        _deleted = new bool[paths.Count];
        for (int path = 0; path < paths.Count; path++)
        {
            Enlist(path);
        }
    }

    /// <summary>Whether a batch held no sampled center: the algorithm's "Error".</summary>
    public bool Failed { get; private set; }

    /// <summary>How many paths were left out because the result would have ceased to be a park.</summary>
    public int Overshoots { get; private set; }

    /// <summary>Returns the full park, fewest colors first, or null after an error or if the buckets run out too soon.</summary>
    /// <param name="batchSize">The paper's 1/ρ.</param>
    /// <param name="isSampled">Whether a center is one at the next level too.</param>
    public Park? Run(int batchSize, Predicate<int> isSampled)
    {
        while (_buckets.Values.FirstOrDefault(bucket => bucket.Count >= batchSize) is Bucket samplable)
        {
            List<int> batch = [.. samplable.Take(batchSize).Select(member => member.Vertex)];
            int chosen = batch.FindIndex(isSampled);
            if (chosen < 0)
            {
                Failed = true;
                return null;
            }

            List<int> filled = Adopt(_centers[batch[chosen]]);
            batch.ForEach(center => DeleteAll(_centers[center].Paths));
            filled.ForEach(link => DeleteAll(_members[link]));
        }

        return _result.IsFull(_link) ? new([.. _result.Paths.OrderBy(path => path.Risks.Length)]) { Link = _link } : null;
    }

    private void Enlist(int path)
    {
        ParkPath listed = _paths[path];
        _centers.TryAdd(listed.Center, new());
        _centers[listed.Center].Paths.Add(path);
        Rescore(listed.Center, ScoreOf(listed));
        foreach (ColorLink link in _links.Create(0, listed.Risks))
        {
            if (link.Id == _members.Count)
            {
                _members.Add([]);
                _scores.Add(0);
            }

            _members[link.Id].Add(path);
        }
    }

    /// <summary>Adds a center's remaining paths to the result, and returns the links that are then full.</summary>
    private List<int> Adopt(Center center)
    {
        List<int> filled = [];
        foreach (ParkPath path in center.Paths.Where(path => !_deleted[path]).Select(path => _paths[path]))
        {
            if (!_result.TryAdd(path))
            {
                Overshoots++;
                continue;
            }

            foreach (ColorLink link in _links.Existing(0, path.Risks))
            {
                if (_global.IsFull(_scores[link.Id] += _global.Of(path.Risks.Length - link.Size)))
                {
                    filled.Add(link.Id);
                }
            }
        }

        return filled;
    }

    private void DeleteAll(List<int> paths)
    {
        foreach (int path in paths.Where(path => !_deleted[path]))
        {
            _deleted[path] = true;
            Rescore(_paths[path].Center, -ScoreOf(_paths[path]));
        }

        paths.Clear();
    }

    private BigInteger ScoreOf(ParkPath path) => _global.Of(path.Risks.Length - _link.Length);

    private void Rescore(int vertex, BigInteger change)
    {
        Center center = _centers[vertex];
        (ulong, int) member = (Hashing.Mix(_shuffle, vertex), vertex);
        center.Bucket?.Remove(member);
        center.Score += change;
        center.Bucket = center.Score.IsZero ? null : BucketAt(_global.Bucket(center.Score));
        center.Bucket?.Add(member);
    }

    private Bucket BucketAt(long index) => _buckets.TryGetValue(index, out Bucket? bucket) ? bucket : _buckets[index] = [];

    private sealed class Center
    {
        public List<int> Paths { get; } = [];

        public BigInteger Score { get; set; }

        public Bucket? Bucket { get; set; }
    }
}
