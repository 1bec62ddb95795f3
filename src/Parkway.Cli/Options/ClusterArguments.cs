using System.CommandLine;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>Where a cluster is, and how to prove oneself to it. Nothing here loads the cluster's code.</summary>
internal sealed class ClusterArguments(Command command, string value, string description)
{
    private readonly Option<string?> _cluster = command.Text("--cluster", value, description).Under(Heading.Cluster);

    private readonly Option<string?> _certificate = command.Text(
        "--certificate",
        "FILE",
        "For a cluster with mutual TLS: this process's certificate, as PEM.").Under(Heading.Cluster);

    private readonly Option<string?> _key = command.Text(
        "--key", "FILE", "That certificate's private key, as PEM.").Under(Heading.Cluster);

    private readonly Option<string?> _authority = command.Text(
        "--authority", "FILE", "The certificate that signed those of all members, as PEM.").Under(Heading.Cluster);

    /// <summary>The value of <c>--cluster</c>, or null.</summary>
    public string? Address(ParseResult parsed) => parsed.GetValue(_cluster) is null && TlsFiles(parsed) is not null
        ? throw new InputException("--certificate, --key and --authority are for a cluster. Give --cluster ADDRESS too.")
        : parsed.GetValue(_cluster);

    /// <summary>The certificate, the key and the authority, or null without TLS.</summary>
    public string[]? TlsFiles(ParseResult parsed) => (parsed.GetValue(_certificate), parsed.GetValue(_key), parsed.GetValue(_authority)) switch
    {
        (null, null, null) => null,
        (string certificate, string key, string authority) => [certificate, key, authority],
        _ => throw new InputException("Mutual TLS needs --certificate, --key and --authority together. Give all three."),
    };
}
