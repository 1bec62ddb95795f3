using Parkway.Local.Levels;

namespace Parkway.Local.Rounds;

/// <summary>Where an edge stands. Of its two endpoints' decisions, the later one in this list holds.</summary>
internal enum EdgeState : byte
{
    Undecided,
    Dropped,
    Kept,
}

/// <summary>One end of an edge: what its vertex knows from the start, what it has been told, and the bits in transit.</summary>
internal struct Port
{
    // Known from the start.
    public double Weight;
    public int Edge;
    public int[] Colors;

    /// <summary>The risk of this edge alone, or −1 if single edges do not fail.</summary>
    public int OwnRisk;

    // Learned from messages.
    public int Neighbor;
    public int[] NeighborRisks;
    public int NeighborRank;
    public Park? Park;
    public EdgeState State;

    public BitQueue Outbox;
    public BitQueue Inbox;
}
