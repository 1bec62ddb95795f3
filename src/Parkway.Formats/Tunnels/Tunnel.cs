namespace Parkway.Formats.Tunnels;

/// <summary>One link as a tunnel. Its interfaces, ports and addresses follow from its number and its ends.</summary>
/// <param name="First">The end whose name sorts first.</param>
/// <param name="Second">The other end.</param>
/// <param name="Colors">The link's own colors, sorted.</param>
/// <param name="Twin">Its place among the links with the same ends and colors, lightest first and from 0.</param>
/// <param name="Weight">Its length.</param>
internal sealed record Tunnel(Router First, Router Second, string[] Colors, int Twin, double Weight)
{
    /// <summary>How many numbers there are.</summary>
    public const int Numbers = 10_000;

    /// <summary>The block that the tunnels' IPv4 addresses lie in. They are never routed.</summary>
    public const string LinkLocalBlock = "169.254.0.0/16";

    // This is 169.254.32.0. The tunnels stay between the parts of the block that clouds use for their own services.
    private const uint FirstAddress = 0xA9FE2000;

    /// <summary>No other tunnel at either end has this number.</summary>
    public int Number { get; init; }

    public int Cost { get; init; }

    /// <summary>What stays the same for as long as a link counts as unchanged.</summary>
    public string Identity => IdentityOf(First.Name, Second.Name, Colors, Twin);

    public static string IdentityOf(string first, string second, string[] colors, int twin) =>
        Numbering.NameOf([first, second, $"{twin}", .. colors]);

    public Router PeerOf(Router end) => end == First ? Second : First;

    public string InterfaceAt(Router end) => SafeNames.Interface(Number, PeerOf(end).Name);

    public int PortAt(Router end) => end.FirstPort + Number;

    /// <summary>OSPF talks from this address. It counts only within the tunnel, so all use the same two.</summary>
    public string Version6At(Router end) => end == First ? "fe80::1/64" : "fe80::2/64";

    /// <summary>IPv4 routes need this address for their next hop.</summary>
    public string Version4At(Router end) =>
        AddressText.Dotted(FirstAddress + (uint)(2 * Number) + (end == First ? 0u : 1u)) + "/31";
}
