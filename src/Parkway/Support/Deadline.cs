namespace Parkway.Support;

/// <summary>Turns a time limit into a cancellation.</summary>
internal static class Deadline
{
    /// <summary>Runs a step, and returns false if the token stopped it.</summary>
    public static bool RunUntil(Action step, CancellationToken token)
    {
        try
        {
            step();
            return true;
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            return false;
        }
    }

    /// <summary>Cancels the source once <paramref name="limit"/>, if there is one, has passed.</summary>
    public static void Set(CancellationTokenSource source, TimeSpan? limit)
    {
        if (limit is { Ticks: <= 0 })
        {
            source.Cancel();
        }
        else if (limit is { TotalDays: < 49 } delay)
        {
            // A timer takes at most 49 days, and has no need to take longer.
            source.CancelAfter(delay);
        }
    }
}
