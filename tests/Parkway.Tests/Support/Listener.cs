namespace Parkway.Tests.Support;

/// <summary>Receives progress at once, on the thread that reports it, so a test can act at a known point.</summary>
public sealed class Listener(Action<double> listen) : IProgress<double>
{
    public void Report(double value) => listen(value);
}
