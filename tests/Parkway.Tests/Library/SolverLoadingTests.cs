using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Parkway.Exact;

namespace Parkway.Tests.Library;

/// <summary>What the exact solver says where OR-Tools does not load.</summary>
public class SolverLoadingTests
{
    private const string Managed = "Google.OrTools";
    private const string Native = "google-ortools-native";

    [Theory]
    [InlineData(Native, typeof(DllNotFoundException))]
    [InlineData(Native, typeof(BadImageFormatException))]
    [InlineData(Managed, typeof(FileNotFoundException))]
    public void AFileThatDoesNotLoadGivesAClearRefusal(string file, Type failure)
    {
        var context = new BrokenContext(file, (Exception)Activator.CreateInstance(failure));
        Assembly exact = context.LoadFromAssemblyPath(typeof(OrToolsSolver).Assembly.Location);
        Type type = exact.GetType(typeof(OrToolsSolver).FullName);
        var solver = (ExactSolver)Activator.CreateInstance(type);

        Assert.Equal(false, type.GetProperty(nameof(OrToolsSolver.IsSupported)).GetValue(null));
        var refusal = Assert.Throws<PlatformNotSupportedException>(solver.EnsureSupported);
        Assert.Contains($"this platform, {RuntimeInformation.RuntimeIdentifier}.", refusal.Message);
        Assert.Contains("osx-arm64", refusal.Message);
    }

    /// <summary>Loads a copy of OR-Tools of its own, and fails on one of its files.</summary>
    private sealed class BrokenContext(string file, Exception failure) : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name)
        {
            if (name.Name != Managed)
            {
                return null;
            }

            string path = Path.Combine(AppContext.BaseDirectory, $"{Managed}.dll");
            return file == Managed ? throw failure : LoadFromAssemblyPath(path);
        }

        protected override nint LoadUnmanagedDll(string name) => name == file ? throw failure : 0;
    }
}
