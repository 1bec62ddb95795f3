using System.Collections.Concurrent;
using System.Diagnostics;

namespace Parkway.Tests.Cluster;

public static class Eventually
{
    /// <summary>Waits for something that must happen. The limit only keeps a broken test from hanging.</summary>
    public static bool Holds(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(2))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>A process that a test starts, listens to and ends.</summary>
public sealed class Server : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public Server(ProcessStartInfo start)
    {
        _process = Process.Start(start);
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Log => string.Join('\n', _lines);

    public void Says(string text) => Assert.True(Eventually.Holds(() => Log.Contains(text) || _process.HasExited) && Log.Contains(text), $"Never said '{text}': {Log}");

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
