using System.Net;
using Parkway.Formats.Networks;
using Parkway.Formats.Nodes;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Tunnels;

/// <summary>What the node table says of each node's machine: its key, its endpoint and its addresses.</summary>
internal sealed class HostTable
{
    public const string SharedHostRule = "Nodes behind one host need first ports 10,000 apart, as HOST:PORT.";

    private const int Examples = 4;

    // One public key in 16 has the bits that every private key has, so this many do by chance once in a million.
    private const int KeysToTellPrivate = 5;

    private readonly Network _network;
    private readonly CancellationToken _cancellation;

    // The node that each key, host and address belongs to. Of nodes that share a host, it is the first.
    private readonly Dictionary<string, int> _owners = [];
    private readonly Dictionary<(string Host, int FirstPort), int> _listeners = [];

    /// <summary>Reads the table. Only nodes with a link need a key and an endpoint.</summary>
    /// <exception cref="InputException">A column or a cell is missing, or a cell is wrong or taken.</exception>
    public HostTable(Network network, int[] linked, CancellationToken cancellation)
    {
        _network = network;
        _cancellation = cancellation;
        int count = network.Graph.Nodes.Count;
        Keys = new string?[count];
        Hosts = new string?[count];
        FirstPorts = new int?[count];
        Version4 = new IPAddress?[count];
        Version6 = new IPAddress?[count];

        NodeColumn keys = Require("public_key", ColumnNames.PublicKey) with { MayHoldSecrets = true };
        NodeColumn endpoints = Require("endpoint", "endpoint");
        Read(keys, AddKey);
        CheckNotPrivate(keys);
        ThrowIfMissing(keys, linked, Keys, "Give what 'wg pubkey' prints on each node.");
        Read(endpoints, AddEndpoint);
        ThrowIfMissing(endpoints, linked, Hosts, "Give the host name or IP address at which its peers reach it.");
        if (NodeColumn.Guess(network.NodeTables, "address", "addresses") is NodeColumn addresses)
        {
            Read(addresses, AddAddresses);
            if (linked.Any(node => Version4[node] is not null))
            {
                ThrowIfMissing(addresses, linked, Version4, "Give an IPv4 address to every node, or to none.", "IPv4 ");
            }
        }
        else
        {
            network.Report.NoteOnce("The node table has no column 'address', so IPv6 addresses are derived.");
        }

        if (FirstPorts.Any(port => port is not null))
        {
            network.Report.NoteOnce($"Each tunnel needs a port of its own, so an endpoint's port is only the first of "
                + $"the {Number(Tunnel.Numbers)} that the node's tunnels draw from.");
        }
    }

    public string?[] Keys { get; }

    public string?[] Hosts { get; }

    /// <summary>The port in each node's endpoint, if it has one.</summary>
    public int?[] FirstPorts { get; }

    public IPAddress?[] Version4 { get; }

    public IPAddress?[] Version6 { get; }

    /// <summary>Whether the table gives an address to any node, inside the network or as its endpoint.</summary>
    public bool Gives(IPAddress address) => _owners.ContainsKey(address.AsHost());

    private NodeColumn Require(string name, params string[] usual)
    {
        if (_network.NodeTables.All is not [NodeTable first, ..])
        {
            throw new InputException($"WireGuard needs each node's 'endpoint' and 'public_key'. "
                + $"Give a table with those columns with {OptionNames.NodesFile}.");
        }

        return NodeColumn.Guess(_network.NodeTables, usual) ?? throw first.Table.Error(
            first.Table.HeaderOffset, $"WireGuard needs a column '{name}'. Add it. {first.Table.Choices()}");
    }

    /// <summary>Hands on each node's cell once. A node with several rows may repeat it.</summary>
    private void Read(NodeColumn column, Func<int, string, string?> add)
    {
        var cells = new string?[Keys.Length];
        column.ForEachCell(_network.Graph, Visit, _cancellation);

        string? Visit(int node, Value cell, long offset)
        {
            string text = cell.Text.Trim();
            if (cells[node] is string earlier)
            {
                return earlier == text ? null : $"differs from the {Quote(earlier)} of an earlier row. Keep one.";
            }

            cells[node] = text;
            return add(node, text);
        }
    }

