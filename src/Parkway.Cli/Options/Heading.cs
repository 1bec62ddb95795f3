using System.CommandLine;
using System.Runtime.CompilerServices;

namespace Parkway.Cli.Options;

/// <summary>A heading in a command's help. An option without one is listed first, with the command's own.</summary>
internal sealed record Heading(string Title)
{
    private static readonly ConditionalWeakTable<Option, Heading> ByOption = [];

    public static Heading Guarantee { get; } = new("The guarantee");

    public static Heading Network { get; } = new("Weights, risks and nodes");

    public static Heading Existing { get; } = new("Existing links");

    public static Heading Search { get; } = new("The search");

    public static Heading Reading { get; } = new("Reading the files");

    public static Heading Cluster { get; } = new("Cluster");

    public static Heading Paper { get; } = new("The paper's algorithms");

    /// <summary>All headings in the order of the help, the usual ones first.</summary>
    public static Heading[] All { get; } = [Guarantee, Network, Existing, Search, Reading, Cluster, Paper];

    public static Heading? Of(Option option) => ByOption.TryGetValue(option, out Heading? heading) ? heading : null;

    public void Add(Option option) => ByOption.Add(option, this);
}
