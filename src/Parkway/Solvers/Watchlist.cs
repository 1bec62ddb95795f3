using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Keeps some requirements proved while a design changes. It remembers the links of each one's detours, and decides
/// it again only after one of those has gone.
/// </summary>
/// <remarks>Few requirements ever break, so those that have are decided first, the latest first.</remarks>
/// <param name="design">The design. Its owner calls <see cref="Lost"/> for every link that goes.</param>
/// <param name="workLimit">The most steps for one requirement.</param>
/// <param name="cancellation">Stops a search.</param>
internal sealed class Watchlist(Design design, long workLimit, CancellationToken cancellation)
{
    private const int MaxBreaches = 3;

    /// <summary>After the first breach, only this many more requirements are decided.</summary>
    private const int Patience = 20;

    private readonly Requirements _requirements = design.Problem.ListRequirements(Tolerance.Build);
    private readonly FaultSearch _search = new(design, cancellation);
    private readonly Dictionary<int, int> _places = [];
    private readonly List<Watched> _watched = [];

    // For each link, the places of the requirements whose proofs use it.
    private readonly Dictionary<int, HashSet<int>> _dependents = [];
    private readonly MinHeap _doubtful = new();
    private long _bookkeeping;
    private long _breaks;

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work => _search.Work + _bookkeeping;

    /// <summary>How many requirements are watched.</summary>
    public int Count => _watched.Count;

    /// <summary>Whether every watched requirement is known to be safe.</summary>
    public bool IsProved => _doubtful.Count == 0;

    /// <summary>The requirements that have broken at some time.</summary>
    public IEnumerable<int> EverBroken => _watched.Where(each => each.LastBreak > 0).Select(each => each.Number);

    /// <summary>Watches a requirement, if it is not watched yet.</summary>
    public void Add(int number, bool hasBroken = false)
    {
        if (_places.TryAdd(number, _watched.Count))
        {
            _watched.Add(new(number) { LastBreak = hasBroken ? ++_breaks : 0 });
            Doubt(_watched.Count - 1);
        }
    }

    /// <summary>Watches the requirement between an edge's ends, if there is one.</summary>
    public void AddEnds(int edge)
    {
        if (_requirements.NumberOf(edge) is int number and not PairList.None)
        {
            Add(number);
        }
    }

    /// <summary>Notes that a link has left the design, and watches its own requirement from now on.</summary>
    public void Lost(int link)
    {
        AddEnds(link);
        if (!_dependents.TryGetValue(link, out HashSet<int>? places))
        {
            return;
        }

        foreach (int place in places)
        {
            Doubt(place);
        }

        _bookkeeping += 4 * places.Count;
    }

    /// <summary>Decides requirements while it may, until all are proved or a few are not, and returns those.</summary>
    public List<Breach> FindBreaches(Func<bool> goesOn, int most = MaxBreaches)
    {
        List<Breach> breaches = [];
        List<int> unproved = [];
        int sinceFirstBreach = 0;
        while (!IsProved && breaches.Count < most && sinceFirstBreach < Patience && goesOn())
        {
            sinceFirstBreach += breaches.Count > 0 ? 1 : 0;
            int place = _doubtful.Pop();
            _watched[place].IsDoubtful = false;
            if (Decide(place) is Breach breach)
            {
                breaches.Add(breach);
                unproved.Add(place);
                _watched[place].LastBreak = ++_breaks;
            }
        }

        unproved.ForEach(Doubt);
        return breaches;
    }

    private void Doubt(int place)
    {
        Watched watched = _watched[place];
        if (!watched.IsDoubtful)
        {
            watched.IsDoubtful = true;
            _doubtful.Push(watched.LastBreak > 0 ? -watched.LastBreak : _requirements[watched.Number].Limit, place);
        }
    }

    private Breach? Decide(int place)
    {
        Watched watched = _watched[place];
        _bookkeeping += 20;
        if (watched.Proof.Length > 0 && Array.TrueForAll(watched.Proof, design.Contains))
        {
            return null;
        }

        if (design.HasOwnEdge(_requirements, watched.Number))
        {
            Rely(place, [watched.Number]);
            return null;
        }

        Requirement requirement = _requirements[watched.Number];
        Finding finding = _search.Decide(requirement, workLimit);
        if (finding == Finding.Broken)
        {
            return new(_search.Broken, _search.Faults.ToArray());
        }

        // No link is sure to settle an undecided pair. It is left to the check against the whole input.
        if (finding == Finding.Undecided && _requirements.AreEdges)
        {
            return new(requirement, Faults: null);
        }

        Rely(place, _search.Detours.AllEdges.ToArray());
        return null;
    }

    private void Rely(int place, int[] proof)
    {
        Watched watched = _watched[place];
        foreach (int link in watched.Proof)
        {
            _dependents[link].Remove(place);
        }

        foreach (int link in proof)
        {
            if (!_dependents.TryGetValue(link, out HashSet<int>? places))
            {
                places = [];
                _dependents.Add(link, places);
            }

            places.Add(place);
        }

        watched.Proof = proof;
        _bookkeeping += 10 * proof.Length;
    }

    private sealed class Watched(int number)
    {
        public int Number => number;

        /// <summary>The links of the last proof. It holds whenever they are all there.</summary>
        public int[] Proof { get; set; } = [];

        /// <summary>When it last broke, counted in breaks, or 0 for never.</summary>
        public long LastBreak { get; set; }

        public bool IsDoubtful { get; set; }
    }
}

/// <summary>A requirement that a design is not proved to meet.</summary>
/// <param name="Requirement">The requirement, pinned to the faults.</param>
/// <param name="Faults">The faults that break it, or null if the search ran out of work.</param>
internal sealed record Breach(Requirement Requirement, int[]? Faults);
