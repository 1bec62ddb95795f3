using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Parkway.Formats.Tunnels;

/// <summary>Reads keys, hosts and addresses strictly, since programs that run as root will read them next.</summary>
internal static class AddressText
{
    private const int KeyBytes = 32;

    /// <summary>The 32 bytes of a key as <c>wg</c> prints it, or null.</summary>
    public static byte[]? Key(string text)
    {
        var key = new byte[KeyBytes];
        bool isKey = Convert.TryFromBase64String(text, key, out _) && Convert.ToBase64String(key) == text;
        return isKey && key.Any(part => part != 0) ? key : null;
    }

    /// <summary>A host name or an address, perhaps with a port, or null. An IPv6 address gets its brackets.</summary>
    public static (string Host, int? Port)? Endpoint(string text)
    {
        if (Host(text) is string whole)
        {
            return (whole, null);
        }

        int colon = text.LastIndexOf(':');
        bool hasPort = ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, null, out ushort port);
        bool isClear = colon > 0 && (text[colon - 1] == ']' || text.IndexOf(':') == colon);
        return hasPort && isClear && Host(text[..colon]) is string host ? (host, port) : null;
    }

    /// <summary>One machine's address, or null. A prefix length may follow, unless that makes it a subnet.</summary>
    public static IPAddress? NodeAddress(string text)
    {
        string[] parts = text.Split('/');
        if (parts.Length > 2 || Unicast(parts[0]) is not IPAddress address || IsLocal(address))
        {
            return null;
        }

        if (parts.Length == 1)
        {
            return address;
        }

        byte[] bytes = address.GetAddressBytes();
        int bits = 8 * bytes.Length;
        bool isLength = int.TryParse(parts[1], NumberStyles.None, null, out int length) && length <= bits;
        bool IsSet(int bit) => (bytes[bit / 8] & (0x80 >> (bit % 8))) != 0;
        bool isMachine = isLength && (length >= bits - 1 || Enumerable.Range(length, bits - length).Any(IsSet));
        return isMachine ? address : null;
    }

    /// <summary>The address that an endpoint's host spells, or null if it is a name.</summary>
    public static IPAddress? Literal(string host) => Unicast(host is ['[', .. string inner, ']'] ? inner : host);

    /// <summary>Whether an address counts only on its own machine or link.</summary>
    public static bool IsLocal(IPAddress address) =>
        address.GetAddressBytes() is [127, _, _, _] or [169, 254, _, _];

    public static bool IsVersion4(this IPAddress address) => address.AddressFamily == AddressFamily.InterNetwork;

    /// <summary>An address as it stands before a port.</summary>
    public static string AsHost(this IPAddress address) => address.IsVersion4() ? $"{address}" : $"[{address}]";

    /// <summary>The prefix that holds only this address.</summary>
    public static string AsPrefix(this IPAddress address) => $"{address}/{(address.IsVersion4() ? 32 : 128)}";

    /// <summary>Writes 32 bits as an IPv4 address.</summary>
    public static string Dotted(uint bits) => $"{bits >> 24}.{(byte)(bits >> 16)}.{(byte)(bits >> 8)}.{(byte)bits}";

    private static string? Host(string text)
    {
        if (Literal(text) is IPAddress address)
        {
            return address.AsHost();
        }

        // A name whose last part starts with a digit is a mistyped address.
        string name = text.EndsWith('.') ? text[..^1] : text;
        string[] labels = name.Split('.');
        bool isName = name.Length <= 253 && labels.All(IsLabel) && char.IsAsciiLetter(labels[^1][0]);
        return isName ? text.ToLowerInvariant() : null;
    }

    private static bool IsLabel(string label) => label is { Length: > 0 and < 64 } and not (['-', ..] or [.., '-'])
        && label.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    /// <summary>The runtime also takes "10.1", octal parts, ports and zones, none of which is meant here.</summary>
    private static IPAddress? Unicast(string text)
    {
        bool isPlain = text.All(letter => char.IsAsciiHexDigit(letter) || letter is '.' or ':');
        if (!isPlain || !IPAddress.TryParse(text, out IPAddress? address))
        {
            return null;
        }

        bool isUnicast = address.IsVersion4()
            ? address.ToString() == text && address.GetAddressBytes()[0] is > 0 and < 224
            : address.GetAddressBytes()[0] != 0 && !address.IsIPv6Multicast && !address.IsIPv6LinkLocal;
        return isUnicast ? address : null;
    }
}
