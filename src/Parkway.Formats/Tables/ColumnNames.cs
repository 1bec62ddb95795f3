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
    public static readonly string[] Label = ["label", "name", "title"];
    public static readonly string[] PublicKey = ["publickey", "pubkey"];
    public static readonly string[] Latitude = ["latitude", "lat", "latitudedeg", "latdeg"];
    public static readonly string[] Longitude = ["longitude", "lon", "lng", "long", "longitudedeg", "londeg"];
    public static readonly string[] X = ["x", "xcoord", "xcoordinate", "coordx", "xpos", "posx", "easting"];
    public static readonly string[] Y = ["y", "ycoord", "ycoordinate", "coordy", "ypos", "posy", "northing"];

    /// <summary>Names of weights in graph files. They mean much else too, so they count only above numbers.</summary>
    public static readonly string[] VagueWeight = ["len", "value"];

    /// <summary>Words in the headers of prices. They lead to a hint, and never to a guess.</summary>
    public static readonly string[] Price = ["price", "prices", "cost", "costs", "fee", "rent", "tariff", "mrc"];

    // After a usual name of weights, these words make it something else, as in "cost_center".
    private static readonly string[] Others =
    [
        "center", "centre", "code", "id", "key", "no", "nr", "number", "account", "class", "type", "kind", "category",
        "group", "band", "zone", "tier", "level", "rank", "index", "flag", "limit", "unit", "units", "date",
        "count", "source", "std", "stddev", "sd", "variance", "var", "error", "jitter",
    ];

    private static readonly string[][] All =
        [Source, Target, Weight, Color, EdgeId, NodeId, Latitude, Longitude, PublicKey];

    /// <summary>Whether a header is <paramref name="usual"/>, apart from letter case, spaces and punctuation.</summary>
    public static bool Is(string header, string usual) => string.Concat(Words(header)) == usual;

    /// <summary>Whether a header is one of some usual names.</summary>
    public static bool IsAny(string header, string[] usual) => Array.IndexOf(usual, string.Concat(Words(header))) >= 0;

    /// <summary>Whether a word after a usual name makes it neither a length nor a price.</summary>
    public static bool ChangesMeaning(string word) => Array.IndexOf(Others, word) >= 0;

    /// <summary>Whether a cell is a usual name that data is unlikely to hold.</summary>
    public static bool IsUsual(string cell)
    {
        string name = string.Concat(Words(cell));
        return name.Length > 1 && Array.Exists(All, names => Array.IndexOf(names, name) >= 0);
    }

    /// <summary>The name with only what a key of GML may have: ASCII letters, digits and underscores, after a first letter.</summary>
    public static string AsKey(string name)
    {
        var key = new System.Text.StringBuilder();
        foreach (char letter in name)
        {
            bool allowed = char.IsAsciiLetterOrDigit(letter) || letter == '_';
            key.Append(allowed ? letter : '_', allowed || (key.Length > 0 && key[^1] != '_') ? 1 : 0);
        }

        string trimmed = name.EndsWith('_') ? key.ToString() : key.ToString().TrimEnd('_');
        return trimmed.Length > 0 && char.IsAsciiLetter(trimmed[0]) ? trimmed : "x" + trimmed;
    }

    /// <summary>The name, or if that is among the taken ones, the name with a free number. It is then taken.</summary>
    public static string Claim(string name, HashSet<string> taken)
    {
        string free = name;
        for (int number = 2; !taken.Add(free); number = Math.Max(number + 1, taken.Count))
        {
            free = $"{name}_{number}";
        }

        return free;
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
