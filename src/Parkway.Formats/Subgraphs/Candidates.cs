namespace Parkway.Formats.Subgraphs;

/// <summary>Two nodes: the network's edges between them that no row has taken, and the rows still to match.</summary>
internal sealed class Candidates
{
    public List<int> Edges { get; } = [];

    public int RowsLeft { get; set; }

    /// <summary>Whether the network has any edge between the two, taken or not.</summary>
    public bool Exist { get; set; }

    /// <summary>Whether some edges will be left over, so that it matters which ones the rows take.</summary>
    public bool AreSpare => RowsLeft < Edges.Count;

    /// <summary>Gives an edge to a row, and returns it.</summary>
    public int Take(int edge)
    {
        Edges.Remove(edge);
        RowsLeft--;
        return edge;
    }
}
