using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// Derives demands that hold only because links come whole: the zero-half cuts of Caprara and Fischetti.
/// </summary>
/// <remarks>
/// Add up some demands, and round each factor to an even number. Rounding up is free, and rounding down takes 1 off the
/// count, since a design has a link at most once. The sum is then even, so an odd count can go up by 1. If three nodes
/// each need a link, say, half of each link between them would do, but the three demands together ask for two links.
/// Any choice of demands gives a valid one. <see cref="ParitySearch"/> looks for those that the shares miss.
/// </remarks>
/// <param name="shares">The share of each link.</param>
/// <param name="maxLinks">The most links in a new demand.</param>
/// <param name="draws">Varies the search from round to round.</param>
internal sealed class HalfCuts(double[] shares, int maxLinks, Draws draws)
{
    /// <summary>A demand that the shares exceed by more is of no use in a sum.</summary>
    private const double MaxSurplus = 0.3;

    /// <summary>A share nearer to 0 or 1 costs next to nothing to round.</summary>
    private const double Whole = 0.005;

    /// <summary>The search takes time in the square of its rows, so it gets a neighborhood at a time.</summary>
    private const int MaxRows = 2000;

    /// <summary>A neighborhood gives at most one new demand for this many of its own.</summary>
    private const int RowsPerCut = 8;

    // The links of the sum that is being made, and their factors.
    private readonly IndexSet _links = new();
    private readonly Buffer<int> _factors = new();

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; private set; }

    /// <summary>Finds demands from those given, one neighborhood after another.</summary>
    public IEnumerable<List<Demand>> Find(IEnumerable<Demand> demands)
    {
        ParityRow[] rows = [.. demands.Select(Describe).OfType<ParityRow>()];
        foreach (List<ParityRow> neighborhood in Neighborhoods(rows))
        {
            var search = new ParitySearch(neighborhood, link => Math.Min(shares[link], 1 - shares[link]), draws);
            HashSet<ParityRow> used = [];
            List<Demand> found = [];
            foreach (ParityRow[] parts in search.Run().TakeWhile(_ => found.Count <= neighborhood.Count / RowsPerCut))
            {
                // Each sum must bring in a new demand, which spreads them over the network.
                bool isSmall = parts.Sum(part => (long)part.Demand.Links.Length) <= 3 * maxLinks;
                if (isSmall && !used.IsSupersetOf(parts) && Halve(parts.Select(part => part.Demand)) is Demand half)
                {
                    used.UnionWith(parts);
                    found.Add(half);
                }
            }

            Work += search.Work;
            yield return found;
        }
    }

    /// <summary>
    /// Half the sum of some demands, rounded the way that the shares lose least by. Null if too large.
    /// </summary>
    private Demand? Halve(IEnumerable<Demand> parts)
    {
        _links.Clear();
        _factors.Clear();
        long count = 0;
        foreach (Demand part in parts)
        {
            count += part.Count;
            for (int i = 0; i < part.Links.Length; i++)
            {
                if (_links.Add(part.Links[i]))
                {
                    _factors.Add(0);
                }

                _factors[_links.PositionOf(part.Links[i])] += part.Factor(i);
            }

            Work += 2 * part.Links.Length;
        }

        List<int> links = [];
        List<int> halves = [];
        for (int i = 0; i < _links.Count; i++)
        {
            bool roundsDown = _factors[i] % 2 != 0 && shares[_links.Members[i]] > 0.5;
            count -= roundsDown ? 1 : 0;
            int half = roundsDown ? _factors[i] / 2 : (_factors[i] + 1) / 2;
            if (half > 0)
            {
                links.Add(_links.Members[i]);
                halves.Add(half);
            }
        }

        // The limit on the count also keeps the factors of later sums far from overflow.
        bool isSmall = links.Count <= maxLinks && count <= maxLinks;
        return isSmall ? new([.. links], (int)(count + 1) >> 1, [.. halves]) : null;
    }

    /// <summary>The parities of a demand, or null if it is of no use.</summary>
    private ParityRow? Describe(Demand demand)
    {
        // A sum with a cap would hide which caps a proof rests on.
        if (demand.CappedNode is not null)
        {
            return null;
        }

        double surplus = -demand.Count;
        bool isOdd = demand.Count % 2 != 0;
        List<int> oddLinks = [];
        for (int i = 0; i < demand.Links.Length; i++)
        {
            double share = shares[demand.Links[i]];
            surplus += share * demand.Factor(i);
            if (share > Whole && demand.Factor(i) % 2 != 0)
            {
                isOdd ^= share > 0.5;
                if (share < 1 - Whole)
                {
                    oddLinks.Add(demand.Links[i]);
                }
            }
        }

        Work += demand.Links.Length / 2;
        return surplus < MaxSurplus ? new(demand, oddLinks, isOdd, Math.Max(0, surplus)) : null;
    }

    /// <summary>
    /// Splits the rows into groups that grow outward from random ones, through the links that they share.
    /// </summary>
    private IEnumerable<List<ParityRow>> Neighborhoods(ParityRow[] rows)
    {
        ILookup<int, ParityRow> holders = rows
            .SelectMany(row => row.OddLinks, (row, link) => (row, link))
            .ToLookup(entry => entry.link, entry => entry.row);
        Work += rows.Sum(row => 20L + (10 * row.OddLinks.Count));
        HashSet<ParityRow> taken = [];
        HashSet<int> followed = [];
        List<ParityRow> group = [];
        foreach (ParityRow first in rows.OrderBy(_ => draws.Fraction()).Where(taken.Add))
        {
            group.Add(first);
            for (int next = group.Count - 1; next < group.Count && group.Count < MaxRows; next++)
            {
                IEnumerable<int> links = group[next].OddLinks.Where(followed.Add);
                group.AddRange(links.SelectMany(link => holders[link]).Where(taken.Add).Take(MaxRows));
            }

            if (group.Count >= MaxRows)
            {
                yield return group;
                group = [];
            }
        }

        yield return group;
    }
}
