using System.Diagnostics;

namespace Parkway.Cli.Terminal;

/// <summary>Times one stage of a command and, on a terminal, shows its progress on a line that it erases.</summary>
internal sealed class Stage : IProgress<double>, IDisposable
{
    private const int Cells = 24;

    // A line that reaches the last of 80 columns may wrap, and could then not be erased.
    private const int MaxWidth = 79;

    private readonly Streams _streams;
    private readonly string _label;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly Timer? _timer;
    private double _share;
    private volatile Func<string>? _figures;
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

    /// <summary>Shows figures in place of the bar. They are put into words only when the line is drawn.</summary>
    public void Show(Func<string> figures) => _figures = figures;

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
                string line = $"{_label} {_figures?.Invoke() ?? Bar()}  {Seconds:0.0} s";

                // The padding covers what is left of a longer line.
                line = line[..Math.Min(line.Length, MaxWidth)].PadRight(_drawn);
                _drawn = line.Length;
                _streams.Show($"\r{line}");
            }
        }
    }

    private string Bar()
    {
        double share = Volatile.Read(ref _share);
        return $"[{new string('#', (int)(share * Cells)).PadRight(Cells, '.')}] {(int)(100 * share),3}%";
    }
}
