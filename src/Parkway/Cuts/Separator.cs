using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Looks for demands that links, each had in part, do not meet.</summary>
/// <remarks>
/// It sends flow along short enough routes, with each link's share as its capacity and 1 as each risk's. A flow of one
/// more than the faults meets every demand of the requirement. If the routes run out sooner, the full links hold a cut,
/// and the most loaded risks are the faults to try next. The lightest such cut is NP-hard to find, so some are missed,
/// which only weakens the bound. One object serves one thread for one set of shares.
/// </remarks>
internal sealed class Separator
{
    /// <summary>A demand that is missed by less is not worth adding.</summary>
    private const double MinShortfall = 0.03;

    /// <summary>A link or a risk with less room than this is full.</summary>
    private const double MinRoom = 1e-3;

    private const int BranchesPerFault = 4;
    private const int MaxBranches = 16;
    private const int MaxDemands = 4;

    private readonly Problem _problem;
    private readonly double[] _shares;
    private readonly CutDemands _demands;
    private readonly Draws _draws;

    // The links with a share, less those that are full at the moment.
    private readonly Design _open;
    private readonly PathSearch _paths;
    private readonly CutSearch _cuts;

    private readonly RiskSet _spared = new();
    private readonly RiskSet _onPath = new();
    private readonly Dictionary<int, double> _flows = [];
    private readonly List<int> _full = [];
    private List<Demand> _found = [];
    private Requirement _requirement;
    private int _branchesLeft;
    private int _bestRoutesLeft;
    private long _work;

    /// <summary>Prepares for some shares.</summary>
    /// <param name="problem">The candidates' problem.</param>
    /// <param name="support">The links whose share counts, ascending.</param>
    /// <param name="shares">The share of each link.</param>
    /// <param name="demands">Extends a cut to all candidates.</param>
    /// <param name="draws">Varies the search from round to round.</param>
    public Separator(Problem problem, int[] support, double[] shares, CutDemands demands, Draws draws)
    {
        _problem = problem;
        _shares = shares;
        _demands = demands;
        _draws = draws;
        _open = new(problem, support);
        _paths = new(_open);
        _cuts = new(new Design(problem, support), maxArcs: 200_000);
        _work = (100L * support.Length) + (4L * problem.Graph.NodeCount);
    }

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>, without that of the demands.</summary>
    public long Work => _work + _paths.Work + _cuts.Work;

    private RiskSet Failed => _paths.Failed;

    /// <summary>Returns some demands of one requirement that the shares are likely to miss.</summary>
    public List<Demand> Separate(in Requirement requirement)
    {
        _found = [];
        _bestRoutesLeft = MostBranches(_problem.Faults);
        BranchOnBestRoute(_draws.Below(2) == 0 ? requirement : requirement.Reversed(), _problem.Faults);
        return _found;
    }

    private static int MostBranches(int faults) => (int)Math.Min((long)BranchesPerFault * faults, MaxBranches);

    /// <summary>
    /// Looks among the faults that spare the input's best route. Where the limit follows that route, it then fails some
    /// of the route's own risks, and looks again.
    /// </summary>
    private void BranchOnBestRoute(in Requirement requirement, int faultsLeft)
    {
        if (_problem.Pin(requirement, Failed) is not Requirement pinned)
        {
            return;
        }

        _requirement = pinned;
        _spared.ResetToSpared(_problem, pinned);
        _branchesLeft = MostBranches(faultsLeft);
        int[] risks = pinned.Route is null || faultsLeft == 0 ? [] : _spared.Members.ToArray();
        Branch(faultsLeft);

        int failed = Failed.Count;
        foreach (int risk in risks.OrderBy(_ => _draws.Fraction()))
        {
            if (_bestRoutesLeft > 0 && _found.Count < MaxDemands && !_problem.IsSpared(risk, requirement))
            {
                _bestRoutesLeft--;
                Failed.Add(risk);
                BranchOnBestRoute(requirement, faultsLeft - 1);
                Failed.Truncate(failed);
            }
        }
    }

    private void Branch(int faultsLeft)
    {
        int failed = Failed.Count;
        int checkpoint = _open.Checkpoint();
        Dictionary<int, double> loads = [];
        bool isMet = SendFlow(faultsLeft, loads, out double flow);
        bool risksAreFull = Failed.Count > failed;
        Failed.Truncate(failed);
        if (!isMet && !(risksAreFull && _paths.FindAny(_requirement)))
        {
            FindCut(faultsLeft);
        }

        _open.Undo(checkpoint);
        if (isMet)
        {
            return;
        }

        foreach (var (risk, load) in loads.OrderByDescending(each => each.Value + (MinRoom * _draws.Fraction())))
        {
            bool survives = flow - (faultsLeft * load) >= 1 - MinShortfall;
            if (survives || _branchesLeft == 0 || _found.Count >= MaxDemands)
            {
                break;
            }

            _branchesLeft--;
            Failed.Add(risk);
            Branch(faultsLeft - 1);
            Failed.Truncate(failed);
        }
    }

