using Parkway.Support;

namespace Parkway.Search;

/// <summary>The detours found for one edge. Most sets of faults spare one of them, and then need no search.</summary>
internal sealed class DetourPool(LinkTable links)
{
    private readonly Buffer<Detour> _detours = new();
    private readonly Buffer<int> _links = new();
    private readonly Buffer<int> _risks = new();
    private readonly RiskSet _distinct = new(links.RiskCount);

    public int Count => _detours.Count;

    /// <summary>The links of all the detours, with repeats.</summary>
    public ReadOnlySpan<int> Links => _links.Span;

    public void Clear() => _detours.Count = _links.Count = _risks.Count = 0;

    /// <summary>Stores a path, and returns its number.</summary>
    public int Add(ReadOnlySpan<int> path, double length)
    {
        _distinct.Truncate(0);
        foreach (int link in path)
        {
            _distinct.Add(links.Risks(link));
        }

        _detours.Add(new(length, _links.Count..(_links.Count + path.Length), _risks.Count..(_risks.Count + _distinct.Count)));
        _links.AddRange(path);
        _risks.AddRange(_distinct.Members);
        return Count - 1;
    }

    /// <summary>A detour's risks, each once. The span stays good while more detours are added.</summary>
    public ReadOnlySpan<int> Risks(int detour) => _risks.Span[_detours[detour].Risks];

    /// <summary>Whether a search with its present settings could have found the detour.</summary>
    public bool IsOpen(int detour, PathSearch search) =>
        !search.Failed.ContainsAny(Risks(detour)) && !_links.Span[_detours[detour].Links].Contains(search.Without);

    /// <summary>The open detour within a limit that has the fewest risks besides the spared ones, or -1.</summary>
    public int Narrowest(PathSearch search, RiskSet spared, double limit)
    {
        var (narrowest, least) = (-1, int.MaxValue);
        for (int detour = 0; detour < Count && least > 0; detour++)
        {
            if (_detours[detour].Length <= limit && IsOpen(detour, search) && Width(detour, spared) is int width && width < least)
            {
                (narrowest, least) = (detour, width);
            }
        }

        return narrowest;
    }

    /// <summary>How many of a detour's risks are not spared.</summary>
    public int Width(int detour, RiskSet spared)
    {
        int width = 0;
        foreach (int risk in Risks(detour))
        {
            width += spared.Contains(risk) ? 0 : 1;
        }

        return width;
    }

    private readonly record struct Detour(double Length, Range Links, Range Risks);
}
