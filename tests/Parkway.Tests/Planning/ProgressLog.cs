namespace Parkway.Tests.Planning;

/// <summary>Writes down an optimization's progress, and lets a test act on each report at once.</summary>
public sealed class ProgressLog(Action<OptimizeProgress> listen = null) : IProgress<OptimizeProgress>
{
    public List<OptimizeProgress> Heard { get; } = [];

    public void Report(OptimizeProgress value)
    {
        Heard.Add(value);
        listen?.Invoke(value);
    }
}
