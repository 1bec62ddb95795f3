using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Parkway.Model;
using Parkway.Search;

namespace Parkway.Checking;

/// <summary>
/// The park bounds of 16 centers, one vector per node. A center s serves the edge {u,v} when
/// B(u,s) + B(v,s) is within its limit, and the edge is safe when the centers that serve it cannot
/// all be failed. H only grows, so a bound stays true.
/// </summary>
internal sealed class CenterGroup
{
    public const int Size = 16;

    // A tally has the count of disjoint serving centers in its low byte, and their risks, hashed, above.
    private const int TallyShift = 8;

    private readonly Subgraph _spanner;
    private readonly ushort[] _bounds;
    private readonly int[][] _spared = new int[Size][];
    private readonly ulong[] _hashes = new ulong[Size];
    private uint _infallible;

    /// <summary>Starts a group whose units can express limits up to <paramref name="maxLimit"/>.</summary>
    public CenterGroup(Subgraph spanner, double maxLimit)
    {
        _spanner = spanner;
        _bounds = GC.AllocateUninitializedArray<ushort>(checked(spanner.NodeCount * Size));
        _bounds.AsSpan().Fill(CenterSearch.Unbounded);

        // A power of two scales without error, so whole weights tie exactly as they do in a search.
        Scale = double.IsPositiveInfinity(_spanner.Problem.Stretch)
            ? 0
            : Math.ScaleB(1, 14 - Math.Clamp(Math.ILogB(maxLimit), -1000, 1000));
    }

    /// <summary>Units per weight. Zero when only connectivity matters.</summary>
    public double Scale { get; }

    /// <summary>Whether some center reached at least half of the nodes.</summary>
    public bool IsWide { get; private set; }

    public void Set(int slot, int[] spared, ReadOnlySpan<int> nodes, ReadOnlySpan<ushort> bounds)
    {
        _spared[slot] = spared;
        _infallible |= spared.Length == 0 ? 1u << slot : 0;
        IsWide |= 2 * nodes.Length >= _spanner.NodeCount;
        foreach (int risk in spared)
        {
            _hashes[slot] |= 1UL << (TallyShift + (risk % (64 - TallyShift)));
        }

        for (int i = 0; i < nodes.Length; i++)
        {
            _bounds[(nodes[i] * Size) + slot] = bounds[i];
        }
    }

    /// <summary>Moves the edges that are not proved safe to the front, in order, and counts them.</summary>
    /// <param name="edges">The edges to test.</param>
    /// <param name="tallies">For each edge, what other groups found; 0 at first. Moves with the edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sift(Span<int> edges, Span<ulong> tallies)
    {
        FlatGraph graph = _spanner.Problem.Graph;
        var (sources, targets, bounds) = (graph.Sources, graph.Targets, _bounds);
        int left = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            int edge = edges[i];
            ulong tally = tallies[i];
            double units = _spanner.Limit(edge) * Scale;

            // With no limit, infinity times a scale of zero is not a number, and takes the second branch.
            var limit = Vector256.Create((ushort)(units < CenterSearch.Unbounded - 1 ? (int)units : CenterSearch.Unbounded - 1));
            var sums = Vector256.AddSaturate(Vector256.Create(bounds, sources[edge] * Size), Vector256.Create(bounds, targets[edge] * Size));
            uint serving = Vector256.LessThanOrEqual(sums, limit).ExtractMostSignificantBits();
            if ((serving & _infallible) == 0 && (serving == 0 || !CannotAllFail(serving, edge, ref tally)))
            {
                edges[left] = edge;
                tallies[left++] = tally;
            }
        }

        return left;
    }

    private bool CannotAllFail(uint serving, int edge, ref ulong tally)
    {
        for (uint rest = serving; rest != 0; rest &= rest - 1)
        {
            ulong hash = _hashes[BitOperations.TrailingZeroCount(rest)];
            if ((tally & hash) == 0)
            {
                tally = (tally | hash) + 1;
                if ((byte)tally > _spanner.Problem.Faults)
                {
                    return true;
                }
            }
        }

        for (uint rest = serving; rest != 0; rest &= rest - 1)
        {
            if (FailsOnlyWith(_spared[BitOperations.TrailingZeroCount(rest)], edge))
            {
                return true;
            }
        }

        return false;
    }

    private bool FailsOnlyWith(int[] risks, int edge)
    {
        foreach (int risk in risks)
        {
            if (!_spanner.Problem.Damages(risk, edge))
            {
                return false;
            }
        }

        return true;
    }
}
