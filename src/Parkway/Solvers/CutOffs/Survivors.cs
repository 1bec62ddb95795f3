using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>Lists those of some edges that survive a set of faults, for one set after another.</summary>
internal sealed class Survivors
{
    private readonly int[] _edges;
    private readonly int[] _surviving;
    private readonly bool[] _isDown;

    // For each risk, the positions of the edges that it takes down.
    private readonly ILookup<int, int> _victims;

    public Survivors(Problem problem, int[] edges)
    {
        var risks = new Buffer<int>();
        _edges = edges;
        _surviving = new int[edges.Length];
        _isDown = new bool[edges.Length];
        _victims = Enumerable.Range(0, edges.Length)
            .SelectMany(place => problem.ListRisks(edges[place], risks).ToArray(), (place, risk) => (place, risk))
            .ToLookup(each => each.risk, each => each.place);
    }

    /// <summary>The list holds until the next call.</summary>
    public ReadOnlySpan<int> Under(int[] faults)
    {
        Array.Clear(_isDown);
        foreach (int place in faults.SelectMany(risk => _victims[risk]))
        {
            _isDown[place] = true;
        }

        int count = 0;
        for (int place = 0; place < _edges.Length; place++)
        {
            _surviving[count] = _edges[place];
            count += _isDown[place] ? 0 : 1;
        }

        return _surviving.AsSpan(0, count);
    }
}
