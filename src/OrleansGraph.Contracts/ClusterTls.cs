using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace OrleansGraph.Contracts;

/// <summary>TLS as silos and clients use it.</summary>
internal static class ClusterTls
{
    /// <summary>
    /// Trusts exactly the certificates that the given authorities have signed. Silos are known by addresses that
    /// change, so no name is checked, and the authority must be one that signs for this cluster alone.
    /// </summary>
    public static void Trust(this TlsOptions tls, X509Certificate2Collection authorities)
    {
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = ContractSerialization.DefaultCluster;
        tls.RemoteCertificateValidation =
            (certificate, sent, _) => Faults(certificate, authorities, sent?.ChainPolicy.ExtraStore) is null;
    }

    /// <summary>Why a certificate is not trusted, or null if it is. Nothing is fetched to find out.</summary>
    public static string? Faults(
        X509Certificate2 certificate, X509Certificate2Collection authorities, X509Certificate2Collection? sent = null)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate)
            ? null
            : string.Join("; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }
}
