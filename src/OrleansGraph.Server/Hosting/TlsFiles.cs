using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace OrleansGraph.Server;

/// <summary>The PEM files of a silo's certificate, its key, and the authority that signs for the cluster.</summary>
internal sealed record TlsFiles(string? Certificate = null, string? Key = null, string? Authority = null)
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    /// <summary>The certificate with its key, or null if TLS is off.</summary>
    public X509Certificate2? Load()
    {
        if (this == new TlsFiles())
        {
            return null;
        }

        return Certificate is null || Key is null || Authority is null
            ? throw new InputException("TLS needs all of --tls-certificate, --tls-key and --tls-ca.")
            : Reading(() =>
            {
                // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
                using var read = X509Certificate2.CreateFromPemFile(Certificate, Key);
                return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null);
            });
    }

    /// <summary>Silos prove themselves to each other. A client has its key instead of a certificate.</summary>
    public void Secure(ISiloBuilder silo, X509Certificate2 certificate)
    {
        var authorities = new X509Certificate2Collection();
        if (Reading(() => Import(authorities)) == 0)
        {
            throw new InputException($"--tls-ca {Words.Quote(Authority!)} holds no certificate in PEM.");
        }

        Check(certificate, authorities);
        var mutual = new TlsOptions
        {
            LocalCertificate = certificate,
            ClientCertificateMode = RemoteCertificateMode.RequireCertificate,
        };
        var gateway = new TlsOptions
        {
            LocalCertificate = certificate,
            RemoteCertificateMode = RemoteCertificateMode.NoCertificate,
        };
        mutual.Trust(authorities);
        silo.Configure<SiloConnectionOptions>(connections =>
        {
            connections.ConfigureSiloInboundConnection(builder => builder.UseServerTls(mutual));
            connections.ConfigureSiloOutboundConnection(builder => builder.UseClientTls(mutual));
            connections.ConfigureGatewayInboundConnection(builder => builder.UseServerTls(gateway));
        });
    }

    /// <summary>A silo that its peers would refuse says why now, and not by failing to join them later.</summary>
    private static void Check(X509Certificate2 certificate, X509Certificate2Collection authorities)
    {
        if (ClusterTls.Faults(certificate, authorities) is { } faults)
        {
            throw new InputException($"--tls-certificate must be in date and signed by --tls-ca: {faults}.");
        }

        var usages = certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>().FirstOrDefault()?.EnhancedKeyUsages;
        if (usages is not null && (usages[ServerAuthentication] is null || usages[ClientAuthentication] is null))
        {
            throw new InputException(
                "Silos call each other, so --tls-certificate must allow both server and client authentication.");
        }
    }

    private static T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (
            failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"The TLS files cannot be used: {failure.Message}", failure);
        }
    }

    private int Import(X509Certificate2Collection authorities)
    {
        authorities.ImportFromPemFile(Authority!);
        return authorities.Count;
    }
}
