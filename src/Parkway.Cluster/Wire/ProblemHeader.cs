using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Model;

namespace Parkway.Cluster.Wire;

/// <summary>What a partition needs to merge opposite rows.</summary>
internal readonly record struct MergeRule(Symmetrize Symmetrize, int NodeCount);

/// <summary>The counts of the input that only the workers can know.</summary>
internal readonly record struct Census(long Edges, long MergedPairs, long UncoloredEdges, Disagreement Disagreement);

/// <summary>The guarantee, and how to reach it.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="Faults">The faults, no more than the whole input has risks.</param>
/// <param name="Fail">What counts as one fault.</param>
/// <param name="ColorCount">The number of colors.</param>
/// <param name="Seed">Seeds parks.</param>
/// <param name="WorkLimit">Caps the greedy's work on an edge.</param>
/// <param name="Threads">The most threads on each worker, or 0.</param>
/// <param name="From">The edges before this are already decided.</param>
internal readonly record struct JobSettings(
    double Stretch,
    int Faults,
    FaultKinds Fail,
    int ColorCount,
    long Seed,
    long WorkLimit,
    int Threads,
    Rank From);

/// <summary>All of a problem but its edges. Every process holds this.</summary>
internal sealed record ProblemHeader(JobSettings Settings, int[] NodeSets, SetTable Sets)
{
    public static ProblemHeader Read(PageReader input)
    {
        var header = new ProblemHeader(input.Read<JobSettings>(), input.ReadAll<int>(), new());
        for (int sets = input.Read<int>(); header.Sets.Count < sets;)
        {
            header.Sets.Intern(input.ReadAll<int>());
        }

        return header;
    }

    public byte[][] ToPages()
    {
        PageWriter output = new PageWriter().Write(Settings).WriteAll<int>(NodeSets).Write(Sets.Count);
        for (int set = SetTable.Empty + 1; set < Sets.Count; set++)
        {
            output.WriteAll(Sets[set]);
        }

        return output.TakeAll();
    }

    /// <summary>The problem on some of the edges. It shares their arrays.</summary>
    public Problem On(EdgeList edges)
    {
        var graph = new FlatGraph
        {
            EdgeCount = edges.Count,
            ColorCount = Settings.ColorCount,
            Sources = edges.Sources,
            Targets = edges.Targets,
            Weights = edges.Weights,
            EdgeSets = edges.Sets,
            NodeSets = NodeSets,
            Sets = Sets,
        };

        // Faults are capped by the risks of the whole input, which these few edges may not all show.
        return new(graph, Settings.Fail, Settings.Faults, Settings.Stretch) { Faults = Settings.Faults };
    }
}
