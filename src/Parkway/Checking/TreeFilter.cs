using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>Runs a <see cref="TreeCheck"/> from every node, if a trial on a few shows that it pays.</summary>
internal sealed class TreeFilter(Design design, Requirements requirements, Workers workers)
{
    private const int TrialNodes = 12;

    private readonly PerWorker<TreeCheck> _checks = new(workers, () => new(design, requirements));
    private readonly Buffer<int> _places = new();
    private readonly int[] _ends = new int[design.NodeCount + 1];

    /// <summary>
    /// Drops safe requirements, given that deciding one by search takes <paramref name="searchEffort"/>.
    /// </summary>
    public void Sift(PendingTier pending, long searchEffort)
    {
        int[] trial = new int[TrialNodes];
        for (int i = 0; i < trial.Length; i++)
        {
            trial[i] = Owner(pending.Numbers[(int)((long)i * pending.Count / trial.Length)]);
        }

        GroupByOwner(pending.Numbers.Span);
        var tried = new bool[design.NodeCount];
        long effort = _checks[0].Effort;
        long saved = 0;
        foreach (int node in trial)
        {
            if (!tried[node])
            {
                tried[node] = true;
                Check(0, node, pending, searchEffort);
                foreach (int place in Places(node))
                {
                    saved += pending.Numbers[place] < 0 ? searchEffort : 0;
                }
            }
        }

        if (saved > _checks[0].Effort - effort)
        {
            workers.For(design.NodeCount, 16, (worker, start, end) =>
            {
                for (int node = start; node < end; node++)
                {
                    if (!tried[node])
                    {
                        Check(worker, node, pending, searchEffort);
                    }
                }
            });
        }

        pending.DropMarked();
    }

    private int Owner(int number) => requirements.Pairs.Sources[number];

    private ReadOnlySpan<int> Places(int node) => _places.Span[(node == 0 ? 0 : _ends[node - 1]).._ends[node]];

    private void Check(int worker, int node, PendingTier pending, long searchEffort)
    {
        ReadOnlySpan<int> places = Places(node);
        if (!places.IsEmpty)
        {
            _checks[worker].Run(node, pending.Numbers.Span, places, places.Length * searchEffort);
        }
    }

    private void GroupByOwner(ReadOnlySpan<int> numbers)
    {
        Array.Clear(_ends);
        foreach (int number in numbers)
        {
            _ends[Owner(number) + 1]++;
        }

        for (int node = 1; node < _ends.Length; node++)
        {
            _ends[node] += _ends[node - 1];
        }

        Span<int> places = _places.Reset(numbers.Length);
        for (int place = 0; place < numbers.Length; place++)
        {
            places[_ends[Owner(numbers[place])]++] = place;
        }
    }
}
