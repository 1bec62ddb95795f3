namespace Parkway.Cli.Terminal;

/// <summary>
/// Collects garbage during a long search. Left alone, the runtime would wait for the old generation to double, and most
/// of that is the input, which never goes.
/// </summary>
internal sealed class HeapTrimmer : IDisposable
{
    private const long MinGrowth = 32 << 20;

    private readonly Timer _timer;
    private long _live;

    public HeapTrimmer() => _timer = new(_ => Trim(), null, dueTime: 500, period: 250);

    public void Dispose() => _timer.Dispose();

    private void Trim()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > _live + Math.Max(MinGrowth, _live / 8))
        {
            GC.Collect();
            _live = GC.GetTotalMemory(forceFullCollection: false);
        }
    }
}
