namespace Parkway.Reports.Results;

/// <summary>What one failure does to a design's routes, against their lengths while nothing fails.</summary>
internal record struct Slowing
{
    /// <summary>How many routes were looked at.</summary>
    public long Routes { get; set; }

    /// <summary>How many of those are still there, and longer.</summary>
    public long Lengthened { get; set; }

    /// <summary>The route that is longer by the largest factor, or null if none is longer.</summary>
    public LongerRoute? Slowest { get; private set; }

    public readonly double Factor => Slowest?.Ratio ?? 1;

    public void Offer(LongerRoute? route)
    {
        if (route is not null && (Slowest is null || LongerRoute.ByRatio(route, Slowest) < 0))
        {
            Slowest = route;
        }
    }
}
