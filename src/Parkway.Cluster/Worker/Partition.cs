using Parkway.Cluster.Wire;
using Parkway.Support;

namespace Parkway.Cluster.Worker;

/// <summary>One worker's edges in one attempt, and the operations on them. They run one at a time.</summary>
internal sealed class Partition(Assignment assignment, IGrainFactory grains, int maxThreads, CancellationToken cancellation)
{
    private readonly EdgeStore _store = new(assignment);
    private GreedyShard? _greedy;
    private ParksShard? _parks;
    private int _operations;

    // Peers fetch from this while the next operation runs.
    private volatile Outbox _outbox = new(0, []);

    public string Job => assignment.Attempt.ToString("N")[..8];

    public long EdgeCount => _store.Edges.Count;

    public long FetchedBytes { get; private set; }

    /// <summary>The share of the current operation that is done.</summary>
    public double Progress { get; private set; }

    private GreedyShard Greedy => _greedy ?? throw new InvalidOperationException("The partition is not prepared for greedy.");

    private ParksShard Parks => _parks ?? throw new InvalidOperationException("The partition is not prepared for parks.");

    public void Load(byte[] page, double share) => _store.Add(page, share);

    public void Run(Operation operation, PageReader input)
    {
        (_operations, Progress) = (_operations + 1, 0);
        switch (operation)
        {
            case Operation.Merge:
                Leave(new PageWriter().Write(_store.Merge(input.Read<MergeRule>(), cancellation)));
                break;
            case Operation.Prepare:
                Prepare(ProblemHeader.Read(input));
                break;
            case Operation.Offer:
                Leave(Greedy.Offer(input));
                break;
            case Operation.Decide:
                Leave(Parks.Decide(share => Progress = share));
                break;
            case Operation.Exchange:
                Exchange();
                break;
            case Operation.Collect:
                Leave(Parks.Collect());
                break;
            default:
                throw new NotSupportedException();
        }
    }

    public byte[]? Output(int operation, int recipient, int page) => _outbox is var outbox && outbox.Operation == operation
        ? outbox.Pages[recipient].ElementAtOrDefault(page)
        : throw new InvalidOperationException("The partition has no output of that operation.");

    private void Leave(params PageWriter[] recipients) => _outbox = new(_operations, Array.ConvertAll(recipients, output => output.TakeAll()));

    private void Prepare(ProblemHeader header)
    {
        int asked = header.Settings.Threads;
        var workers = new Workers(asked == 0 || maxThreads == 0 ? asked + maxThreads : Math.Min(asked, maxThreads), cancellation);
        if (assignment.ByVertex)
        {
            _parks = new(new(_store.Edges, header, assignment, workers), header.Settings, workers);
        }
        else
        {
            _greedy = new(_store.Edges, header, workers);
        }
    }

    /// <summary>Takes in the last operation's news, from one partition at a time and a page at a time. Each starts with itself, to spread the load.</summary>
    private void Exchange()
    {
        for (int turn = 0; turn < assignment.Workers.Length; turn++)
        {
            int sender = (assignment.Index + turn) % assignment.Workers.Length;
            IPartitionGrain peer = grains.GetGrain<IPartitionGrain>(assignment.KeyOf(sender));
            List<byte[]> pages = [];
            while (peer.Fetch(_operations - 1, assignment.Index, pages.Count).WaitAsync(cancellation).GetAwaiter().GetResult().Value is byte[] page)
            {
                pages.Add(page);
                FetchedBytes += turn == 0 ? 0 : page.Length;
            }

            Parks.Hear(new(pages));
        }
    }

    private sealed record Outbox(int Operation, byte[][][] Pages);
}
