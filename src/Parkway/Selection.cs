namespace Parkway;

/// <summary>What an algorithm chose, by number.</summary>
/// <param name="Kept">The kept edges, ascending.</param>
/// <param name="Stretch">The stretch that holds.</param>
internal sealed record Selection(int[] Kept, double Stretch)
{
    public int KeptAtWorkLimit { get; init; }

    public bool TimeLimitReached { get; init; }
}
