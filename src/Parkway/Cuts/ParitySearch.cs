using System.Numerics;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>What <see cref="ParitySearch"/> needs to know of a demand.</summary>
/// <param name="demand">The demand.</param>
/// <param name="oddLinks">Its links with an odd factor and a share between 0 and 1.</param>
/// <param name="isOdd">Whether its count is odd once its factors are rounded.</param>
/// <param name="surplus">By how much the shares exceed it.</param>
internal sealed class ParityRow(Demand demand, List<int> oddLinks, bool isOdd, double surplus)
{
    public Demand Demand => demand;

    public List<int> OddLinks => oddLinks;

    public bool IsOdd => isOdd;

    public double Surplus => surplus;
}

/// <summary>
/// Looks for demands whose sum has an odd count and loses little to rounding; see <see cref="HalfCuts"/>.
/// </summary>
/// <remarks>
/// The shares miss the halved sum if its surplus and what rounding loses are below 1 together. Gaussian elimination
/// modulo 2 clears the links that lose the most first, and every sum that it passes through is tested. The method is
/// that of Koster, Zymolka and Kutschka.
/// </remarks>
internal sealed class ParitySearch
{
    /// <summary>A sum that loses more is missed by too little to be of use.</summary>
    private const double MaxLoss = 0.85;

    private const int MaxParts = 30;

    /// <summary>Each part counts for about this much surplus, so that short sums are preferred.</summary>
    private const double PartSurplus = 0.01;

    private readonly List<ParityRow> _rows;
    private readonly double[] _surpluses;

    // What rounding loses on each link, by falling loss.
    private readonly double[] _losses;
    private readonly Sum[] _sums;
    private readonly Dictionary<ulong, (double Merit, int[] Parts)> _found = [];

    /// <summary>Prepares a search.</summary>
    /// <param name="rows">The demands.</param>
    /// <param name="loss">What it loses to round a link's factor.</param>
    /// <param name="draws">Varies the search from round to round.</param>
    public ParitySearch(List<ParityRow> rows, Func<int, double> loss, Draws draws)
    {
        IEnumerable<int> links = rows.SelectMany(row => row.OddLinks).Distinct();
        int[] ordered = [.. links.OrderByDescending(link => loss(link) * (1 + (0.3 * draws.Fraction())))];
        Dictionary<int, int> columns = ordered.Index().ToDictionary(link => link.Item, link => link.Index);
        _rows = rows;
        _losses = Array.ConvertAll(ordered, link => loss(link));
        _surpluses = [.. rows.Select(row => row.Surplus + (PartSurplus * (1 + draws.Fraction())))];
        _sums = [.. rows.Select(Alone)];
        Work = rows.Sum(row => 20L + (6 * row.OddLinks.Count));

        Sum Alone(ParityRow row, int number) =>
            new(Bits(row.OddLinks.Select(link => columns[link]), ordered.Length), Bits([number], rows.Count))
            {
                IsOdd = row.IsOdd,
                Surplus = _surpluses[number],
            };
    }

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; private set; }

    /// <summary>Returns the sums, each as its parts, the most promising first.</summary>
    public IEnumerable<ParityRow[]> Run()
    {
        Array.ForEach(_sums, Test);
        for (int column = 0; column < _losses.Length; column++)
        {
            Eliminate(column);
        }

        return _found.Values
            .OrderByDescending(sum => sum.Merit)
            .Select(sum => Array.ConvertAll(sum.Parts, i => _rows[i]));
    }

    private static ulong[] Bits(IEnumerable<int> members, int size)
    {
        var bits = new ulong[(size + 63) / 64];
        foreach (int member in members)
        {
            bits[member >> 6] |= 1UL << member;
        }

        return bits;
    }

    private static IEnumerable<int> Members(ulong[] bits)
    {
        for (int word = 0; word < bits.Length; word++)
        {
            for (ulong rest = bits[word]; rest != 0; rest &= rest - 1)
            {
                yield return (word << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    /// <summary>Adds up the members' values, and stops soon after 1.</summary>
    private static double Total(ulong[] bits, double[] values)
    {
        double total = 0;
        for (int word = 0; word < bits.Length && total < 1; word++)
        {
            for (ulong rest = bits[word]; rest != 0; rest &= rest - 1)
            {
                total += values[(word << 6) + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return total;
    }

    private static void Flip(ulong[] bits, ulong[] by)
    {
        for (int word = 0; word < bits.Length; word++)
        {
            bits[word] ^= by[word];
        }
    }

    /// <summary>Adds the unused sum with the least surplus to every other that is odd on one link.</summary>
    private void Eliminate(int column)
    {
        Sum[] holders = Array.FindAll(_sums, sum => (sum.OddLinks[column >> 6] & (1UL << column)) != 0);
        Work += _sums.Length / 2;
        if (holders.Where(sum => !sum.WasPivot && sum.Surplus < 1).MinBy(sum => sum.Surplus) is not Sum pivot)
        {
            return;
        }

        pivot.WasPivot = true;
        foreach (Sum sum in holders.Where(sum => sum != pivot))
        {
            Flip(sum.OddLinks, pivot.OddLinks);
            Flip(sum.Parts, pivot.Parts);
            sum.IsOdd ^= pivot.IsOdd;
            sum.Surplus = Total(sum.Parts, _surpluses);
            Work += 10 + ((sum.OddLinks.Length + sum.Parts.Length) / 2);
            Test(sum);
        }
    }

    private void Test(Sum sum)
    {
        if (!sum.IsOdd || sum.Surplus > MaxLoss)
        {
            return;
        }

        double loss = sum.Surplus + Total(sum.OddLinks, _losses);
        if (loss < MaxLoss && Members(sum.Parts).ToArray() is int[] parts && parts.Length <= MaxParts)
        {
            ulong hash = parts.Aggregate(0UL, (soFar, part) => soFar + Hashing.Mix(0, part));
            _found[hash] = ((1 - loss) / Math.Sqrt(parts.Length), parts);
        }
    }

    /// <summary>A sum of rows modulo 2, with a bit for each link and a bit for each row.</summary>
    private sealed class Sum(ulong[] oddLinks, ulong[] parts)
    {
        public ulong[] OddLinks => oddLinks;

        public ulong[] Parts => parts;

        public bool IsOdd { get; set; }

        public double Surplus { get; set; }

        public bool WasPivot { get; set; }
    }
}
