using Parkway.Local.Rounds;
using Parkway.Support;

namespace Parkway;

/// <summary>What <see cref="Simulator.Run"/> built, and the communication that it counted.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class SimulationResult<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    internal SimulationResult(SpannerResult<TNode, TColor> spanner, MessageRounds network)
    {
        (Spanner, Rounds, Bandwidth) = (spanner, network.Rounds, network.Bandwidth);
        (Messages, Bits, LargestMessage) = network.Traffic;
    }

    /// <summary>The kept edges, and their guarantee.</summary>
    public SpannerResult<TNode, TColor> Spanner { get; }

    /// <summary>The rounds until both endpoints of every edge knew whether it stays.</summary>
    public int Rounds { get; }

    /// <summary>The messages sent. A message is what one edge carries in one direction in one round.</summary>
    public long Messages { get; }

    /// <summary>The bits in all messages, framing included.</summary>
    public long Bits { get; }

    /// <summary>The bits in the largest message.</summary>
    public int LargestMessage { get; }

    /// <summary>The most bits that a message was allowed, or null under <see cref="NetworkModel.Local"/>.</summary>
    public int? Bandwidth { get; }

    /// <summary>Gives the spanner and the communication, on one line.</summary>
    public override string ToString() =>
        $"{Spanner}, in {Describe.Count(Rounds, "round")} "
        + $"with {Describe.Count(Messages, "message")} and {Describe.Count(Bits, "bit")}";
}
