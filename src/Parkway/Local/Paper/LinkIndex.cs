using Parkway.Support;

namespace Parkway.Local.Paper;

/// <summary>The link of a color set J: the paths that have all of J.</summary>
/// <param name="Id">Its number in the <see cref="LinkIndex"/>.</param>
/// <param name="Size">How many colors J has.</param>
internal readonly record struct ColorLink(int Id, int Size);

/// <summary>
/// Numbers the links of several path collections, as a trie over ascending colors. Each
/// collection is named by a number from 0.
/// </summary>
internal sealed class LinkIndex
{
    private const int Absent = -1;

    private readonly Dictionary<ulong, int> _children = [];
    private readonly Buffer<ColorLink> _found = new();

    public void Clear() => _children.Clear();

    /// <summary>The link of exactly these colors, or −1.</summary>
    public int Find(int collection, ReadOnlySpan<int> colors)
    {
        int link = Child(Absent, collection, create: false);
        for (int i = 0; i < colors.Length && link != Absent; i++)
        {
            link = Child(link, colors[i], create: false);
        }

        return link;
    }

    /// <summary>Whether a link among the subsets of <paramref name="colors"/> is marked. It stops at the first.</summary>
    public bool AnyMarked(int collection, ReadOnlySpan<int> colors, ReadOnlySpan<bool> marked) => AnyMarkedFrom(Child(Absent, collection, create: false), colors, marked);

    /// <summary>The links that exist among the subsets of <paramref name="colors"/>. They are valid until the next call.</summary>
    public ReadOnlySpan<ColorLink> Existing(int collection, ReadOnlySpan<int> colors) => Subsets(collection, colors, create: false);

    /// <summary>The links of all the subsets of <paramref name="colors"/>. New ones are numbered in the order listed.</summary>
    public ReadOnlySpan<ColorLink> Create(int collection, ReadOnlySpan<int> colors) => Subsets(collection, colors, create: true);

    private bool AnyMarkedFrom(int link, ReadOnlySpan<int> colors, ReadOnlySpan<bool> marked)
    {
        bool found = link != Absent && marked[link];
        for (int i = colors.Length - 1; i >= 0 && link != Absent && !found; i--)
        {
            found = AnyMarkedFrom(Child(link, colors[i], create: false), colors[(i + 1)..], marked);
        }

        return found;
    }

    private ReadOnlySpan<ColorLink> Subsets(int collection, ReadOnlySpan<int> colors, bool create)
    {
        _found.Clear();
        Visit(Child(Absent, collection, create), 0);
        foreach (int color in colors)
        {
            for (int i = 0, before = _found.Count; i < before; i++)
            {
                Visit(Child(_found[i].Id, color, create), _found[i].Size + 1);
            }
        }

        return _found.Span;
    }

    private void Visit(int link, int size)
    {
        if (link != Absent)
        {
            _found.Add(new(link, size));
        }
    }

    private int Child(int parent, int label, bool create)
    {
        // An odd factor keeps keys distinct, and stops the two halves from canceling in the hash code.
        ulong key = (((ulong)(uint)parent << 32) | (uint)label) * 0x9E3779B97F4A7C15;
        if (_children.TryGetValue(key, out int link))
        {
            return link;
        }

        return create ? _children[key] = _children.Count : Absent;
    }
}
