using System.Runtime.ExceptionServices;
using Parkway.Formats.Colors;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Support;

namespace Parkway.Formats.Networks;

/// <summary>
/// Reads an edge table on several threads. Each loads the next block, parses it alone, and appends
/// it when its turn comes, so the edges and the first error are those of a plain reading.
/// </summary>
internal sealed class EdgeTableReader(EdgeRules rules, Names nodes, Palette palette, Membership? groups, InvalidRows invalid)
{
    // Loading and appending take turns, so more threads than this only wait.
    private const int MaxThreads = 6;
    private const int BytesPerThread = 1 << 21;

    private readonly Table _table = rules.Table;
    private readonly EdgeList _edges = rules.Costs is null ? new() : EdgeList.Priced();
    private readonly Lock _loading = new();
    private readonly object _turns = new();
    private long _loaded = rules.Table.DataStart;
    private long _appended = rules.Table.DataStart;
    private volatile ExceptionDispatchInfo? _failure;

    /// <summary>If set, it takes the edges of each block in turn, and the list that <see cref="Read"/> returns is empty.</summary>
    public Action<EdgeList>? Drain { get; init; }

    public EdgeList Read(Workers workers, Action<double>? progress)
    {
        int threads = (int)Math.Min(Math.Min(workers.Count, MaxThreads), 1 + (_table.Source.Length / BytesPerThread));
        Workers.Run(threads, _ => Work(progress, workers.Cancellation));
        _failure?.Throw();
        return _edges;
    }

    private void Work(Action<double>? progress, CancellationToken cancellation)
    {
        var block = new EdgeBlock(rules, cell => nodes.Intern(rules.NodeName(cell)), ColorsOf);
        while (_failure is null)
        {
            long start = -1;
            try
            {
                lock (_loading)
                {
                    if ((start = _loaded) == _table.Source.Length)
                    {
                        return;
                    }

                    // Should the load fail, nothing after it is handed out.
                    _loaded = _table.Source.Length;
                    cancellation.ThrowIfCancellationRequested();
                    block.Text.Load(start);
                    _loaded = block.Text.End;
                }

                block.Parse(invalid.Skip);
                if (AwaitTurn(start))
                {
                    Append(block);
                    progress?.Invoke((double)block.Text.End / _table.Source.Length);
                    EndTurn(block.Text.End, null);
                }
            }
            catch (Exception failure)
            {
                if (AwaitTurn(start))
                {
                    EndTurn(start, ExceptionDispatchInfo.Capture(failure));
                }
            }
        }
    }

    private void Append(EdgeBlock block)
    {
        long needed = (long)_edges.Count + block.Count;
        double share = (double)(block.Text.End - _table.DataStart) / (_table.Source.Length - _table.DataStart);
        _edges.Reserve(needed, share < 1 && Drain is null ? (long)(1.05 * needed / share) : needed);
        block.Append(_edges, palette.Sets, invalid);
        if (Drain is not null)
        {
            Drain(_edges);
            _edges.Count = 0;
        }
    }

    /// <summary>The set of colors that a cell gives, or -1 if they are too many.</summary>
    private int ColorsOf(int slot, string cell)
    {
        string text = _table.TextOf(cell);
        IReadOnlyList<string> colors = slot < rules.Columns.Colors.Length ? Palette.Split(text) : groups?.Edges.GroupsOf(text) ?? [];
        return colors.Count > Limits.ColorsPerElement ? -1 : palette.SetOf(colors);
    }

    private bool AwaitTurn(long start)
    {
        // A turn is mostly microseconds away, which is less than it takes to sleep and wake.
        for (var spinner = default(SpinWait); Volatile.Read(ref _appended) != start && spinner.Count < 200 && _failure is null;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        lock (_turns)
        {
            while (_appended != start && _failure is null)
            {
                Monitor.Wait(_turns);
            }

            return _failure is null;
        }
    }

    private void EndTurn(long end, ExceptionDispatchInfo? failure)
    {
        lock (_turns)
        {
            (_appended, _failure) = (end, failure);
            Monitor.PulseAll(_turns);
        }
    }
}
