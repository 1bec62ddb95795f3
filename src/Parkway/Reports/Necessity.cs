using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Finds for each link a failure that needs it. Mostly the link's own ends do. For the other links, a
/// dropped edge may, and it can rely only on the few links of its certificate.
/// </summary>
internal sealed class Necessity(LinkTable links, EdgeScan scan, long workLimit)
{
    private const int Batch = 1 << 10;

    private readonly PerWorker<RelianceSearch> _searches = new(scan.Workers, () => new(links, Tolerance.Verify, workLimit, scan.Workers.Cancellation));
    private readonly bool[] _unsure = new bool[links.Count];
    private bool _complete = true;

    /// <summary>For each link, what needs it, or null if nothing was found to.</summary>
    public Reliance?[] Reasons { get; } = new Reliance?[links.Count];

    /// <summary>Whether it is proved that nothing needs the link.</summary>
    public bool IsSpare(int link) => _complete && Reasons[link] is null && !_unsure[link];

    public void Run(Budget budget, Action<double> progress)
    {
        for (int first = 0; first < links.Count && (_complete &= !budget.IsSpent); first += Batch)
        {
            Examine(Math.Min(Batch, links.Count - first), budget, (search, i) => [Ask(search.Begin(links.Edges[first + i]), first + i)]);
            progress(Math.Max(budget.Share, 0.3 * first / links.Count));
        }

        bool[] kept = links.Mark(_ => true);
        if (_complete && Reasons.Contains(null))
        {
            Screen screen = NewScreen();
            bool scanned = scan.Run(edge => !kept[edge], () => screen, Visit, budget, ProgressSlice.Of(progress, 0.3, 1));
            _complete &= scanned;
        }

        void Visit(int[] edges) => Examine(edges.Length, budget, (search, i) => AskAll(search.Begin(edges[i])));
    }

    private static Answer Ask(RelianceSearch search, int link) => search.Without(link) switch
    {
        Finding.Broken => new(link, search.Explain()),
        Finding finding => new(link, null, finding == Finding.Undecided),
    };

    /// <summary>Clears the edges that are safe whichever unneeded links go or, if those are most, with any one more link down.</summary>
    private Screen NewScreen()
    {
        Problem problem = links.Problem;
        return 2 * Reasons.Count(reason => reason is null) < links.Count
            ? Screen.WithStandIns(links, link => Reasons[link] is not null, link => !_unsure[link], scan.Workers, Tolerance.Verify)
            : new(new(problem.Graph, FaultKinds.Edges | links.Fail, problem.Faults + 1, problem.Stretch), links.Edges, scan.Workers);
    }

    private Answer[] AskAll(RelianceSearch search) => search.Without(LinkTable.None) == Finding.Undecided
        ? [new(LinkTable.None, null, Unsure: true)]
        : [.. search.Certificate.ToArray().Where(link => Reasons[link] is null).Distinct().Select(link => Ask(search, link))];

    /// <summary>Asks in parallel and records in order, so that threads change nothing.</summary>
    private void Examine(int count, Budget budget, Func<RelianceSearch, int, Answer[]> ask)
    {
        var answers = new Answer[count][];
        scan.Workers.For(count, 8, (worker, start, end) =>
        {
            RelianceSearch search = _searches[worker];
            long before = search.Effort;
            for (int i = start; i < end; i++)
            {
                answers[i] = ask(search, i);
            }

            budget.Spend(search.Effort - before);
        });

        foreach (var (link, reason, unsure) in answers.SelectMany(some => some))
        {
            _complete &= link != LinkTable.None;
            if (link != LinkTable.None)
            {
                Reasons[link] ??= reason;
                _unsure[link] |= unsure;
            }
        }
    }

    private sealed record Answer(int Link, Reliance? Reason, bool Unsure = false);
}
