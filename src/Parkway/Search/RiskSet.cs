using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>A set of risks that forgets its latest members first, as a recursion needs.</summary>
internal sealed class RiskSet(int riskCount)
{
    private readonly bool[] _contains = new bool[riskCount];
    private readonly Buffer<int> _members = new();

    public int Count => _members.Count;

    /// <summary>The members, in the order added.</summary>
    public ReadOnlySpan<int> Members => _members.Span;

    public bool Contains(int risk) => _contains[risk];

    public bool ContainsAny(ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (_contains[risk])
            {
                return true;
            }
        }

        return false;
    }

    public bool ContainsAll(ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (!_contains[risk])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a color or a node among the members takes an edge down.</summary>
    public bool Damages(Problem problem, int edge) => Count > 0 && (ContainsAny(problem.EdgeColors(edge))
        || ContainsAny(problem.NodeRisks(problem.Graph.Sources[edge])) || ContainsAny(problem.NodeRisks(problem.Graph.Targets[edge])));

    public void Add(int risk)
    {
        if (!_contains[risk])
        {
            _contains[risk] = true;
            _members.Add(risk);
        }
    }

    public void Add(ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            Add(risk);
        }
    }

    /// <summary>Replaces the members.</summary>
    public void Reset(ReadOnlySpan<int> risks)
    {
        Truncate(0);
        Add(risks);
    }

    /// <summary>Replaces the members with the colors and nodes that take an edge down.</summary>
    public void ResetTo(Problem problem, int edge)
    {
        Reset(problem.EdgeColors(edge));
        Add(problem.NodeRisks(problem.Graph.Sources[edge]));
        Add(problem.NodeRisks(problem.Graph.Targets[edge]));
    }

    /// <summary>Keeps only the first <paramref name="count"/> members.</summary>
    public void Truncate(int count)
    {
        while (_members.Count > count)
        {
            _contains[_members[--_members.Count]] = false;
        }
    }
}
