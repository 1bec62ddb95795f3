namespace Parkway.Support;

/// <summary>Steps through the ways to choose some numbers, each ascending, in lexicographic order.</summary>
internal static class Choices
{
    public static int[] First(int size)
    {
        var chosen = new int[size];
        for (int i = 0; i < size; i++)
        {
            chosen[i] = i;
        }

        return chosen;
    }

    /// <summary>Moves to the next choice of numbers below <paramref name="bound"/>, or returns false after the last.</summary>
    public static bool Advance(int[] chosen, int bound)
    {
        int place = chosen.Length - 1;
        while (place >= 0 && chosen[place] == bound - chosen.Length + place)
        {
            place--;
        }

        for (int i = place; i >= 0 && i < chosen.Length; i++)
        {
            chosen[i] = i == place ? chosen[i] + 1 : chosen[i - 1] + 1;
        }

        return place >= 0;
    }
}
