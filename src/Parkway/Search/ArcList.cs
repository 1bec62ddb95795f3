using System.Runtime.CompilerServices;

namespace Parkway.Search;

/// <summary>
/// The arcs that leave one node, by weight and then by edge. A search can leave the list at the first arc that is
/// too long, and the list does not depend on the order in which its arcs came.
/// </summary>
internal struct ArcList
{
    private Arc[]? _arcs;

    // A copy of the first arc's weight, which saves a search one cache miss.
    private double _lightest;

    public int Count { get; private set; }

    /// <summary>The weight of the lightest arc, or infinity if there is none.</summary>
    public readonly double Lightest => Count > 0 ? _lightest : double.PositiveInfinity;

    public readonly ReadOnlySpan<Arc> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_arcs, 0, Count);
    }

    /// <summary>Makes room for this many arcs, which is no fewer than there are.</summary>
    public void Reserve(int capacity) => Array.Resize(ref _arcs, capacity);

    /// <summary>Inserts an arc. That is quickest if it belongs at the end.</summary>
    public void Insert(in Arc arc)
    {
        if (_arcs is null || Count == _arcs.Length)
        {
            // Outgrown arrays stay in memory until a full collection, so fewer and larger steps give a lower peak.
            Array.Resize(ref _arcs, Math.Max(4, 2 * Count));
        }

        int place = Count;
        while (place > 0 && Precedes(arc, _arcs[place - 1]))
        {
            _arcs[place] = _arcs[place - 1];
            place--;
        }

        _arcs[place] = arc;
        _lightest = _arcs[0].Weight;
        Count++;
    }

    /// <summary>Removes and returns the arc of an edge that is in the list.</summary>
    public Arc Remove(int edge)
    {
        var arcs = new Span<Arc>(_arcs, 0, Count);
        int place = Count - 1;
        while (arcs[place].Edge != edge)
        {
            place--;
        }

        Arc removed = arcs[place];
        arcs[(place + 1)..].CopyTo(arcs[place..]);
        _lightest = arcs[0].Weight;
        Count--;
        return removed;
    }

    private static bool Precedes(in Arc first, in Arc second) =>
        first.Weight < second.Weight || (first.Weight == second.Weight && first.Edge < second.Edge);
}
