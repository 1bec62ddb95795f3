using Parkway.Model;

namespace Parkway.Local.Paper;

/// <summary>The paper's fault models, as cases of Parkway's one.</summary>
internal enum RiskModel
{
    /// <summary>Nothing can fail.</summary>
    None,

    /// <summary>At most one risk on each edge, and none on a vertex. Single edges are a case of it.</summary>
    EdgeColors,

    /// <summary>At most one color on each vertex, and none on an edge.</summary>
    VertexColors,

    /// <summary>Single vertices.</summary>
    Vertices,

    /// <summary>Several risks on one edge or vertex, or risks on both kinds.</summary>
    Mixed,
}

/// <summary>Tells which model a problem has, and which algorithm supports it.</summary>
internal static class RiskModels
{
    public static RiskModel Of(Problem problem)
    {
        int onEdges = 0;
        for (int edge = 0; edge < problem.Graph.EdgeCount; edge++)
        {
            onEdges = Math.Max(onEdges, problem.EdgeColors(edge).Length + (problem.EdgesFail ? 1 : 0));
        }

        int onVertices = 0;
        for (int node = 0; node < problem.Graph.NodeCount; node++)
        {
            onVertices = Math.Max(onVertices, problem.NodeRisks(node).Length);
        }

        return (onEdges, onVertices) switch
        {
            (0, 0) => RiskModel.None,
            (1, 0) => RiskModel.EdgeColors,
            (0, 1) => problem.FirstEdgeRisk > problem.FirstNodeRisk ? RiskModel.Vertices : RiskModel.VertexColors,
            _ => RiskModel.Mixed,
        };
    }

    /// <exception cref="UnsupportedProblemException">The algorithm is not for this model or stretch.</exception>
    public static void Require(SpannerAlgorithm algorithm, RiskModel model, double stretch)
    {
        string? limit = (algorithm, model) switch
        {
            (_, RiskModel.None) => null,
            (SpannerAlgorithm.BaswanaSen, _) => "baswana-sen is for 0 faults",
            (SpannerAlgorithm.Parter, not RiskModel.Vertices) => "parter is for faults of single nodes",
            (SpannerAlgorithm.WarmUp, not RiskModel.EdgeColors) => "warm-up is for one color per edge, or faults of single edges",
            (SpannerAlgorithm.ParksPaper, RiskModel.Mixed) => "parks-paper is for one color per edge or one per node",
            _ => null,
        };
        if (limit is not null)
        {
            throw new UnsupportedProblemException($"{limit}, but here {Describe(model, stretch)}.");
        }

        if (algorithm == SpannerAlgorithm.WarmUp && stretch < 3)
        {
            throw new UnsupportedProblemException("warm-up gives stretch 3. For a lower stretch, use greedy.");
        }
    }

    private static string Describe(RiskModel model, double stretch) => model switch
    {
        RiskModel.EdgeColors => $"edges or their colors can fail. For that, use {(stretch >= 3 ? "warm-up, " : "")}parks-paper, parks or greedy",
        RiskModel.VertexColors => "the colors of nodes can fail. For that, use parks-paper, parks or greedy",
        RiskModel.Vertices => "single nodes can fail. For that, use parter, parks-paper, parks or greedy",
        _ => "an edge or node has several risks, or both edges and nodes have some. For that, use parks or greedy",
    };
}
