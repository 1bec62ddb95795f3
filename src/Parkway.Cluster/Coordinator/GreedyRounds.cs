using System.Runtime.InteropServices;
using Parkway.Cluster.Wire;
using Parkway.Cluster.Worker;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway.Cluster.Coordinator;

/// <summary>
/// The coordinator's part of the greedy. Each round it shares the spanner's new edges, takes the workers'
/// offers, and decides those lighter than any edge not yet looked at. Its progress outlives an attempt.
/// </summary>
internal sealed class GreedyRounds(int threads)
{
    private readonly List<RowEdge> _kept = [];

    /// <summary>The spanner so far, lightest first.</summary>
    public IReadOnlyList<RowEdge> Kept => _kept;

    public int KeptAtWorkLimit { get; private set; }

    /// <summary>Every edge before this is kept or safe.</summary>
    public Rank Decided { get; private set; } = Rank.First;

    /// <summary>
    /// Decides the remaining edges. If it is canceled, <see cref="Kept"/> and <see cref="Decided"/> still hold.
    /// </summary>
    public void Run(Attempt attempt, ProblemHeader header, Action<double> progress, CancellationToken cancellation)
    {
        Shard[] shards = [.. Enumerable.Range(0, attempt.Count).Select(_ => new Shard { Horizon = Decided })];
        while (Decided != Rank.Last)
        {
            // A worker that ran tiers ahead would sift against a spanner that lacks too much.
            int tier = Laggard(shards).Tier;
            int[] asked = [.. Enumerable.Range(0, shards.Length).Where(index => shards[index].IsReadyAt(tier))];
            PageReader[] offers = attempt.Run(asked, Operation.Offer, index => shards[index].News(_kept), progress: null, cancellation);
            for (int i = 0; i < asked.Length; i++)
            {
                shards[asked[i]].Take(offers[i]);
            }

            Rank horizon = Laggard(shards).Horizon;
            Decide([.. shards.SelectMany(shard => shard.Before(horizon))], header, cancellation);
            Decided = Decided.Precedes(horizon) ? horizon : Decided;
            progress(shards.Average(shard => shard.Share));
        }
    }

    private static Shard Laggard(Shard[] shards) =>
        shards.Aggregate((least, shard) => shard.Horizon.Precedes(least.Horizon) ? shard : least);

    /// <summary>
    /// Runs one machine's greedy on the spanner and a batch, which is all that the batch's decisions depend on.
    /// </summary>
    private void Decide(RowEdge[] batch, ProblemHeader header, CancellationToken cancellation)
    {
        if (batch.Length == 0)
        {
            return;
        }

        Array.Sort(batch, (first, second) => Rank.Compare(first.Rank, second.Rank));
        int known = _kept.Count;
        Problem problem = header.On(RowEdge.ToList([.. _kept, .. batch]));
        int[] existing = [.. Enumerable.Range(0, known)];
        var workers = new Workers(threads, cancellation);
        var greedy = new GreedyBuilder(problem, workers, header.Settings.WorkLimit, existing);
        try
        {
            greedy.Run(_ => { });
        }
        catch (OperationCanceledException)
        {
            int next = Array.IndexOf(greedy.Undecided(), true);
            Rank afterBatch = batch[^1].Rank with { Row = batch[^1].Row + 1 };
            Decided = next >= 0 ? batch[next - known].Rank : afterBatch;
            throw;
        }
        finally
        {
            KeptAtWorkLimit += greedy.KeptAtWorkLimit;
            foreach (int edge in greedy.Kept().AsSpan(known))
            {
                _kept.Add(batch[edge - known]);
            }
        }
    }

    /// <summary>What the coordinator knows of one <see cref="GreedyShard"/>.</summary>
    private sealed class Shard
    {
        private readonly Queue<RowEdge> _offered = [];
        private int _shared;

        /// <summary>The first of its edges that it has not looked at.</summary>
        public Rank Horizon { get; set; }

        public int Tier { get; private set; }

        public double Share { get; private set; }

        public bool IsReadyAt(int tier) => Horizon != Rank.Last && Tier <= tier && _offered.Count < GreedyShard.Quota;

        public byte[][] News(List<RowEdge> kept)
        {
            PageWriter news = new PageWriter().WriteAll<RowEdge>(CollectionsMarshal.AsSpan(kept)[_shared..]);
            _shared = kept.Count;
            return news.TakeAll();
        }

        public void Take(PageReader offer)
        {
            Array.ForEach(offer.ReadAll<RowEdge>(), _offered.Enqueue);
            (Horizon, Tier, Share) = (offer.Read<Rank>(), offer.Read<int>(), offer.Read<double>());
        }

        /// <summary>Removes and returns the offered edges before a rank.</summary>
        public IEnumerable<RowEdge> Before(Rank horizon)
        {
            while (_offered.TryPeek(out RowEdge edge) && edge.Rank.Precedes(horizon))
            {
                yield return _offered.Dequeue();
            }
        }
    }
}
