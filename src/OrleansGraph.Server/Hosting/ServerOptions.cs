namespace OrleansGraph.Server;

/// <summary>What an operator chooses about one server.</summary>
internal sealed record ServerOptions
{
    public const string AdminKeyVariable = "ORLEANSGRAPH_ADMIN_KEY";
    public const string ClusterSecretVariable = "ORLEANSGRAPH_CLUSTER_SECRET";

    /// <summary>Where the HTTP API listens, with semicolons between several addresses.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    public SiloEndpoints Endpoints { get; init; } = new();

    public SiloSettings Silo { get; init; } = new();

    /// <summary>The operator's key. Without it, the store's own is used, and made at the first start.</summary>
    public string? AdminKey { get; init; }

    public TlsFiles Tls { get; init; } = new();

    public bool Dashboard { get; init; }

    public LogFormat LogFormat { get; init; }

    public bool Verbose { get; init; }
}

internal enum LogFormat
{
    Text,
    Json,
}
