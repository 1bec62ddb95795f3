using Parkway.Model;

namespace Parkway;

/// <summary>An integer solver for <see cref="OptimizeOptions.Exact"/>. <c>Parkway.Exact</c> has the only one.</summary>
public abstract class ExactSolver
{
    private protected ExactSolver()
    {
    }

    /// <summary>Throws <see cref="PlatformNotSupportedException"/> if the solver cannot run here.</summary>
    internal abstract void EnsureSupported();

    /// <summary>Solves a program. If it is stopped, it returns what it has proved so far.</summary>
    internal abstract IntegerSolution Solve(IntegerProgram program, CancellationToken stop);
}
