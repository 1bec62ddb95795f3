using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>A design, the requirements that it is held to, and the searches that decide them.</summary>
internal sealed class SafetyCheck(Design design, Requirements requirements, Workers workers)
{
    /// <summary>A requirement that takes more steps stays doubtful, for a search that has its own limit.</summary>
    private const int QuickWorkLimit = 1000;

    /// <summary>
    /// Holds a design to every requirement of its problem, with one of the margins of <see cref="Tolerance"/>.
    /// </summary>
    public SafetyCheck(Design design, double margin, Workers workers)
        : this(design, design.Problem.ListRequirements(margin), workers)
    {
    }

    public Design Design => design;

    public Requirements Requirements => requirements;

    public ParallelSearch Searches { get; } = new(design, workers);

    /// <summary>
    /// A check that holds whichever of some links go. The caller sees to it that each of those keeps a detour, so it
    /// can still serve other edges, at the longest length that its detour may have. Pairs get no such help.
    /// </summary>
    /// <param name="problem">The graph and the guarantee.</param>
    /// <param name="staying">The links that are sure to be there.</param>
    /// <param name="replaceable">The links that may go.</param>
    /// <param name="margin">The margin for rounding, in those detours and in the check.</param>
    /// <param name="workers">The threads.</param>
    public static SafetyCheck WithStandIns(
        Problem problem,
        int[] staying,
        int[] replaceable,
        double margin,
        Workers workers)
    {
        Requirements requirements = problem.ListRequirements(margin);
        var design = new Design(problem, staying);
        foreach (int edge in requirements.AreEdges ? replaceable : [])
        {
            var link = Link.Of(problem.Graph, edge);
            double longest = double.IsInfinity(problem.Stretch) ? link.Weight : requirements[edge].Limit;
            if (longest <= FlatGraph.MaxWeight)
            {
                design.Add(link with { Weight = longest });
            }
        }

        return new(design, requirements, workers);
    }

    /// <summary>
    /// Returns those of some requirements that a quick search does not prove safe, in the same order.
    /// </summary>
    public int[] Doubtful(int[] numbers, Budget budget)
    {
        var doubtful = new bool[numbers.Length];
        long before = Searches.Effort;
        Searches.For(numbers.Length, (search, i) =>
            doubtful[i] = search.Decide(requirements[numbers[i]], QuickWorkLimit) != Finding.Safe);
        budget.Spend(Searches.Effort - before);
        return Array.ConvertAll(EdgeMask.Listed(doubtful), i => numbers[i]);
    }
}
