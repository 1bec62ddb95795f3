using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Looks for the best prices and shares of a <see cref="LinearProgram"/>, among some of its links.</summary>
/// <remarks>
/// It is the proximal point method. Each link's share is pulled toward an anchor, which makes it a continuous function
/// of the link's reduced cost: the anchor less a step times that cost, cut off at 0 and 1. Each price in turn is then
/// set so that its demand is just met, as in Hildreth's method, and every few sweeps the anchors move to the shares.
/// A sweep takes time in the entries of the demands, and new demands need no restart.
/// </remarks>
/// <param name="costs">The scaled costs.</param>
internal sealed class PriceAscent(double[] costs)
{
    /// <summary>How far a share moves from its anchor at a reduced cost as large as the link's cost.</summary>
    private const double Pace = 0.7;

    private const int SweepsPerAnchor = 2;

    /// <summary>A demand that is met without a price is looked at only once in this many sweeps.</summary>
    private const int Rest = 6;

    private readonly Buffer<Cell> _cells = new();
    private readonly Buffer<Entry> _entries = new();
    private readonly List<Row> _rows = [];

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; private set; }

    /// <summary>How much reduced cost it takes to move a share. Even a free link must not move all at once.</summary>
    public static double Inertia(double cost) => Math.Max(cost, 0.05);

    /// <summary>Starts from the present prices and shares.</summary>
    public void Load(List<PricedDemand> demands, IndexSet links, double[] shares, double[] reducedCosts)
    {
        _cells.Clear();
        foreach (int link in links.Members)
        {
            double step = Pace / Inertia(costs[link]);
            double level = shares[link] - (step * reducedCosts[link]);
            _cells.Add(new() { Anchor = shares[link], Step = step, Level = level });
        }

        _entries.Clear();
        _rows.Clear();
        foreach (PricedDemand priced in demands)
        {
            int start = _entries.Count;
            int[] members = priced.Demand.Links;
            for (int i = 0; i < members.Length; i++)
            {
                if (links.PositionOf(members[i]) is int cell and >= 0)
                {
                    _entries.Add(new(cell, priced.Demand.Factor(i)));
                }
            }

            priced.NeedsLinks = false;
            _rows.Add(new(priced, start.._entries.Count));
            Work += 4 + (members.Length / 3);
        }
    }

    public void Run(int sweeps)
    {
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            foreach (Row row in _rows)
            {
                if (sweep >= row.NextSweep && !Adjust(row.Priced, _entries.Span[row.Entries]))
                {
                    row.NextSweep = sweep + Rest;
                }
            }

            if (sweep % SweepsPerAnchor == 0)
            {
                MoveAnchors();
            }
        }
    }

    /// <summary>Writes the shares of the links that were loaded.</summary>
    public void CopyShares(IndexSet links, double[] shares)
    {
        for (int cell = 0; cell < _cells.Count; cell++)
        {
            shares[links.Members[cell]] = _cells[cell].Anchor;
        }
    }

    private static double ShareAt(double level) => double.MinNative(double.MaxNative(level, 0), 1);

    private void MoveAnchors()
    {
        foreach (ref Cell cell in _cells.Span)
        {
            double share = ShareAt(cell.Level);
            cell.Level += share - cell.Anchor;
            cell.Anchor = share;
        }

        Work += _cells.Count / 2;
    }

    /// <summary>Takes a Newton step on one price. Returns false if the demand is met without one.</summary>
    private bool Adjust(PricedDemand priced, ReadOnlySpan<Entry> entries)
    {
        int count = priced.Demand.Count;
        double missing = count - Sum(entries, change: 0, out double slope);
        if (missing <= 0 && priced.Price == 0)
        {
            return false;
        }

        if (slope == 0)
        {
            priced.NeedsLinks |= missing > 0;
            slope = SteepestLink(entries);
        }

        // The sum bends wherever a share reaches 0 or 1, so a step that overshoots by much is shortened.
        double change = Math.Max(missing / slope, -priced.Price);
        for (int tries = 0; tries < 3; tries++)
        {
            double after = count - Sum(entries, change, out _);
            if (after * missing >= -0.25 * missing * missing)
            {
                break;
            }

            change *= missing / (missing - after);
        }

        priced.Price += change;
        Span<Cell> cells = _cells.Span;
        foreach (Entry entry in entries)
        {
            ref Cell cell = ref cells[entry.Cell];
            cell.Level += cell.Step * entry.Factor * change;
        }

        return true;
    }

    /// <summary>The slope that the sum would have if its most mobile share were between 0 and 1.</summary>
    private double SteepestLink(ReadOnlySpan<Entry> entries)
    {
        double slope = entries.IsEmpty ? 1 : 0;
        foreach (Entry entry in entries)
        {
            slope = Math.Max(slope, _cells[entry.Cell].Step * entry.Factor * entry.Factor);
        }

        return slope;
    }

    /// <summary>The demand's sum if its price changed by so much, and how fast that grows with the price.</summary>
    private double Sum(ReadOnlySpan<Entry> entries, double change, out double slope)
    {
        Span<Cell> cells = _cells.Span;
        double sum = 0;
        double growth = 0;
        foreach (Entry entry in entries)
        {
            ref Cell cell = ref cells[entry.Cell];
            double step = cell.Step * entry.Factor;
            double level = cell.Level + (step * change);
            double share = ShareAt(level);
            sum += entry.Factor * share;
            growth += step * entry.Factor * (share == level ? 1 : 0);
        }

        Work += 4 + (entries.Length / 2);
        slope = growth;
        return sum;
    }

    /// <summary>One link.</summary>
    private struct Cell
    {
        /// <summary>The share before it is cut off at 0 and 1.</summary>
        public double Level;

        public double Step;
        public double Anchor;
    }

    private readonly record struct Entry(int Cell, float Factor);

    private sealed record Row(PricedDemand Priced, Range Entries)
    {
        public int NextSweep { get; set; }
    }
}
