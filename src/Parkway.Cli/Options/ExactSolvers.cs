using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Parkway.Exact;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>From <c>--exact</c> to the solver. Only this file names its type, so other runs never load it.</summary>
internal static class ExactSolvers
{
    /// <exception cref="InputException">This installation lacks the solver or its native files.</exception>
    public static ExactSolver Load()
    {
        try
        {
            return CreateIfSupported() ?? throw Missing();
        }
        catch (Exception failure) when (failure is IOException or BadImageFormatException or TypeLoadException
            or TypeInitializationException)
        {
            throw Missing();
        }
    }

    /// <summary>Compiling this loads the assembly, which must happen within the caller's try.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The caller must not name the concrete type.")]
    private static ExactSolver? CreateIfSupported() => OrToolsSolver.IsSupported ? new OrToolsSolver() : null;

    private static InputException Missing() => new(
        "--exact needs Google OR-Tools with its native files, and this installation has none that load on "
        + $"{RuntimeInformation.RuntimeIdentifier}. optimize works without --exact, and still proves a bound.");
}
