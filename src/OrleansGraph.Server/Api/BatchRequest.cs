namespace OrleansGraph.Server;

/// <summary>What a request says about its batch.</summary>
/// <param name="Key">Its idempotency key.</param>
/// <param name="Time">The time of rows that have none.</param>
/// <param name="Columns">The roles of its columns, in place of the graph's.</param>
/// <param name="Hold">Whether the watermark stays where it is.</param>
/// <param name="IsNetwork">Whether it is the network of readings rather than rows.</param>
internal sealed record BatchRequest(
    string? Key = null, string? Time = null, string? Columns = null, bool Hold = false, bool IsNetwork = false)
{
    /// <summary>How to read it: as its graph says, with the kind of rows that the graph has or awaits.</summary>
    public GraphSettings SettingsFor(GraphManifest graph) => graph.Settings with
    {
        Columns = Columns ?? graph.Settings.Columns,
        Kind = graph.Kind() ?? (graph.Network().Length > 0 ? InputKind.Readings : null),
    };
}
