using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Parkway.Formats;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cluster.Hosting;

/// <summary>A process's part in mutual TLS. Whoever holds a certificate that the authority signed is a member; names are not compared.</summary>
internal sealed class Credentials
{
    private readonly X509Certificate2 _own;
    private readonly X509Certificate2Collection _authorities = [];

    /// <summary>Loads three PEM files.</summary>
    /// <exception cref="InputException">One cannot be used. The message shows none of their contents.</exception>
    public Credentials(string certificate, string key, string authority)
    {
        try
        {
            _authorities.ImportFromPem(Read(authority));

            // Windows cannot use a key that lives only in the object which parsed it.
            using var parsed = X509Certificate2.CreateFromPem(Read(certificate), Read(key));
            _own = X509CertificateLoader.LoadPkcs12(parsed.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException($"{Printable(certificate)}, {Printable(key)} and {Printable(authority)} are not a certificate, its key and an authority. Give PEM files, and the key unencrypted.");
        }

        if (!Trusts(_own, "1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"))
        {
            throw new InputException($"{Printable(certificate)} is out of date, or not signed by {Printable(authority)} for both server and client use. Issue a new one.");
        }
    }

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = _own;
        tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, _, _) => Trusts(certificate);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "parkway";
    }

    /// <summary>TLS to the membership store, which must have a certificate from the same authority.</summary>
    public SslClientAuthenticationOptions ForStore(string host) => new()
    {
        TargetHost = host,
        ClientCertificates = [_own],
        RemoteCertificateValidationCallback = (_, certificate, _, _) => certificate is X509Certificate2 theirs && Trusts(theirs),
    };

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Printable(path)}: cannot read the file. Check its path and permissions.");
        }
    }

    private bool Trusts(X509Certificate2 certificate, params string[] uses)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        Array.ForEach(uses, use => chain.ChainPolicy.ApplicationPolicy.Add(new(use)));
        return chain.Build(certificate);
    }
}
