using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>The links that a <see cref="Walk"/> may drop, by what it loses to drop them.</summary>
/// <remarks>
/// Losses change with every move. One that has fallen must be passed to <see cref="Update"/>. One that has risen is
/// noticed when its link comes up, which is seldom.
/// </remarks>
/// <param name="loss">Gives a link's present loss.</param>
internal sealed class DropQueue(Func<int, double> loss)
{
    private readonly IndexSet _links = new();

    // Each link is here at its loss or less, and stale entries are left in place.
    private readonly MinHeap _entries = new();

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; private set; }

    public void Clear()
    {
        _links.Clear();
        _entries.Clear();
    }

    /// <summary>Adds a link, and returns whether it is new.</summary>
    public bool Add(int link)
    {
        bool isNew = _links.Add(link);
        Update(link);
        return isNew;
    }

    public void Remove(int link) => _links.Remove(link);

    /// <summary>Notes that a link's loss may have fallen, if it is in the queue.</summary>
    public void Update(int link)
    {
        if (_entries.Count > 64 + (4 * _links.Count))
        {
            _entries.Clear();
            foreach (int member in _links.Members)
            {
                Push(member);
            }
        }
        else if (_links.Contains(link))
        {
            Push(link);
        }
    }

    /// <summary>Removes and returns the link with the least loss, or null if there is none.</summary>
    public int? Take()
    {
        while (_entries.Count > 0)
        {
            double queued = _entries.MinKey;
            int link = _entries.Pop();
            Work += 10;
            if (_links.Contains(link) && loss(link) > queued)
            {
                Push(link);
            }
            else if (_links.Remove(link))
            {
                return link;
            }
        }

        return null;
    }

    private void Push(int link)
    {
        _entries.Push(loss(link), link);
        Work += 4;
    }
}
