using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Parkway.Model;
using Parkway.Search;

namespace Parkway.Checking;

/// <summary>
/// The park bounds of 16 centers, one vector per node. A center s serves the pair {u,v} when
/// B(u,s) + B(s,v) is within its limit, and the pair is safe when the centers that serve it cannot
/// all be failed. A bound stays true until a link is removed.
/// </summary>
internal sealed class CenterGroup
{
    public const int Size = 16;

    // A tally has the count of disjoint serving centers in its low byte, and their risks, hashed, above.
    private const int TallyShift = 8;

    private readonly Design _design;
    private readonly Requirements _requirements;

    // The bounds on paths to the centers, and on those from them. In an undirected graph the two are one array.
    private readonly ushort[] _inward;
    private readonly ushort[] _outward;
    private readonly int[][] _spared = new int[Size][];
    private readonly ulong[] _hashes = new ulong[Size];
    private uint _infallible;

    /// <summary>Starts a group whose units can express limits up to <paramref name="maxLimit"/>.</summary>
    public CenterGroup(Design design, Requirements requirements, double maxLimit)
    {
        _design = design;
        _requirements = requirements;
        _inward = GC.AllocateUninitializedArray<ushort>(checked(design.NodeCount * Size));
        _inward.AsSpan().Fill(CenterSearch.Unbounded);
        _outward = design.Problem.Graph.IsDirected ? [.. _inward] : _inward;

        // A power of two scales without error, so whole weights tie exactly as they do in a search.
        Scale = double.IsPositiveInfinity(requirements.Stretch)
            ? 0
            : Math.ScaleB(1, 14 - Math.Clamp(Math.ILogB(maxLimit), -1000, 1000));
    }

    /// <summary>Units per weight. Zero when only connectivity matters.</summary>
    public double Scale { get; }

    /// <summary>Whether some center reached at least half of the nodes.</summary>
    public bool IsWide { get; private set; }

    public void Set(int slot, int[] spared, ReadOnlySpan<int> nodes, ReadOnlySpan<ushort> bounds, bool outward = false)
    {
        ushort[] table = outward ? _outward : _inward;
        _spared[slot] = spared;
        _infallible |= spared.Length == 0 ? 1u << slot : 0;
        IsWide |= 2 * nodes.Length >= _design.NodeCount;
        foreach (int risk in spared)
        {
            _hashes[slot] |= 1UL << (TallyShift + (risk % (64 - TallyShift)));
        }

        for (int i = 0; i < nodes.Length; i++)
        {
            table[(nodes[i] * Size) + slot] = bounds[i];
        }
    }

    /// <summary>Moves the requirements that are not proved safe to the front, in order, and counts them.</summary>
    /// <param name="numbers">The requirements to test.</param>
    /// <param name="tallies">For each, what other groups found; 0 at first. Moves with the requirement.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sift(Span<int> numbers, Span<ulong> tallies)
    {
        const int MaxUnits = CenterSearch.Unbounded - 1;
        Requirements requirements = _requirements;
        int[] sources = requirements.Pairs.Sources;
        int[] targets = requirements.Pairs.Targets;
        ushort[] inward = _inward;
        ushort[] outward = _outward;
        int left = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            int number = numbers[i];
            ulong tally = tallies[i];
            double units = requirements.LimitOf(number) * Scale;

            // With no limit, infinity times a scale of zero is not a number, and takes the second branch.
            var limit = Vector256.Create((ushort)(units < MaxUnits ? (int)units : MaxUnits));
            var fromSource = Vector256.Create(inward, sources[number] * Size);
            var fromTarget = Vector256.Create(outward, targets[number] * Size);
            var sums = Vector256.AddSaturate(fromSource, fromTarget);
            uint serving = Vector256.LessThanOrEqual(sums, limit).ExtractMostSignificantBits();
            bool isSafe = (serving & _infallible) != 0 || (serving != 0 && CannotAllFail(serving, number, ref tally));
            if (!isSafe)
            {
                numbers[left] = number;
                tallies[left] = tally;
                left++;
            }
        }

        return left;
    }

    private bool CannotAllFail(uint serving, int number, ref ulong tally)
    {
        for (uint rest = serving; rest != 0; rest &= rest - 1)
        {
            ulong hash = _hashes[BitOperations.TrailingZeroCount(rest)];
            if ((tally & hash) == 0)
            {
                tally = (tally | hash) + 1;
                if ((byte)tally > _design.Problem.Faults)
                {
                    return true;
                }
            }
        }

        Requirement requirement = _requirements[number];
        for (uint rest = serving; rest != 0; rest &= rest - 1)
        {
            if (AreAllSpared(_spared[BitOperations.TrailingZeroCount(rest)], requirement))
            {
                return true;
            }
        }

        return false;
    }

    private bool AreAllSpared(int[] risks, in Requirement requirement)
    {
        foreach (int risk in risks)
        {
            if (!_design.Problem.IsSpared(risk, requirement))
            {
                return false;
            }
        }

        return true;
    }
}
