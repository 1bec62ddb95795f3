using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>
/// Paths from one vertex that form a park under a global score, while those to each single center
/// form a park under a local score. It refuses any path that would end that.
/// </summary>
/// <param name="global">The global score, or null to keep only the local condition.</param>
/// <param name="local">The local score.</param>
internal sealed class TouristicPark(ScoreFunction? global, ScoreFunction local)
{
    private readonly ScoredParks? _global = global is null ? null : new(global);
    private readonly ScoredParks _local = new(local);
    private readonly List<ParkPath> _paths = [];

    // Most parks are never asked for a color's link, so this catches up with the paths on demand.
    private readonly Dictionary<int, List<ParkPath>> _byColor = [];
    private int _indexed;

    public IReadOnlyList<ParkPath> Paths => _paths;

    public void Clear()
    {
        _global?.Clear();
        _local.Clear();
        _paths.Clear();
        _byColor.Clear();
        _indexed = 0;
    }

    /// <summary>Whether the whole park is J-full, for J = <paramref name="colors"/>.</summary>
    public bool IsFull(ReadOnlySpan<int> colors) => _global is not null && _global.IsFull(0, colors);

    /// <summary>Whether the whole park is J-full for some J within <paramref name="colors"/>.</summary>
    public bool HasFullLink(ReadOnlySpan<int> colors) => _global is not null && _global.HasFullLink(0, colors);

    /// <summary>Whether the paths to one center are J-full for some J within <paramref name="colors"/>.</summary>
    public bool HasFullLink(int center, ReadOnlySpan<int> colors) => _local.HasFullLink(center, colors);

    /// <summary>Adds a path, whose colors are ascending, unless a score would then exceed 1.</summary>
    public bool TryAdd(ParkPath path)
    {
        if (!_local.Fits(path.Center, path.Risks) || _global?.Fits(0, path.Risks) == false)
        {
            return false;
        }

        _local.Add(path.Center, path.Risks);
        _global?.Add(0, path.Risks);
        _paths.Add(path);
        return true;
    }

    /// <summary>The paths that have a color, in the order added.</summary>
    public IReadOnlyList<ParkPath> PathsWith(int color)
    {
        for (; _indexed < _paths.Count; _indexed++)
        {
            foreach (int risk in _paths[_indexed].Risks)
            {
                _byColor.TryAdd(risk, []);
                _byColor[risk].Add(_paths[_indexed]);
            }
        }

        return _byColor.GetValueOrDefault(color) ?? [];
    }
}
