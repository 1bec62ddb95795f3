using System.Diagnostics;

namespace Parkway.Cli.Terminal;

/// <summary>Times one stage of a command and, on a terminal, shows a progress bar that it erases at the end.</summary>
internal sealed class Stage : IProgress<double>, IDisposable
{
    private const int Cells = 24;

    private readonly Streams _streams;
    private readonly string _label;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly Timer? _timer;
    private double _share;
    private int _drawn;
    private bool _ended;

    public Stage(Streams streams, string label)
    {
        (_streams, _label) = (streams, label);

        // The delay keeps quick stages from flickering.
        _timer = streams.IsTerminal ? new(_ => Draw(), null, dueTime: 250, period: 100) : null;
    }

    public double Seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public void Report(double value) => Volatile.Write(ref _share, value);

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            _ended = true;
            if (_drawn > 0)
            {
                _streams.Show($"\r{new string(' ', _drawn)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (!_ended)
            {
                double share = Volatile.Read(ref _share);
                string line = $"{_label} [{new string('#', (int)(share * Cells)).PadRight(Cells, '.')}] {(int)(100 * share),3}%  {Seconds:0.0} s";
                _drawn = line.Length;
                _streams.Show($"\r{line}");
            }
        }
    }
}
