using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace OrleansGraph.Server;

/// <summary>The PEM files of a silo's certificate, its key, and the authority that signs for the cluster.</summary>
internal sealed record TlsFiles(string? Certificate = null, string? Key = null, string? Authority = null)
{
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
                // Windows cannot use the key of a certificate that was read from PEM until it has been through PKCS
                // #12.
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
