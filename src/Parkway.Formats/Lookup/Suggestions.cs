using Parkway.Formats.Text;

namespace Parkway.Formats.Lookup;

/// <summary>Finds the names that someone may have meant to type.</summary>
internal static class Suggestions
{
    private const int MaxShown = 3;

    /// <summary>Longer names are compared by their start, which bounds the time.</summary>
    private const int MaxCompared = 64;

    /// <summary>"Did you mean 'a' or 'b'?", or null if nothing comes close. Each choice has a name to compare and a text to show.</summary>
    public static string? For(string typed, IEnumerable<(string Name, string Shown)> choices)
    {
        string folded = Fold(typed);
        var close = choices.Select(choice => (choice.Shown, Distance: Distance(folded, Fold(choice.Name)))).Where(choice => choice.Distance < int.MaxValue).ToList();
        int least = close.Count == 0 ? 0 : close.Min(choice => choice.Distance);
        string[] best = [.. close.Where(choice => choice.Distance == least).Select(choice => choice.Shown).Distinct().Take(MaxShown)];
        return best.Length == 0 ? null : $"Did you mean {string.Join(" or ", best)}?";
    }

    private static string Fold(string name) => LookAlikes.Fold(name.Length > MaxCompared ? name[..MaxCompared] : name).ToUpperInvariant();

    /// <summary>Twice the slips between two names, 3 if one is only part of the other, or the largest integer if they are far apart.</summary>
    private static int Distance(string typed, string name)
    {
        int allowed = 1 + (typed.Length / 5);
        int slips = Math.Abs(typed.Length - name.Length) > allowed ? int.MaxValue : Slips(typed, name);
        int part = typed.Length >= 3 && name.Contains(typed, StringComparison.Ordinal) ? 3 : int.MaxValue;
        return Math.Min(part, slips <= allowed && slips < Math.Max(typed.Length, name.Length) ? 2 * slips : int.MaxValue);
    }

    /// <summary>The fewest letters to add, drop, change or swap with a neighbor.</summary>
    private static int Slips(string first, string second)
    {
        var slips = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[first.Length, second.Length];
    }
}
