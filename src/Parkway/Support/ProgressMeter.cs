namespace Parkway.Support;

/// <summary>Passes progress on to a caller: from one thread at a time, rising, and at most a few hundred times.</summary>
internal sealed class ProgressMeter(IProgress<double>? listener)
{
    private const double Step = 0.002;

    private readonly Lock _gate = new();
    private double _reported;

    public void Report(double share)
    {
        if (listener is null)
        {
            return;
        }

        lock (_gate)
        {
            if (share >= Math.Min(_reported + Step, 1) && _reported < 1)
            {
                _reported = Math.Min(share, 1);
                listener.Report(_reported);
            }
        }
    }
}
