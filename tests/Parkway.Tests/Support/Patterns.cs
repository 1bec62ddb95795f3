using System.Text.RegularExpressions;

namespace Parkway.Tests.Support;

/// <summary>Takes examples out of the documentation.</summary>
public static class Patterns
{
    /// <summary>The pattern's first group. Without a match the test fails, since every text contains "".</summary>
    public static string Capture(string text, string pattern)
    {
        string captured = Regex.Match(text, pattern).Groups[1].Value;
        Assert.True(captured.Length > 0, $"Nothing matches {pattern}");
        return captured;
    }
}
