namespace Parkway.Tests.Planning;

/// <summary>Every valid design of a small graph, by the oracle.</summary>
public static class AllDesigns
{
    /// <summary>Tries every subgraph. All within an invalid one are invalid, which spares most of the checks.</summary>
    public static List<int[]> Valid(Instance graph, double stretch, int faults)
    {
        var valid = new bool[1 << graph.Links.Count];
        int[] edges = Truth.All(graph);
        List<int[]> designs = [];
        for (int set = valid.Length - 1; set >= 0; set--)
        {
            int[] design = Array.FindAll(edges, edge => (set & (1 << edge)) != 0);
            valid[set] = edges.Except(design).All(edge => valid[set | (1 << edge)])
                && Oracle.IsSpanner(graph, design, stretch, faults);
            if (valid[set])
            {
                designs.Add(design);
            }
        }

        return designs;
    }

    /// <summary>How many of a design's links are at a node. Self loops are never part of a design.</summary>
    public static int Degree(Instance graph, IEnumerable<int> design, int node) =>
        design.Select(edge => graph.Links[edge]).Count(link => (link.U == node) != (link.V == node));
}
