using Parkway.Support;

namespace Parkway.Local.Levels;

/// <summary>An edge as one of its endpoints sees it.</summary>
/// <param name="Weight">The edge's weight.</param>
/// <param name="Edge">The edge's number in the graph, which breaks ties between weights.</param>
/// <param name="Port">The view's own handle for the edge.</param>
internal readonly record struct Incident(double Weight, int Edge, int Port)
{
    /// <summary>Whether this edge is decided before <paramref name="other"/>.</summary>
    public bool Precedes(in Incident other) => Weight < other.Weight || (Weight == other.Weight && Edge < other.Edge);
}

/// <summary>
/// All that one vertex may know at one level: itself, its edges, and what its neighbors handed it
/// along them. Whatever schedules the vertices provides this.
/// </summary>
internal interface IVertexView
{
    int Vertex { get; }

    /// <summary>What can take the vertex itself down.</summary>
    ReadOnlySpan<int> OwnRisks { get; }

    /// <summary>The edges that either endpoint kept at an earlier level, in input order. They are valid until edges are asked for again.</summary>
    ReadOnlySpan<Incident> Kept();

    /// <summary>The next few edges that this vertex must decide, in order, or none after the last.</summary>
    ReadOnlySpan<Incident> NextUndecided();

    /// <summary>
    /// Appends what can take down the edge or its far endpoint, and returns the
    /// <see cref="Handover.ParkOf"/> that this endpoint sent along it.
    /// </summary>
    Park Receive(in Incident edge, Buffer<int> risks);

    /// <summary>Takes note that the edge belongs to the spanner.</summary>
    void Keep(in Incident edge);

    /// <summary>Takes note that the spanner does not need the edge, though the far endpoint may keep it.</summary>
    void Discard(in Incident edge);
}
