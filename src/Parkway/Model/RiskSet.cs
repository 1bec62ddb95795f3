using System.Runtime.CompilerServices;

namespace Parkway.Model;

/// <summary>A set of risks that forgets its latest members first, as a recursion needs.</summary>
/// <remarks>
/// Every edge of the input may be a risk, so this is a hash table as small as its members and not a flag for each
/// risk. Threads may read it while nobody changes it.
/// </remarks>
internal sealed class RiskSet
{
    /// <summary>With this many slots for each member, most lookups end at an empty one.</summary>
    private const int SlotsPerMember = 8;

    private const int None = -1;

    private int[] _members = new int[64];

    // The members of one slot form a chain of positions, from the latest to the earliest.
    private int[] _earlier = new int[64];
    private int[] _latest = EmptySlots(64);

    public int Count { get; private set; }

    /// <summary>The members, in the order added.</summary>
    public ReadOnlySpan<int> Members => new(_members, 0, Count);

    /// <summary>The position of a risk among the <see cref="Members"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int risk)
    {
        int position = Slot(risk);
        while (position != None && _members[position] != risk)
        {
            position = _earlier[position];
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int risk) => IndexOf(risk) != None;

    public bool ContainsAny(ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (Contains(risk))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether these distinct risks are the members.</summary>
    public bool HasExactly(ReadOnlySpan<int> risks) => risks.Length == Count && ContainsAll(risks);

    /// <summary>Whether some member takes an edge down.</summary>
    public bool Damages(Problem problem, int edge)
    {
        if (Count == 0)
        {
            return false;
        }

        return ContainsAny(problem.EdgeColors(edge))
            || ContainsAny(problem.NodeRisks(problem.Graph.Sources[edge]))
            || ContainsAny(problem.NodeRisks(problem.Graph.Targets[edge]))
            || (problem.EdgesFail && Contains(problem.EdgeRisk(edge)));
    }

    /// <summary>Whether every risk that takes an edge down is a member.</summary>
    public bool HasAllRisksOf(Problem problem, int edge) =>
        ContainsAll(problem.EdgeColors(edge))
        && ContainsAll(problem.NodeRisks(problem.Graph.Sources[edge]))
        && ContainsAll(problem.NodeRisks(problem.Graph.Targets[edge]))
        && (!problem.EdgesFail || Contains(problem.EdgeRisk(edge)));

    /// <summary>Adds a risk, and returns whether it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int risk)
    {
        if (Contains(risk))
        {
            return false;
        }

        if (Count == _members.Length)
        {
            Grow();
        }

        _members[Count] = risk;
        Chain(Count);
        Count++;
        return true;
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

    /// <summary>Replaces the members with the risks that do not count against a requirement.</summary>
    public void ResetToSpared(Problem problem, in Requirement requirement)
    {
        Reset(problem.NodeRisks(requirement.Source));
        Add(problem.NodeRisks(requirement.Target));
        if (requirement.Edge != FlatGraph.NoEdge)
        {
            AddOwnRisks(problem, requirement.Edge);
        }

        foreach (int edge in requirement.Route.AsSpan())
        {
            AddOwnRisks(problem, edge);
            Add(problem.NodeRisks(problem.Graph.Sources[edge]));
            Add(problem.NodeRisks(problem.Graph.Targets[edge]));
        }
    }

    /// <summary>Keeps only the first <paramref name="count"/> members.</summary>
    public void Truncate(int count)
    {
        while (Count > count)
        {
            Count--;
            Slot(_members[Count]) = _earlier[Count];
        }
    }

    private static int[] EmptySlots(int members)
    {
        var slots = new int[SlotsPerMember * members];
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = None;
        }

        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int risk) => ref _latest[risk & (_latest.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Chain(int position)
    {
        ref int latest = ref Slot(_members[position]);
        _earlier[position] = latest;
        latest = position;
    }

    private void AddOwnRisks(Problem problem, int edge)
    {
        Add(problem.EdgeColors(edge));
        if (problem.EdgesFail)
        {
            Add(problem.EdgeRisk(edge));
        }
    }

    private bool ContainsAll(ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (!Contains(risk))
            {
                return false;
            }
        }

        return true;
    }

    private void Grow()
    {
        Array.Resize(ref _members, 2 * Count);
        _earlier = new int[_members.Length];
        _latest = EmptySlots(_members.Length);
        for (int position = 0; position < Count; position++)
        {
            Chain(position);
        }
    }
}
