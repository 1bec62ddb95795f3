namespace Parkway.Model;

/// <summary>How long a design's route may be, given the input's best under the same faults.</summary>
/// <remarks>The limit never falls as the best route grows, and every search over faults relies on that.</remarks>
/// <param name="Stretch">The best route is multiplied by this.</param>
/// <param name="Slack">Then this is added.</param>
/// <param name="Floor">A route of this length is allowed in any case.</param>
internal sealed record LengthRule(double Stretch, double Slack, double Floor = 0)
{
    /// <summary>One of the margins of <see cref="Tolerance"/>, or 1 for none.</summary>
    public double Margin { get; init; } = 1;

    /// <summary>The rule of a pair with a limit of its own.</summary>
    public static LengthRule Within(double limit) => new(Stretch: 1, Slack: 0, Floor: limit);

    public double LimitFor(double best)
    {
        double stretched = Tolerance.Limit(Stretch, best, Margin) + Tolerance.Limit(1, Slack, Margin);
        return Math.Max(stretched, Tolerance.Limit(1, Floor, Margin));
    }
}
