namespace Parkway.Tests.Planning;

/// <summary>A tiny seeded problem with any requirements, prices, limits, a previous design and a budget.</summary>
public sealed record Outlay(Promise Promise, Tender Tender, int[] Previous, double Budget)
{
    public OptimizeOptions Options =>
        Promise.Options<OptimizeOptions>() with { MaxDegrees = Tender.Caps, Keep = Tender.Keep };

    public ColoredGraph<int, int> Priced =>
        Tender.Prices is null ? Promise.ToGraph() : Promise.ToGraph().WithCosts(edge => Tender.Prices[edge.Index]);

    /// <summary>Half of the mixes of requirements. The next model gets the other half.</summary>
    public static IEnumerable<int> SeedsFor(FaultModel model) =>
        Enumerable.Range((int)model * Promise.Mixes / 2, Promise.Mixes / 2);

    public static Outlay Make(FaultModel model, int nodes, int mostLinks, int seed)
    {
        Promise promise = Promise.Make(model, nodes, mostLinks, seed);
        var random = new Random((7919 * seed) + (int)model);
        double[] prices = random.Next(4) switch
        {
            0 => null,
            1 => Draw(() => random.Next(1, 30)),
            2 => Draw(() => random.Next(3)),
            _ => Draw(random.NextDouble),
        };
        bool hasCaps = random.Next(4) == 0;
        int?[] caps = [.. Enumerable.Range(0, nodes).Select(_ => hasCaps ? 2 + random.Next(4) : (int?)null)];
        int[] keep = random.Next(2) == 0 ? [] : Some(oneIn: 4);
        var tender = new Tender(promise.Graph, promise.Stretch, promise.Faults, prices, caps, keep);
        double open = tender.Cost(promise.Links.Except(keep));
        double budget = Math.Round(open * Math.Sqrt(random.NextDouble()), open > 6 ? 0 : 1);
        return new(promise, tender, Some(oneIn: 2), budget);

        double[] Draw(Func<double> price) => [.. promise.Graph.Links.Select(_ => price())];
        int[] Some(int oneIn) => Array.FindAll(promise.Links, _ => random.Next(oneIn) == 0);
    }

    public double Spent(IEnumerable<int> design) => Tender.Cost(design.Except(Tender.Keep));

    public double Total(IReadOnlyCollection<int> design, double changeCost) =>
        Tender.Cost(design) + (changeCost * design.Except(Previous).Count());

    /// <summary>Every design within the budget and the limits that has room for no more. No other is better.</summary>
    public List<int[]> FullDesigns()
    {
        List<int[]> within = [.. Oracle.Subsets(Promise.Links, Promise.Links.Length).Where(IsWithin)];
        return within.FindAll(design => !Promise.Links.Except(design).Any(link => IsWithin([.. design, link])));
    }

    public bool IsWithin(IReadOnlyCollection<int> design) => Tender.Allows(design) && Spent(design) <= Budget + 1e-13;

    public int CutOffCases(IEnumerable<int> design) =>
        Promise.Cases(design).Count(each => double.IsInfinity(each.Distance));

    /// <summary>The lowest stretch at which a design is valid, or null if it is at none.</summary>
    public double? StretchOf(IEnumerable<int> design)
    {
        if (!(Promise with { Stretch = double.PositiveInfinity }).IsMetBy(design))
        {
            return null;
        }

        // The pairs with limits of their own are met, so what breaks here follows the stretch.
        IEnumerable<PairCase> broken = (Promise with { Stretch = 1 }).Cases(design).Where(each => each.IsBroken);
        return broken.Select(each => (each.Distance - Promise.Slack) / each.Best).Append(1).Max();
    }
}
