using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>The detours found for one requirement. Most faults spare one of them, and then need no search.</summary>
internal sealed class DetourPool(Design design)
{
    private readonly Buffer<Detour> _detours = new();
    private readonly Buffer<int> _edges = new();
    private readonly Buffer<int> _risks = new();
    private readonly Buffer<int> _linkRisks = new();
    private readonly RiskSet _distinct = new();

    public int Count => _detours.Count;

    /// <summary>The links of all the detours, with repeats.</summary>
    public ReadOnlySpan<int> AllEdges => _edges.Span;

    public double Length(int detour) => _detours[detour].Length;

    /// <summary>A detour's links, from one end to the other.</summary>
    public ReadOnlySpan<int> Edges(int detour) =>
        _edges.Span.Slice(_detours[detour].FirstEdge, _detours[detour].EdgeCount);

    /// <summary>A detour's risks, each once. The span stays good while more detours are added.</summary>
    public ReadOnlySpan<int> Risks(int detour) =>
        _risks.Span.Slice(_detours[detour].FirstRisk, _detours[detour].RiskCount);

    public void Clear()
    {
        _detours.Clear();
        _edges.Clear();
        _risks.Clear();
    }

    /// <summary>Stores a path, and returns its number.</summary>
    public int Add(ReadOnlySpan<Arc> path, double length, bool linkColorsFirst)
    {
        int firstEdge = _edges.Count;
        _distinct.Truncate(0);
        foreach (ref readonly Arc arc in path)
        {
            _edges.Add(arc.Edge);
            ReadOnlySpan<int> risks = linkColorsFirst
                ? design.Problem.ListRisks(arc.Edge, _linkRisks)
                : design.RiskCodes.Risks(in arc.RiskCode);
            _distinct.Add(risks);
        }

        _detours.Add(new(length, firstEdge, path.Length, _risks.Count, _distinct.Count));
        _risks.AddRange(_distinct.Members);
        return Count - 1;
    }

    private readonly record struct Detour(double Length, int FirstEdge, int EdgeCount, int FirstRisk, int RiskCount);
}
