using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Parks;

/// <summary>Paths that leave lightest first, as a rising limit allows.</summary>
internal sealed class WaitingPaths
{
    // Far inside the builders' tolerance, so that a path of i equal edges passes for i times one.
    private const double Rounding = 1 + 1e-14;

    private readonly MinHeap _queue = new();
    private readonly List<ParkPath> _paths = [];

    public int Count => _queue.Count;

    public void Clear()
    {
        _queue.Clear();
        _paths.Clear();
    }

    public void Add(ParkPath path)
    {
        _queue.Push(path.Weight, _paths.Count);
        _paths.Add(path);
    }

    /// <summary>Removes and returns the lightest path, if it weighs at most <paramref name="limit"/>.</summary>
    public ParkPath? TryTake(double limit) => _queue.Count > 0 && _queue.MinKey <= limit * Rounding ? _paths[_queue.Pop()] : null;
}
