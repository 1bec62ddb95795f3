using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Removes links from a spanner, heaviest first, whenever no edge of the whole graph relies on them.
/// A link that must stay is still needed after others go, so after one pass no single link can go.
/// </summary>
/// <remarks>
/// Links are tried in stages. One scan finds the few edges that may not be safe if the whole
/// stage goes. Each of those waits at the next link of its certificate, and is decided again only then.
/// </remarks>
internal sealed class Pruner
{
    private readonly LinkTable _links;
    private readonly bool[]? _fixed;
    private readonly Workers _workers;
    private readonly PerWorker<RelianceSearch> _searches;

    // For each link of the stage that is still to be tried, the edges that wait there.
    private readonly List<Dependent>?[] _waiting;
    private int _next;

    /// <summary>Prepares to prune <paramref name="kept"/>, which is in input order, of all but the edges marked as fixed.</summary>
    public Pruner(Problem problem, int[] kept, bool[]? fixedEdges, Workers workers, long workLimit)
    {
        _links = new(problem, kept);
        _fixed = fixedEdges;
        _workers = workers;
        _searches = new(workers, () => new(_links, Tolerance.Build, workLimit, workers.Cancellation));
        _waiting = new List<Dependent>?[_links.Count];
        _next = _links.Count - 1;
    }

    /// <summary>The edges left, in input order. They keep the guarantee even if the run was canceled.</summary>
    public int[] Kept => EdgeMask.Listed(_links.Mark(link => !_links.Absent[link]));

    /// <summary>How many links stayed only because a search ran out of work.</summary>
    public int KeptAtWorkLimit { get; private set; }

    private double Done => 1 - ((_next + 1.0) / _links.Count);

    public void Run(Action<double> progress)
    {
        var scan = new EdgeScan(_links.Graph, _workers);
        bool mostWent = false;
        while (_next >= 0)
        {
            // Large stages save scans while nearly every link goes. After that, small ones leave fewer edges waiting.
            double done = Done;
            List<int> stage = NextStage(Math.Max(16, _links.Absent.AsSpan().Count(false) / (mostWent ? 2 : 8)));
            if (stage.Count > 0 && Enlist(stage, scan, ProgressSlice.Of(progress, done, Done)))
            {
                stage.ForEach(Try);
            }

            mostWent = stage.Count(link => _links.Absent[link]) > 0.9 * stage.Count;
        }
    }

    /// <summary>The next links, heaviest first, whose own ends can do without them.</summary>
    private List<int> NextStage(int size)
    {
        List<int> stage = [];
        while (_next >= 0 && stage.Count < size)
        {
            var findings = new Finding[Math.Min(_next + 1, Math.Max(size - stage.Count, size / 8))];
            _workers.For(findings.Length, 16, (worker, start, end) =>
            {
                for (int i = start; i < end; i++)
                {
                    int edge = _links.Edges[_next - i];
                    findings[i] = _fixed?[edge] == true ? Finding.Broken : _searches[worker].Begin(edge).Without(_next - i);
                }
            });
            stage.AddRange(Enumerable.Range(0, findings.Length).Where(i => findings[i] == Finding.Safe).Select(i => _next - i));
            KeptAtWorkLimit += findings.Count(finding => finding == Finding.Undecided);
            _next -= findings.Length;
        }

        return stage;
    }

    /// <summary>Sends each edge that may rely on the stage to wait. Returns false if the work limit hides what some edge relies on.</summary>
    private bool Enlist(List<int> stage, EdgeScan scan, Action<double> progress)
    {
        stage.ForEach(link => _waiting[link] = [new(_links.Edges[link], [])]);
        bool[] present = _links.Mark(link => !_links.Absent[link]);
        var screen = Screen.WithStandIns(_links, link => !_links.Absent[link] && !IsWaitedAt(link), IsWaitedAt, _workers, Tolerance.Build);
        int[] doubtful = scan.Doubtful(edge => !present[edge], screen, progress);
        if (Certify(doubtful, LinkTable.None, out Dependent[] dependents) == Finding.Safe)
        {
            Array.ForEach(dependents, Wait);
            return true;
        }

        stage.ForEach(link => _waiting[link] = null);
        KeptAtWorkLimit += stage.Count;
        return false;
    }

    private void Try(int link)
    {
        List<Dependent> waiting = _waiting[link]!;
        _waiting[link] = null;
        Finding finding = Certify([.. waiting.Select(dependent => dependent.Edge)], link, out Dependent[] rerouted);
        _links.Absent[link] = finding == Finding.Safe;
        KeptAtWorkLimit += finding == Finding.Undecided ? 1 : 0;
        Array.ForEach(finding == Finding.Safe ? rerouted : [.. waiting], Wait);
    }

    private void Wait(Dependent dependent)
    {
        int next = Array.FindLastIndex(dependent.Links, IsWaitedAt);
        if (next >= 0)
        {
            _waiting[dependent.Links[next]]!.Add(dependent);
        }
    }

    private bool IsWaitedAt(int link) => _waiting[link] is not null;

    /// <summary>Finds each edge a certificate that avoids a link, or returns the finding for the first edge that has none.</summary>
    private Finding Certify(int[] edges, int without, out Dependent[] dependents)
    {
        var findings = new Finding[edges.Length];
        Dependent[] certified = dependents = new Dependent[edges.Length];
        int stop = edges.Length;
        _workers.For(edges.Length, 16, (worker, start, end) =>
        {
            // Only edges after a failure are skipped, so the first is the same on every run.
            for (int i = start; i < end && i < Volatile.Read(ref stop); i++)
            {
                RelianceSearch search = _searches[worker].Begin(edges[i]);
                findings[i] = search.Without(without);
                certified[i] = new(edges[i], Array.FindAll(search.Certificate.ToArray(), IsWaitedAt));
                Array.Sort(certified[i].Links);
                if (findings[i] != Finding.Safe)
                {
                    Volatile.Write(ref stop, i);
                }
            }
        });
        return findings.FirstOrDefault(finding => finding != Finding.Safe, Finding.Safe);
    }

    /// <summary>An edge, with the links of the stage that its certificate uses, ascending.</summary>
    private sealed record Dependent(int Edge, int[] Links);
}
