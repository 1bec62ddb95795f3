using Parkway.Local.Levels;

namespace Parkway.Local.Rounds;

/// <summary>
/// How vertices, risks and parks are written as bits. A vertex takes ⌈log₂ n⌉ bits and a weight 64.
/// Risks and counts delimit themselves, so the format needs no global figure but n.
/// </summary>
internal sealed class WireFormat(int nodeCount, LevelAlgorithm algorithm)
{
    public int VertexBits { get; } = int.Log2(Math.Max(nodeCount - 1, 1)) + 1;

    public static void WriteRisks(ref BitQueue bits, ReadOnlySpan<int> risks)
    {
        bits.WriteNumber(risks.Length);
        foreach (int risk in risks)
        {
            bits.WriteNumber(risk);
        }
    }

    public static int[] ReadRisks(ref BitQueue bits)
    {
        int[] risks = bits.ReadNumber() is > 0 and int count ? new int[count] : [];
        for (int i = 0; i < risks.Length; i++)
        {
            risks[i] = bits.ReadNumber();
        }

        return risks;
    }

    public void WriteVertex(ref BitQueue bits, int vertex) => bits.Write((ulong)vertex, VertexBits);

    public int ReadVertex(ref BitQueue bits) => (int)bits.Read(VertexBits);

    public void WritePark(ref BitQueue bits, Park park)
    {
        WriteRisks(ref bits, park.Link);
        bits.WriteNumber(park.Paths.Length);
        foreach (ParkPath path in park.Paths)
        {
            WriteVertex(ref bits, path.Center);
            if (algorithm.ReusesPaths)
            {
                bits.Write(BitConverter.DoubleToUInt64Bits(path.Weight), 64);
            }

            WriteRisks(ref bits, path.Risks);
            if (algorithm.ReadsCenterColors)
            {
                bits.WriteNumber(path.CenterColor + 1);
            }
        }
    }

    public Park ReadPark(ref BitQueue bits)
    {
        int[] link = ReadRisks(ref bits);
        var paths = new ParkPath[bits.ReadNumber()];
        for (int i = 0; i < paths.Length; i++)
        {
            int center = ReadVertex(ref bits);
            double weight = algorithm.ReusesPaths ? BitConverter.UInt64BitsToDouble(bits.Read(64)) : 0;
            paths[i] = new(center, weight, ReadRisks(ref bits)) { CenterColor = algorithm.ReadsCenterColors ? bits.ReadNumber() - 1 : -1 };
        }

        return new(paths) { Link = link };
    }
}
