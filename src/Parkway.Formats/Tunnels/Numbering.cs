using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Parkway.Formats.Tunnels;

/// <summary>Gives things numbers that depend on their names, and that differ among those that share a place.</summary>
/// <remarks>
/// A thing's number is a hash of its name, or the next free one. Two things that hash alike cannot both have it, and no
/// rule without a memory can tell which came first. So numbers that were given earlier are handed out again before any
/// other, and only a newcomer steps aside. The hash must never change, or a fresh export would renumber everything.
/// </remarks>
internal static class Numbering
{
    /// <summary>A name made of several texts, which no other texts give.</summary>
    public static string NameOf(IEnumerable<string> parts) =>
        string.Concat(parts.Select(part => $"{part.Length}:{part}"));

    /// <summary>The number from 0 that a name gets if that is free.</summary>
    public static long Preferred(string name, long count) =>
        (long)(BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name))) % (ulong)count);

    /// <summary>Numbers some things. Their order plays no part.</summary>
    /// <param name="things">Distinct names, each with its places. Fewer than <paramref name="count"/> meet one.</param>
    /// <param name="count">How many numbers there are.</param>
    /// <param name="earlier">The numbers that some of the names had.</param>
    public static long[] Assign(
        IReadOnlyList<(string Name, int[] Places)> things, long count, IReadOnlyDictionary<string, long> earlier)
    {
        var numbers = new long?[things.Count];
        var taken = new HashSet<(int Place, long Number)>();
        int[] order = [.. Enumerable.Range(0, things.Count).OrderBy(i => things[i].Name, StringComparer.Ordinal)];
        foreach (int thing in order)
        {
            if (earlier.TryGetValue(things[thing].Name, out long number) && number >= 0 && number < count)
            {
                Offer(thing, number);
            }
        }

        // All get their first choice before any takes a second, so that one collision moves only one of them.
        Array.ForEach(order, thing => Offer(thing, Preferred(things[thing].Name, count)));
        foreach (int thing in order)
        {
            for (long step = 1; numbers[thing] is null; step++)
            {
                Offer(thing, (Preferred(things[thing].Name, count) + step) % count);
            }
        }

        return Array.ConvertAll(numbers, number => number!.Value);

        void Offer(int thing, long number)
        {
            int[] places = things[thing].Places;
            if (numbers[thing] is null && !places.Any(place => taken.Contains((place, number))))
            {
                numbers[thing] = number;
                taken.UnionWith(places.Select(place => (place, number)));
            }
        }
    }
}