    /// <summary>Fills routes until they run out, and returns false, or until the flow outlasts the faults.</summary>
    private bool SendFlow(int faultsLeft, Dictionary<int, double> loads, out double flow)
    {
        _flows.Clear();
        _full.Clear();
        flow = 0;
        double wanted = faultsLeft + 1.0;
        double missing = wanted - MinShortfall;
        while (missing > 0 && _paths.FindAny(_requirement))
        {
            double amount = RoomOnPath(faultsLeft, loads);
            Send(amount, loads);
            flow += amount;

            // A route that cannot fail does the work of all the routes that could.
            missing -= _onPath.Count == 0 ? wanted * amount : amount;
        }

        return missing <= 0;
    }

    /// <summary>Lists the risks that can fail on the path just found, and returns how much more it can carry.</summary>
    private double RoomOnPath(int faultsLeft, Dictionary<int, double> loads)
    {
        _onPath.Truncate(0);
        double room = 1;
        foreach (ref readonly Arc arc in _paths.Path)
        {
            room = Math.Min(room, _shares[arc.Edge] - _flows.GetValueOrDefault(arc.Edge));
            foreach (int risk in _open.RiskCodes.Risks(in arc.RiskCode))
            {
                if (faultsLeft > 0 && !_spared.Contains(risk) && _onPath.Add(risk))
                {
                    room = Math.Min(room, 1 - loads.GetValueOrDefault(risk));
                }
            }
        }

        return room;
    }

    /// <summary>Loads the path just found, and closes the risks and links that are then full.</summary>
    private void Send(double amount, Dictionary<int, double> loads)
    {
        foreach (int risk in _onPath.Members)
        {
            loads[risk] = loads.GetValueOrDefault(risk) + amount;
            if (loads[risk] > 1 - MinRoom)
            {
                Failed.Add(risk);
            }
        }

        foreach (ref readonly Arc arc in _paths.Path)
        {
            _flows[arc.Edge] = _flows.GetValueOrDefault(arc.Edge) + amount;
            if (_flows[arc.Edge] > _shares[arc.Edge] - MinRoom)
            {
                _full.Add(arc.Edge);
                _open.Remove(arc.Edge);
            }
        }

        _work += 30 * _paths.Path.Length;
    }

    /// <summary>Tries three cuts among the full links, and makes demands of the lightest if it is too light.</summary>
    private void FindCut(int faultsLeft)
    {
        int[]?[] cuts =
        [
            _cuts.Find(_requirement, Failed, _open),
            _cuts.Find(_requirement.Reversed(), Failed, _open),
            ReopenHeaviestFirst(faultsLeft),
        ];
        int[] lightest = cuts.OfType<int[]>().MinBy(Weigh)!;
        if (Weigh(lightest) >= 1 - MinShortfall)
        {
            return;
        }

        foreach (int link in _full)
        {
            bool isHeld = lightest.Contains(link);
            if (isHeld && _open.Contains(link))
            {
                _open.Remove(link);
            }
            else if (!isHeld && !_open.Contains(link))
            {
                _open.Add(link);
            }
        }

        _found.AddRange(_demands.Find(_requirement, Failed.Members, _open));

        double Weigh(int[] cut) => cut.Sum(link => Worth(link, faultsLeft));
    }

    /// <summary>Reopens each full link that completes no route, and returns the others.</summary>
    private int[] ReopenHeaviestFirst(int faultsLeft)
    {
        List<int> blocking = [];
        foreach (int link in _full.OrderByDescending(link => Worth(link, faultsLeft) * (1 + _draws.Fraction())))
        {
            _open.Add(link);
            if (_paths.FindAny(_requirement))
            {
                _open.Remove(link);
                blocking.Add(link);
            }
        }

        _work += 40 * _full.Count;
        return [.. blocking];
    }

    /// <summary>How much of a demand's count a link's share makes up; see <see cref="CutDemands"/>.</summary>
    private double Worth(int link, int faultsLeft)
    {
        bool countsFully = faultsLeft == 0 || _spared.HasAllRisksOf(_problem, link);
        return countsFully ? _shares[link] : _shares[link] / (faultsLeft + 1.0);
    }
}