    private string? AddKey(int node, string text)
    {
        if (AddressText.Key(text) is null)
        {
            return "is no WireGuard key. Give the 44 characters that 'wg pubkey' prints.";
        }

        Keys[node] = text;
        return Claim(node, text);
    }

    private string? AddEndpoint(int node, string text)
    {
        if (AddressText.Endpoint(text) is not var (host, port))
        {
            return "is no host name or IP address. Give one, such as vpn.example.org, 192.0.2.7 or 2001:db8::7. "
                + "With a port, the last is [2001:db8::7]:20000.";
        }

        const int Highest = ushort.MaxValue + 1 - Tunnel.Numbers;
        if (port is 0 or > Highest)
        {
            return $"leaves no room for the {Number(Tunnel.Numbers)} ports that its tunnels draw from. "
                + $"Give a first port from 1 to {Highest}, or none.";
        }

        Hosts[node] = host;
        FirstPorts[node] = port;
        var listener = (Host: host.TrimEnd('.'), port ?? Router.DefaultFirstPort);
        _owners.TryAdd(listener.Host, node);
        return _listeners.TryAdd(listener, node)
            ? null
            : $"is also the endpoint of {Quote(_network.Graph.Nodes[_listeners[listener]])}. {SharedHostRule}";
    }

    private string? AddAddresses(int node, string text)
    {
        foreach (string part in text.Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (AddressText.NodeAddress(part) is not IPAddress address)
            {
                return "is not the routable IP address of one machine. Give one such as 10.0.0.7 or fd00::7, "
                    + "or rename the column if it means something else.";
            }

            IPAddress?[] family = address.IsVersion4() ? Version4 : Version6;
            if (family[node] is not null)
            {
                return "has too many addresses. Give at most one for IPv4 and one for IPv6.";
            }

            family[node] = address;
            if (Claim(node, address.AsHost()) is string problem)
            {
                return problem;
            }
        }

        return null;
    }

    /// <summary>Endpoints and addresses must differ too, or a tunnel would be routed through itself.</summary>
    private string? Claim(int node, string value)
    {
        if (_owners.TryAdd(value, node))
        {
            return null;
        }

        int owner = _owners[value];
        string name = Quote(_network.Graph.Nodes[owner]);
        return Hosts[owner]?.TrimEnd('.') == value
            ? $"is also the endpoint of {name}. An endpoint must lie outside the tunnels."
            : $"{name} has too. Give each node its own.";
    }

    private void ThrowIfMissing(NodeColumn column, int[] linked, object?[] values, string remedy, string kind = "")
    {
        string[] lacking = [.. linked.Where(node => values[node] is null).Select(node => _network.Graph.Nodes[node])];
        if (lacking.Length == 0)
        {
            return;
        }

        // A node without a row is more likely misspelled there than forgotten.
        string noun = kind + Quote(column.Table.Describe(column.Position));
        string? doubt = column.Nodes.Names.Find(lacking[0]) < 0 ? column.Doubt(_network.Graph, noun) : null;
        throw new InputException(doubt ?? $"{column.Table.Name} has no {noun} for {List(lacking, Examples)}. {remedy}");
    }

    private void CheckNotPrivate(NodeColumn column)
    {
        byte[][] keys = [.. Keys.OfType<string>().Select(Convert.FromBase64String)];
        if (keys.Length < 2 || !keys.All(key => (key[0] & 7) == 0 && key[^1] >> 6 == 1))
        {
            return;
        }

        string problem = $"{column.Table.Name}: all keys have the form of private keys, which must stay on their "
            + "nodes. Give what 'wg pubkey' prints for each.";
        if (keys.Length >= KeysToTellPrivate)
        {
            throw new InputException(problem);
        }

        _network.Report.WarnOnce($"{problem} So few public keys may have that form by chance.");
    }
}
