using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Removes links from a valid design, last in an order first, whenever every requirement stays safe.
/// A link that must stay is still needed after others go, so after one pass no single link can go.
/// </summary>
/// <remarks>
/// Links are tried in stages. One scan finds the few requirements that may not be safe if the whole stage goes. Each of
/// those waits at the next link that its detours use, and is decided again only when that link is tried.
/// </remarks>
internal sealed class Pruner
{
    private readonly Design _design;
    private readonly SafetyCheck _check;
    private readonly Workers _workers;
    private readonly bool[]? _fixed;
    private readonly long _workLimit;

    // The links at the start, in order. The first so many of them have not been looked at.
    private readonly int[] _links;
    private int _unseen;

    // For each link of the stage that is still to be tried, the requirements that wait there.
    private readonly Dictionary<int, Turn> _turns = [];

    /// <summary>Prepares a run.</summary>
    /// <param name="design">The design, which the run changes. It stays valid even if the run is canceled.</param>
    /// <param name="order">An order of the edges. Links are tried from its end.</param>
    /// <param name="fixedEdges">Marks the links that must stay.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="workLimit">The most steps for one edge.</param>
    public Pruner(Design design, EdgeOrder order, bool[]? fixedEdges, Workers workers, long workLimit)
    {
        _design = design;
        _check = new(design, Tolerance.Build, workers);
        _workers = workers;
        _fixed = fixedEdges;
        _workLimit = workLimit;
        _links = order.Sorted(design.ListEdges());
        _unseen = _links.Length;
    }

    /// <summary>How many links stayed only because a search ran out of work.</summary>
    public int KeptAtWorkLimit { get; private set; }

    private double Done => 1 - ((double)_unseen / _links.Length);

    public void Run(Action<double> progress)
    {
        var scan = new RequirementScan(_design.Problem.RequirementOrder, _workers);
        bool mostWent = false;
        while (_unseen > 0)
        {
            // Large stages save scans while nearly every link goes. After that, small ones leave fewer edges waiting.
            double done = Done;
            int before = _design.Count;
            List<int> stage = NextStage(Math.Max(16, before / (mostWent ? 2 : 8)));
            if (stage.Count > 0 && Enlist(stage, scan, ProgressSlice.Of(progress, done, Done)))
            {
                stage.ForEach(TryToRemove);
            }

            mostWent = before - _design.Count > 0.9 * stage.Count;
        }
    }

    /// <summary>The next links whose own ends can do without them.</summary>
    private List<int> NextStage(int size)
    {
        List<int> stage = [];
        while (_unseen > 0 && stage.Count < size)
        {
            int count = Math.Min(_unseen, Math.Max(size - stage.Count, size / 8));
            int[] links = _links[(_unseen - count).._unseen];
            Array.Reverse(links);
            var findings = new Finding[count];
            _check.Searches.For(count, (search, i) => findings[i] = DecideOwnEnds(search, links[i]));
            stage.AddRange(links.Where((_, i) => findings[i] == Finding.Safe));
            KeptAtWorkLimit += findings.Count(finding => finding == Finding.Undecided);
            _unseen -= count;
        }

        return stage;
    }

    private Finding DecideOwnEnds(FaultSearch search, int link)
    {
        if (_fixed?[link] == true)
        {
            return Finding.Broken;
        }

        Requirement? own = _check.Requirements.ImpliedBy(link);
        return own is null ? Finding.Safe : search.DecideWithoutItsEdge(own.Value, _workLimit);
    }

    /// <summary>
    /// Sends each requirement that may rely on the stage to wait. Returns false if one of them has no proof.
    /// </summary>
    private bool Enlist(List<int> stage, RequirementScan scan, Action<double> progress)
    {
        foreach (int link in stage)
        {
            _turns.Add(link, new(_turns.Count, _check.Requirements.AreEdges ? [new(link, [])] : []));
        }

        int[] staying = Array.FindAll(_design.ListEdges(), link => !_turns.ContainsKey(link));
        int[] onTrial = [.. Enumerable.Reverse(stage)];
        var ifAllGo = SafetyCheck.WithStandIns(_design.Problem, staying, onTrial, Tolerance.Build, _workers);
        int[] doubtful = scan.ListDoubtful(IsOpen, ifAllGo, progress);
        if (Prove(doubtful, out Dependent[] dependents) == Finding.Safe)
        {
            Array.ForEach(dependents, Wait);
            return true;
        }

        _turns.Clear();
        KeptAtWorkLimit += stage.Count;
        return false;

        bool IsOpen(int number) => !_design.HasOwnEdge(_check.Requirements, number);
    }

    private void TryToRemove(int link)
    {
        List<Dependent> waiting = _turns[link].Waiting;
        _turns.Remove(link);

        Finding finding = Finding.Undecided;
        Dependent[] rerouted;
        int checkpoint = _design.Checkpoint();
        _design.Remove(link);
        try
        {
            finding = Prove([.. waiting.Select(dependent => dependent.Number)], out rerouted);
        }
        finally
        {
            // The link comes back unless there is a proof, and so also when the run is canceled.
            if (finding != Finding.Safe)
            {
                _design.Undo(checkpoint);
            }

            _design.Commit();
        }

        KeptAtWorkLimit += finding == Finding.Undecided ? 1 : 0;
        Array.ForEach(finding == Finding.Safe ? rerouted : [.. waiting], Wait);
    }

    private void Wait(Dependent dependent)
    {
        int next = Array.FindIndex(dependent.Links, _turns.ContainsKey);
        if (next >= 0)
        {
            _turns[dependent.Links[next]].Waiting.Add(dependent);
        }
    }

    /// <summary>
    /// Finds detours that prove each requirement safe, or returns the finding for the first that has none.
    /// </summary>
    private Finding Prove(int[] numbers, out Dependent[] dependents)
    {
        var findings = new Finding[numbers.Length];
        var proved = new Dependent[numbers.Length];
        int first = _check.Searches.First(numbers.Length, (search, i) =>
        {
            findings[i] = search.Decide(_check.Requirements[numbers[i]], _workLimit);
            proved[i] = new(numbers[i], StillToBeTried(search.Detours.AllEdges));
            return findings[i] != Finding.Safe;
        });

        dependents = proved;
        return first < numbers.Length ? findings[first] : Finding.Safe;
    }

    private int[] StillToBeTried(ReadOnlySpan<int> links)
    {
        int[] untried = Array.FindAll(links.ToArray(), _turns.ContainsKey);
        int[] positions = Array.ConvertAll(untried, link => _turns[link].Position);
        Array.Sort(positions, untried);
        return untried;
    }

    /// <summary>A link's place in its stage, and the requirements to decide again when it is tried.</summary>
    private sealed record Turn(int Position, List<Dependent> Waiting);

    /// <summary>A requirement, with the links of the stage that its detours use, in the order of their turns.</summary>
    private sealed record Dependent(int Number, int[] Links);
}
