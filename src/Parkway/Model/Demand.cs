using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// An inequality that every valid design meets: those of some links that it has, each times a factor, add up to at
/// least a count. A cut has a count of 1, and a cap has negative factors.
/// </summary>
/// <param name="Links">Distinct links.</param>
/// <param name="Count">The least sum.</param>
/// <param name="Factors">A factor for each link, or null if all are 1.</param>
internal sealed record Demand(int[] Links, int Count, int[]? Factors = null)
{
    /// <summary>The node whose cap this is, or null if it holds whatever the caps are.</summary>
    public int? CappedNode { get; init; }

    /// <summary>A design has at most <paramref name="cap"/> of these links at a node.</summary>
    public static Demand OfCap(int node, int[] links, int cap) =>
        new(links, -cap, Array.ConvertAll(links, _ => -1)) { CappedNode = node };

    public int Factor(int position) => Factors?[position] ?? 1;

    /// <summary>Tells repeats, in any order of the links. A clash would only lose a demand.</summary>
    public ulong Hash()
    {
        ulong hash = (ulong)Count;
        for (int i = 0; i < Links.Length; i++)
        {
            hash += Hashing.Mix((long)Factor(i) << 32, Links[i]);
        }

        return hash;
    }

    /// <summary>
    /// What is left to ask of the other links once some are known to be there, or null if nothing is.
    /// </summary>
    public Demand? Given(bool[] present)
    {
        List<int> links = new(Links.Length);
        List<int> factors = new(Links.Length);
        int count = Count;
        bool hasNegative = false;
        for (int i = 0; i < Links.Length; i++)
        {
            if (present[Links[i]])
            {
                count -= Factor(i);
                continue;
            }

            links.Add(Links[i]);
            factors.Add(Factor(i));
            hasNegative |= Factor(i) < 0;
        }

        if (hasNegative)
        {
            return this with { Links = [.. links], Count = count, Factors = [.. factors] };
        }

        if (count <= 0)
        {
            return null;
        }

        // One link can do no more than meet the whole count.
        bool isPlain = count == 1 || factors.TrueForAll(factor => factor == 1);
        int[]? clipped = isPlain ? null : [.. factors.Select(factor => Math.Min(factor, count))];
        return this with { Links = [.. links], Count = count, Factors = clipped };
    }
}
