using System.Numerics;
using Parkway.Support;

namespace Parkway.Local.Paper;

/// <summary>
/// The score of every link in any number of parks, each named by a number from 0. Color sets are
/// ascending, and each operation visits at most the 2^k subsets of one.
/// </summary>
internal sealed class ScoredParks(ScoreFunction function)
{
    private readonly LinkIndex _links = new();
    private readonly Buffer<BigInteger> _scores = new();
    private readonly Buffer<bool> _full = new();

    public void Clear()
    {
        _links.Clear();
        _scores.Clear();
        _full.Clear();
    }

    /// <summary>The park's score in the link of <paramref name="colors"/>, in the function's units.</summary>
    public BigInteger Score(int park, ReadOnlySpan<int> colors) => _links.Find(park, colors) is >= 0 and int link ? _scores[link] : 0;

    /// <summary>Whether the park is J-full, for J = <paramref name="colors"/>.</summary>
    public bool IsFull(int park, ReadOnlySpan<int> colors) => function.IsFull(Score(park, colors));

    /// <summary>Whether the park is J-full for some J within <paramref name="colors"/>.</summary>
    public bool HasFullLink(int park, ReadOnlySpan<int> colors) => _links.AnyMarked(park, colors, _full.Span);

    /// <summary>Whether it stays a park with one more path of these colors. An empty link always has room, since β ≤ 1.</summary>
    public bool Fits(int park, ReadOnlySpan<int> colors)
    {
        foreach (ColorLink link in _links.Existing(park, colors))
        {
            if (!function.FitsPark(_scores[link.Id] + function.Of(colors.Length - link.Size)))
            {
                return false;
            }
        }

        return true;
    }

    public void Add(int park, ReadOnlySpan<int> colors)
    {
        foreach (ColorLink link in _links.Create(park, colors))
        {
            if (link.Id == _scores.Count)
            {
                _scores.Add(0);
                _full.Add(false);
            }

            _scores[link.Id] += function.Of(colors.Length - link.Size);
            _full[link.Id] = function.IsFull(_scores[link.Id]);
        }
    }
}
