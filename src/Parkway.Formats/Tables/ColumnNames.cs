namespace Parkway.Formats.Tables;

/// <summary>The usual names of columns, the likeliest first.</summary>
internal static class ColumnNames
{
    public static readonly string[] Source = ["source", "src", "from", "origin", "node1", "u", "tail", "start"];
    public static readonly string[] Target = ["target", "dst", "destination", "dest", "to", "node2", "v", "head", "end"];
    public static readonly string[] Weight = ["weight", "length", "distance", "dist", "cost", "km", "latency", "rtt", "delay", "w"];
    public static readonly string[] Color = ["color", "colors", "colour", "colours", "srlg", "srlgs", "group", "groups", "layer", "layers", "risk", "risks"];
    public static readonly string[] EdgeId = ["id", "edge", "edgeid", "link", "linkid"];
    public static readonly string[] NodeId = ["id", "node", "nodeid", "name", "label"];

    private static readonly string[][] All = [Source, Target, Weight, Color, EdgeId, NodeId];

    /// <summary>Whether a header is <paramref name="usual"/>, apart from letter case, spaces and punctuation.</summary>
    public static bool Is(string header, string usual) => string.Concat(Words(header)) == usual;

    /// <summary>Whether a cell is a usual name that data is unlikely to hold.</summary>
    public static bool IsUsual(string cell)
    {
        string name = string.Concat(Words(cell));
        return name.Length > 1 && Array.Exists(All, names => Array.IndexOf(names, name) >= 0);
    }

    /// <summary>The runs of letters and digits in a header, in lower case.</summary>
    public static string[] Words(string header)
    {
        char[] letters = header.ToLowerInvariant().ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsLetterOrDigit(letters[i]) ? letters[i] : ' ';
        }

        return new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
