using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>
/// Tells which nodes a failure cuts off where arcs are one-way, some nodes do not relay, or only some pairs matter.
/// </summary>
/// <remarks>
/// A <i>piece</i> is relays that all reach each other, found by Kosaraju's algorithm. A node that does not relay joins
/// the largest piece that it has a link to and a link from. If only some pairs matter, then of each one that the pieces
/// part, the end in the smaller piece is cut off. Any thread may ask.
/// </remarks>
internal sealed class MutualReach
{
    private const int NoPiece = -1;

    private readonly Design _design;
    private readonly Design _input;
    private readonly int[] _intact;

    public MutualReach(Subject subject)
    {
        _design = subject.Design;
        _input = subject.Input;
        _intact = Pieces(_input, new());
    }

    public Separation Under(Outcome failure, int named, Budget budget)
    {
        var failed = new RiskSet();
        failed.Add(failure.Faults);
        int[] input = Pieces(_input, failed);
        int[] down = [.. Enumerable.Range(0, input.Length).Where(node => input[node] == NoPiece)];
        budget.Spend((4L * _input.Count) + (40L * input.Length));

        // Pieces do not show every route, so the design is blamed only where some pair has really lost its own.
        int[] lost = failure.Worst.IsUnbounded ? CutOff(Pieces(_design, failed), input) : [];
        return new(NodeList.Of(down, named), NodeList.Of(CutOff(input, _intact), named), NodeList.Of(lost, named), -1);
    }

    /// <summary>
    /// Each node's piece, named after one of its nodes, or <see cref="NoPiece"/> if the node is down.
    /// </summary>
    private static int[] Pieces(Design links, RiskSet failed)
    {
        var pieces = new int[links.NodeCount];
        Array.Fill(pieces, NoPiece);
        int[] up = [.. Enumerable.Range(0, pieces.Length).Where(IsUp)];
        var sizes = new int[pieces.Length];
        Stack<int> open = [];
        foreach (int root in LatestFinishedFirst(links, failed, up).Where(node => pieces[node] == NoPiece))
        {
            pieces[root] = root;
            open.Push(root);
            while (open.TryPop(out int node))
            {
                sizes[root]++;
                foreach (ref readonly Arc arc in links.Arcs(node, backward: true))
                {
                    if (pieces[arc.To] == NoPiece && LeadsToRelay(links, arc, failed))
                    {
                        pieces[arc.To] = root;
                        open.Push(arc.To);
                    }
                }
            }
        }

        foreach (int node in up.Where(node => !links.Relays(node)))
        {
            IEnumerable<int> bothWays = Beside(node, backward: false).Intersect(Beside(node, backward: true));
            pieces[node] = bothWays.Order().DefaultIfEmpty(node).MaxBy(piece => sizes[piece]);
        }

        return pieces;

        bool IsUp(int node) => !failed.ContainsAny(links.Problem.NodeRisks(node));

        IEnumerable<int> Beside(int node, bool backward) =>
            links.Arcs(node, backward).ToArray()
                .Where(arc => LeadsToRelay(links, arc, failed))
                .Select(arc => pieces[arc.To]);
    }

    private static bool LeadsToRelay(Design links, in Arc arc, RiskSet failed) =>
        links.Relays(arc.To) && !links.RiskCodes.IsDown(arc.RiskCode, failed);

    /// <summary>The relays in the reverse of the order in which a depth-first search leaves them.</summary>
    private static Stack<int> LatestFinishedFirst(Design links, RiskSet failed, int[] up)
    {
        var isSeen = new bool[links.NodeCount];
        var followed = new int[links.NodeCount];
        Stack<int> finished = [];
        Stack<int> path = [];
        foreach (int root in up.Where(node => links.Relays(node) && !isSeen[node]))
        {
            isSeen[root] = true;
            path.Push(root);
            while (path.TryPeek(out int node))
            {
                ReadOnlySpan<Arc> arcs = links.Arcs(node);
                if (followed[node] == arcs.Length)
                {
                    finished.Push(path.Pop());
                    continue;
                }

                Arc arc = arcs[followed[node]++];
                if (!isSeen[arc.To] && LeadsToRelay(links, arc, failed))
                {
                    isSeen[arc.To] = true;
                    path.Push(arc.To);
                }
            }
        }

        return finished;
    }

    /// <summary>The nodes that are up, and that the pieces part from others of the same whole, ascending.</summary>
    private int[] CutOff(int[] pieces, int[] wholes)
    {
        int[] up = [.. Enumerable.Range(0, pieces.Length).Where(node => pieces[node] != NoPiece)];
        if (_design.Problem is PairProblem { NeedsAllPairs: false, List.Graph: FlatGraph pairs })
        {
            Dictionary<int, int> sizes = up.CountBy(node => pieces[node]).ToDictionary();
            IEnumerable<int> ends =
                from pair in pairs.Sources.Zip(pairs.Targets)
                where pieces[pair.First] != NoPiece && pieces[pair.Second] != NoPiece
                where wholes[pair.First] == wholes[pair.Second] && pieces[pair.First] != pieces[pair.Second]
                select sizes[pieces[pair.First]] < sizes[pieces[pair.Second]] ? pair.First : pair.Second;
            return [.. ends.Distinct().Order()];
        }

        // Among equals, the piece with the lowest node counts as the largest.
        Dictionary<int, int> largest = up.GroupBy(node => wholes[node]).ToDictionary(
            whole => whole.Key,
            whole => whole.CountBy(node => pieces[node]).MaxBy(piece => piece.Value).Key);
        return Array.FindAll(up, node => pieces[node] != largest[wholes[node]]);
    }
}
