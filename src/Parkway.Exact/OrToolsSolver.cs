using Google.OrTools.LinearSolver;
using Parkway.Model;

namespace Parkway.Exact;

/// <summary>The integer solver SCIP, from Google OR-Tools, for <see cref="OptimizeOptions.Exact"/>.</summary>
/// <example>
/// <code>
/// var result = Spanner.Optimize(graph, new() { Exact = new OrToolsSolver(), TimeLimit = TimeSpan.FromMinutes(2) });
/// </code>
/// </example>
public sealed class OrToolsSolver : ExactSolver
{
    /// <summary>Whether the native files of OR-Tools are there for this platform, and load.</summary>
    public static bool IsSupported => Solver.CreateSolver("SCIP") is not null;

    internal override void EnsureSupported()
    {
        if (!IsSupported)
        {
            throw new PlatformNotSupportedException("OR-Tools has no native files for this platform.");
        }
    }

    internal override IntegerSolution Solve(IntegerProgram program, CancellationToken stop) =>
        ScipModel.Solve(program, stop);
}
