namespace Parkway.Formats.Generators;

/// <summary>
/// The incidence graph of the projective plane of a prime order q, with several copies of each edge
/// in different colors. It has no cycle shorter than 6, so at stretch 3 only a copy can replace an
/// edge, and f faults can fail the others of f + 1 copies: every edge must stay.
/// </summary>
/// <remarks>
/// Points come first: (x,y) of the affine plane, one for each slope, and one for the vertical.
/// Lines follow in the same way: y = mx + b, one for each x, and the line at infinity. With node
/// colors, each node has f/2 + 1 copies, since faults must remove the other copies of both ends.
/// </remarks>
internal sealed class ProjectivePlaneGraph(int order, int faults, bool copyNodes) : TestGraph
{
    private readonly int _points = (order * order) + order + 1;
    private readonly int _copies = (copyNodes ? faults / 2 : faults) + 1;

    public override int NodeCount => 2 * _points * (copyNodes ? _copies : 1);

    public override long EdgeCount => (long)_points * (order + 1) * CopiesOfEdge;

    private long CopiesOfEdge => copyNodes ? (long)_copies * _copies : _copies;

    public static bool IsPrime(int number)
    {
        int divisor = 2;
        while (divisor * divisor <= number && number % divisor != 0)
        {
            divisor++;
        }

        return number > 1 && divisor * divisor > number;
    }

    public override TestEdge Edge(long index)
    {
        var (incidence, copy) = Math.DivRem(index, CopiesOfEdge);
        int line = (int)(incidence / (order + 1));
        int point = PointOn(line, (int)(incidence % (order + 1)));
        return copyNodes
            ? new((point * _copies) + (int)(copy / _copies), ((_points + line) * _copies) + (int)(copy % _copies), TestEdge.One, 0)
            : new(point, _points + line, TestEdge.One, (int)copy);
    }

    // Points and lines share no color, so that each side can lose all copies but one.
    public override int NodeColor(int node) => (node % _copies) + (node / _copies < _points ? 0 : _copies);

    private int PointOn(int line, int place)
    {
        int affine = order * order;
        var (slope, offset) = Math.DivRem(line, order);
        return slope < order ? (place < order ? (place * order) + (((slope * place) + offset) % order) : affine + slope)
            : slope == order ? (place < order ? (offset * order) + place : affine + order)
            : affine + place;
    }
}
