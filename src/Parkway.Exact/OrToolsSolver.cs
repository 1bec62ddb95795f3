using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private const string Platforms = "linux-x64 and linux-arm64 (with glibc), osx-x64, osx-arm64 and win-x64";

    private static readonly Lazy<Exception?> LoadFailure = new(TryLoad);

    /// <summary>Whether the native files of OR-Tools are there for this platform, and load.</summary>
    public static bool IsSupported => LoadFailure.Value is null;

    internal override void EnsureSupported()
    {
        if (LoadFailure.Value is { } failure)
        {
            string message = "The exact solver needs the native files of Google OR-Tools, which are missing or do not "
                + $"load on this platform, {RuntimeInformation.RuntimeIdentifier}. They exist for {Platforms}.";
            throw new PlatformNotSupportedException(message, failure);
        }
    }

    internal override IntegerSolution Solve(IntegerProgram program, CancellationToken stop) =>
        ScipModel.Solve(program, stop);

    /// <summary>Returns why SCIP cannot run, or null if it can.</summary>
    private static Exception? TryLoad()
    {
        try
        {
            return CanCreateScip() ? null : new NotSupportedException("This build of OR-Tools lacks SCIP.");
        }
        catch (Exception failure) when (failure is TypeInitializationException or TypeLoadException
            or BadImageFormatException or IOException)
        {
            return failure;
        }
    }

    // A missing assembly fails when the method that names it is compiled, which must happen inside the caller's try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool CanCreateScip()
    {
        using Solver? solver = Solver.CreateSolver("SCIP");
        return solver is not null;
    }
}
