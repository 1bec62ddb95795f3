namespace Parkway.Formats.Generators;

/// <summary>A row of a generated edge table. Its weight is in billionths, and its color counts only if edges are colored.</summary>
internal readonly record struct TestEdge(int Source, int Target, long Billionths, int Color)
{
    public const long One = 1_000_000_000;
}

/// <summary>A graph whose every edge and color follows from its number, so that none has to be stored.</summary>
internal abstract class TestGraph
{
    public abstract int NodeCount { get; }

    public abstract long EdgeCount { get; }

    public abstract TestEdge Edge(long index);

    public abstract int NodeColor(int node);
}
