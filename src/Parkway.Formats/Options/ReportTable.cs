namespace Parkway.Formats;

/// <summary>Which table of a failure report a CSV or TSV file holds. HTML and JSON hold all of them.</summary>
public enum ReportTable
{
    /// <summary>A row for each failure, with what it does.</summary>
    Failures,

    /// <summary>A row for each kept edge, with why it stays.</summary>
    Edges,

    /// <summary>A row for each node, with its degree before and after.</summary>
    Nodes,

    /// <summary>A row for each failure, with what it slows. An audit has it for <see cref="Failures"/> too.</summary>
    Slowdowns,

    /// <summary>A row for each kept edge, with its routes. An audit has it for <see cref="Edges"/> too.</summary>
    EdgeLoads,

    /// <summary>A row for each node, with its routes. An audit has it for <see cref="Nodes"/> too.</summary>
    NodeLoads,
}
