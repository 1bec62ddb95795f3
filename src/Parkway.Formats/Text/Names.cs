namespace Parkway.Formats.Text;

/// <summary>Numbers names in order of first mention. Names are text: 007 and 7 differ.</summary>
internal sealed class Names
{
    private readonly Dictionary<string, int> _ids = [];
    private readonly List<string> _names = [];

    public int Count => _names.Count;

    public string this[int id] => _names[id];

    public int Intern(string name)
    {
        if (_ids.TryAdd(name, _names.Count))
        {
            _names.Add(name);
            return _names.Count - 1;
        }

        return _ids[name];
    }

    /// <summary>The name's number, or -1.</summary>
    public int Find(string name) => _ids.TryGetValue(name, out int id) ? id : -1;

    /// <summary>The names that <paramref name="other"/> lacks.</summary>
    public List<string> Without(Names other) => _names.FindAll(name => other.Find(name) < 0);

    public string[] ToArray() => [.. _names];
}
