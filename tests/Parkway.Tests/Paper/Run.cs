using Parkway.Local.Levels;
using Parkway.Local.Rounds;
using Parkway.Model;

namespace Parkway.Tests.Paper;

/// <summary>An audited run on a seeded graph, with searches in that graph to hold its decisions against.</summary>
internal sealed class Run
{
    private readonly int[][] _risks;
    private readonly ILookup<int, int>[] _spanners;

    public Run(Setup setup, int nodes, int stretch, int faults, int seed)
    {
        Graph = Instances.Make(setup.Model, Instances.Shapes[seed % 6], nodes, seed);
        Options = setup.Options(Graph, stretch, faults, seed);
        Problem = Setup.ProblemOf(Graph, Options);
        Audit = new(Problem, LevelAlgorithms.Create(Problem, Options));

        // The risks are named even where the run had no faults, to show what one would do.
        Problem named = Setup.ProblemOf(Graph, Options with { Faults = setup.Algorithm == SpannerAlgorithm.BaswanaSen ? 0 : 1 });
        _risks = [.. Graph.Links.Select((link, edge) => (int[])
            [.. named.EdgeColors(edge), .. named.NodeRisks(link.U), .. named.NodeRisks(link.V), .. named.EdgesFail ? [named.FirstEdgeRisk + edge] : (int[])[]])];
        _spanners = [.. Enumerable.Range(0, Audit.Plan.LevelCount).Select(level => ByNode(Audit.SpannerBefore(level)))];
    }

    public Instance Graph { get; }

    public SpannerOptions Options { get; }

    public Problem Problem { get; }

    public Audit Audit { get; }

    public int[] RisksOf(int edge) => _risks[edge];

    public int Far(Visit visit) => Opposite(visit.Edge, visit.Vertex);

    public IEnumerable<Visit> LightestVisitOfEachPark() =>
        Audit.Visits.Where(visit => visit.Level > 0).OrderBy(visit => Graph.Links[visit.Edge].Weight).DistinctBy(visit => visit.Park);

    /// <summary>Whether H_i has a walk of i edges, none heavier than the visited one, with the path's center and just its colors.</summary>
    public bool Exists(Visit visit, ParkPath path)
    {
        HashSet<int> colors = [.. path.Risks, .. Problem.NodeRisks(Far(visit))];
        bool Walk(int node, int hops, IEnumerable<int> used) => hops == 0
            ? node == path.Center && (Options.Faults == 0 || colors.SetEquals(used))
            : _spanners[visit.Level][node].Any(edge => IsLight(edge, visit) && colors.IsSupersetOf(_risks[edge]) && Walk(Opposite(edge, node), hops - 1, used.Concat(_risks[edge])));
        return Walk(Far(visit), visit.Level, []);
    }

    /// <summary>The edges whose park can fail without them.</summary>
    public int WeakParks(int faults) => Audit.Visits.Count(visit =>
        visit.Level > 0 && Definitions.CanAllFail([.. visit.Park.Paths.Select(path => RisksOf(visit, path))], faults, _risks[visit.Edge]));

    /// <summary>The Safe Lemma: H_i and the vertex's own kept edges join the ends of a safe edge by 2i + 1 light ones, whatever fails.</summary>
    public int UnsafeDiscards(int faults) => Audit.Visits.GroupBy(visit => (visit.Level, visit.Vertex)).Sum(turn => turn.Index().Count(step =>
        step.Item.Safe && IsUnsafe(step.Item, [.. turn.Take(step.Index).Where(visit => visit.Kept)], faults)));

    /// <summary>H has so many spare routes that this also asks for the lemma's own walks: a path of theirs, and one of ours that it meets.</summary>
    private bool IsUnsafe(Visit visit, Visit[] kept, int faults)
    {
        bool anywhere = Options.Algorithm == SpannerAlgorithm.Parter;
        var walks = from their in visit.Park.Paths
                    from other in kept
                    from our in other.Park.Paths
                    where their.Center == our.Center || (anywhere && (their.Risks.ContainsAny(our.Risks) || their.Risks.ContainsAny(_risks[other.Edge])))
                    select (int[])[.. RisksOf(visit, their), .. RisksOf(other, our), .. _risks[other.Edge]];
        var parallel = kept.Where(other => Far(other) == Far(visit)).Select(other => _risks[other.Edge]);
        var direct = visit.Park.Paths.Where(their => anywhere && their.Risks.Contains(visit.Vertex)).Select(their => their.Risks);
        return Definitions.CanAllFail([.. walks, .. parallel, .. direct], faults, _risks[visit.Edge]) || CanCut(visit, [.. kept.Select(other => other.Edge)], faults, []);
    }

    /// <summary>Without faults a path lists no risks, but at level 1 it is one edge of H.</summary>
    private int[] RisksOf(Visit visit, ParkPath path) => Options.Faults > 0 || visit.Level != 1
        ? path.Risks
        : _risks[_spanners[1][Far(visit)].First(edge => Opposite(edge, Far(visit)) == path.Center)];

    private bool CanCut(Visit visit, int[] own, int faults, int[] failed) => Detour(visit, own, failed) is not int[] risks
        || (faults > 0 && risks.Except(_risks[visit.Edge]).Any(risk => CanCut(visit, own, faults - 1, [.. failed, risk])));

    private int[] Detour(Visit visit, int[] own, int[] failed)
    {
        var risks = new int[Graph.NodeCount][];
        risks[visit.Vertex] = [];
        List<int> frontier = [visit.Vertex];
        for (int hop = 0; hop <= 2 * visit.Level && risks[Far(visit)] is null; hop++)
        {
            List<int> next = [];
            foreach (int node in frontier.TakeWhile(_ => risks[Far(visit)] is null))
            {
                foreach (int edge in hop == 0 ? own.Concat(_spanners[visit.Level][node]) : _spanners[visit.Level][node])
                {
                    if (risks[Opposite(edge, node)] is null && IsLight(edge, visit) && !_risks[edge].ContainsAny(failed))
                    {
                        risks[Opposite(edge, node)] = [.. risks[node], .. _risks[edge]];
                        next.Add(Opposite(edge, node));
                    }
                }
            }

            frontier = next;
        }

        return risks[Far(visit)];
    }

    private ILookup<int, int> ByNode(int[] edges) =>
        edges.SelectMany(edge => ((int, int)[])[(Graph.Links[edge].U, edge), (Graph.Links[edge].V, edge)]).ToLookup(end => end.Item1, end => end.Item2);

    private bool IsLight(int edge, Visit visit) => Graph.Links[edge].Weight <= Graph.Links[visit.Edge].Weight;

    private int Opposite(int edge, int node) => Graph.Links[edge].U + Graph.Links[edge].V - node;
}
