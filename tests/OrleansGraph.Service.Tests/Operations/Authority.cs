using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OrleansGraph.Service.Tests.Operations;

/// <summary>A certificate authority made for one test.</summary>
internal sealed class Authority : IDisposable
{
    public const string Server = "1.3.6.1.5.5.7.3.1";
    public const string Client = "1.3.6.1.5.5.7.3.2";

    private readonly TempFolder folder = new();

    /// <remarks>All have the same name, so only the signature tells one's certificates from another's.</remarks>
    public Authority()
    {
        var request = Request("CN=authority", out _);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        Root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    public X509Certificate2 Root { get; }

    /// <summary>A certificate for loopback with its key, by default for both servers and clients.</summary>
    public X509Certificate2 Issue(params string[] usages)
    {
        var request = Request("CN=silo", out var key);
        var (names, allowed) = (new SubjectAlternativeNameBuilder(), new OidCollection());
        names.AddIpAddress(IPAddress.Loopback);
        Array.ForEach(usages is [] ? [Server, Client] : usages, usage => allowed.Add(new Oid(usage)));
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(allowed, critical: false));
        var now = DateTimeOffset.UtcNow;
        return request.Create(Root, now.AddDays(-1), now.AddDays(1), Guid.NewGuid().ToByteArray())
            .CopyWithPrivateKey(key);
    }

    /// <summary>Writes a new folder with the files of a Kubernetes TLS secret, and gives its path.</summary>
    public string Mount(X509Certificate2 certificate)
    {
        var name = certificate.Thumbprint;
        folder.Write($"{name}/tls.crt", certificate.ExportCertificatePem());
        folder.Write($"{name}/tls.key", certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem());
        folder.Write($"{name}/ca.crt", Root.ExportCertificatePem());
        return folder.PathOf(name);
    }

    /// <summary>The options of a silo that has this certificate and trusts this authority.</summary>
    public string[] Options(X509Certificate2 certificate)
    {
        var path = Mount(certificate);
        return ["--tls-certificate", $"{path}/tls.crt", "--tls-key", $"{path}/tls.key", "--tls-ca", $"{path}/ca.crt"];
    }

    /// <summary>Trusts this authority and no other.</summary>
    public X509ChainPolicy Policy() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        CustomTrustStore = { Root },
        RevocationMode = X509RevocationMode.NoCheck,
    };

    public void Dispose()
    {
        Root.Dispose();
        folder.Dispose();
    }

    private static CertificateRequest Request(string name, out ECDsa key) =>
        new(name, key = ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256);
}
