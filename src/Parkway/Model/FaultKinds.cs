namespace Parkway;

/// <summary>What counts as one fault. With several kinds, the faults may be any mix of them.</summary>
[Flags]
public enum FaultKinds
{
    /// <summary><see cref="Colors"/> if the graph has any, and otherwise <see cref="Edges"/>.</summary>
    Automatic = 0,

    /// <summary>One color, with every edge and node that has it. What has no color does not fail.</summary>
    Colors = 1,

    /// <summary>One edge.</summary>
    Edges = 2,

    /// <summary>One node, with all its edges.</summary>
    Nodes = 4,
}
