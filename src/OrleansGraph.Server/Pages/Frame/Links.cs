namespace OrleansGraph.Server.Pages;

/// <summary>
/// The addresses of the pages. A vertex goes in the query, since it may have a name such as <c>..</c>, which a browser
/// would drop from a path.
/// </summary>
internal static class Links
{
    public const string Root = "/app";
    public const string SignIn = Root + "/sign-in";
    public const string SignOut = Root + "/sign-out";
    public const string Graphs = Root + "/graphs";
    public const string Jobs = Root + "/jobs";
    public const string Upload = Root + "/upload";
    public const string NewGraph = Root + "/new-graph";

    public static string Graph(string graph, string below = "") => $"{Graphs}/{Uri.EscapeDataString(graph)}{below}";

    public static string Job(string id, string below = "") => $"{Jobs}/{Uri.EscapeDataString(id)}{below}";

    public static string Finding(string graph, string id, string below = "") =>
        Graph(graph, $"/findings/{Uri.EscapeDataString(id)}{below}");

    public static string FindingsOf(string graph, string monitor) =>
        Graph(graph, $"/findings?monitor={Uri.EscapeDataString(monitor)}");

    public static string Vertex(string graph, string name) =>
        Graph(graph, $"/vertex?name={Uri.EscapeDataString(name)}");

    /// <summary>The address if it is that of a page here, and otherwise the first page.</summary>
    public static string Local(string address) =>
        address.StartsWith(Root + "/", StringComparison.Ordinal)
        && !address.AsSpan().ContainsAnyExceptInRange('!', '~')
        && !address.Contains('\\')
            ? address
            : Graphs;
}
