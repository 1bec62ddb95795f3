using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Cuts with weights, and a choice of links. It keeps up to date which cuts no chosen link hits, and each link's
/// <i>score</i>: the weight that would be left unhit if it went, or that would be hit if it came.
/// </summary>
/// <remarks>Links are numbered from 0 as they are added. A move takes time in the cuts of its link.</remarks>
internal sealed class HittingSet
{
    private readonly Buffer<Cut> _cuts = new();
    private readonly Buffer<int[]> _members = new();
    private readonly Buffer<Buffer<int>> _cutsOf = new();
    private readonly Buffer<long> _scores = new();
    private readonly Buffer<bool> _chosen = new();
    private readonly IndexSet _unhit = new();
    private readonly IndexSet _relieved = new();

    /// <summary>The cuts without a chosen link.</summary>
    public ReadOnlySpan<int> Unhit => _unhit.Members;

    /// <summary>The links that were alone in a cut until the last one was chosen.</summary>
    public ReadOnlySpan<int> Relieved => _relieved.Members;

    /// <summary>The entries read so far.</summary>
    public long Work { get; private set; }

    public int[] Links(int cut) => _members[cut];

    public long Score(int link) => _scores[link];

    public bool IsChosen(int link) => _chosen[link];

    /// <summary>Adds a link that is not chosen.</summary>
    public void AddLink()
    {
        _cutsOf.Add(new(capacity: 0));
        _scores.Add(0);
        _chosen.Add(false);
    }

    /// <summary>Adds a cut of distinct links, none of them chosen, with a weight of 1.</summary>
    public void AddCut(int[] links)
    {
        int number = _cuts.Count;
        foreach (int link in links)
        {
            _cutsOf[link].Add(number);
        }

        _cuts.Add(new() { Weight = 1 });
        _members.Add(links);
        _unhit.Add(number);
        Raise(links, 1);
    }

    public void Choose(int link)
    {
        _chosen[link] = true;
        _relieved.Clear();
        long score = _scores[link];
        Span<Cut> cuts = _cuts.Span;
        foreach (int number in _cutsOf[link].Span)
        {
            ref Cut cut = ref cuts[number];
            if (cut.Hits == 0)
            {
                _unhit.Remove(number);
                Raise(_members[number], -cut.Weight);
            }
            else if (cut.Hits == 1)
            {
                _scores[cut.Hitters] -= cut.Weight;
                _relieved.Add(cut.Hitters);
            }

            cut.Hits++;
            cut.Hitters ^= link;
        }

        // What the link gained by coming is what it would lose by going.
        _scores[link] = score;
        Work += _cutsOf[link].Count;
    }

    public void Drop(int link)
    {
        _chosen[link] = false;
        long score = _scores[link];
        Span<Cut> cuts = _cuts.Span;
        foreach (int number in _cutsOf[link].Span)
        {
            ref Cut cut = ref cuts[number];
            cut.Hits--;
            cut.Hitters ^= link;
            if (cut.Hits == 0)
            {
                _unhit.Add(number);
                Raise(_members[number], cut.Weight);
            }
            else if (cut.Hits == 1)
            {
                _scores[cut.Hitters] += cut.Weight;
            }
        }

        _scores[link] = score;
        Work += _cutsOf[link].Count;
    }

    /// <summary>Adds 1 to the weight of every unhit cut, so that those that stay unhit are served in the end.</summary>
    public void WeighUnhit()
    {
        foreach (int number in _unhit.Members)
        {
            _cuts[number].Weight++;
            Raise(_members[number], 1);
        }
    }

    private void Raise(int[] links, long amount)
    {
        Span<long> scores = _scores.Span;
        foreach (int link in links)
        {
            scores[link] += amount;
        }

        Work += links.Length / 2;
    }

    private struct Cut
    {
        public long Weight;

        /// <summary>How many of its links are chosen.</summary>
        public int Hits;

        /// <summary>The exclusive or of those links, which names the link while there is only one.</summary>
        public int Hitters;
    }
}
