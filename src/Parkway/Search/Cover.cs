using System.Numerics;

namespace Parkway.Search;

/// <summary>
/// The cover test: whether a family of risk sets keeps a survivor under any f faults. It is the
/// "optimal Alice" of the paper's fault-tolerance game, of which a full park is a special case.
/// </summary>
/// <remarks>
/// A set is a word with a bit per risk. Risks that cannot fail must be left out; after that,
/// several risks may share a bit, which can only turn a yes into a no.
/// </remarks>
internal static class Cover
{
    /// <summary>Branching is exponential in f. Past this many branches the answer is no, the safe side.</summary>
    private const int MaxBranches = 4096;

    /// <summary>Whether no <paramref name="faults"/> bits hit every set. Reorders <paramref name="sets"/>.</summary>
    public static bool Holds(Span<ulong> sets, int faults)
    {
        int branches = MaxBranches;
        return Holds(sets, faults, ulong.MaxValue, ref branches);
    }

    private static bool Holds(Span<ulong> sets, int faults, ulong fallible, ref int branches)
    {
        if (faults == 0 || sets.IsEmpty)
        {
            return !sets.IsEmpty;
        }

        ulong common = fallible;
        if (faults == 1)
        {
            foreach (ulong set in sets)
            {
                common &= set;
            }

            return common == 0;
        }

        ulong narrowest = fallible;
        ulong packed = 0;
        int disjoint = 0;
        foreach (ulong set in sets)
        {
            ulong risks = set & fallible;
            narrowest = BitOperations.PopCount(risks) < BitOperations.PopCount(narrowest) ? risks : narrowest;
            if ((risks & packed) == 0)
            {
                packed |= risks;
                disjoint++;
            }
        }

        if (narrowest == 0 || disjoint > faults)
        {
            return true;
        }

        if (sets.Length <= faults || BitOperations.PopCount(packed) <= faults)
        {
            return false;
        }

        // Faults that hit every set hit the narrowest. Once a risk is ruled out, later branches skip it.
        for (; narrowest != 0; narrowest &= narrowest - 1)
        {
            ulong risk = narrowest & (0 - narrowest);
            if (--branches < 0 || !Holds(Survivors(sets, risk), faults - 1, fallible, ref branches))
            {
                return false;
            }

            fallible &= ~risk;
        }

        return true;
    }

    private static Span<ulong> Survivors(Span<ulong> sets, ulong failed)
    {
        int count = 0;
        for (int i = 0; i < sets.Length; i++)
        {
            ulong set = sets[i];
            sets[i] = sets[count];
            sets[count] = set;
            count += (set & failed) == 0 ? 1 : 0;
        }

        return sets[..count];
    }
}
