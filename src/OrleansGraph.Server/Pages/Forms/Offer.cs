using OrleansGraph.Mining;

namespace OrleansGraph.Server.Pages;

/// <summary>An analysis as the pages offer it, as a job or as a monitor.</summary>
/// <param name="Name">Its name in the catalogs.</param>
/// <param name="Question">What it answers.</param>
/// <param name="Kinds">The data that a job of it takes.</param>
/// <param name="Main">The options that its form shows first.</param>
internal sealed record Offer(string Name, string Question, InputKind[] Kinds, params string[] Main)
{
    private static readonly InputKind[] Walkable = [InputKind.Graph, InputKind.Model];

    private static readonly string[] RefusedByMonitors =
    [
        "unionWindow", "length", "minLength", "related", "memory", "partSize", "iterations", "predefined", "compress",
        "timeBudget",
    ];

    public static IReadOnlyList<Offer> All { get; } =
    [
        new(
            "incidents",
            "What went wrong, and where did it begin?",
            [InputKind.Graph, InputKind.Readings],
            ["sensitivity", "tail"]),
        new("changes", "Which links failed, recovered or flapped together?", [InputKind.Graph], "window", "minSize"),
        new(
            "anomalies",
            "Where and when were the readings unusual?",
            [InputKind.Graph, InputKind.Readings],
            ["metric", "tail", "season", "mu", "permutations", "window", "recent"]),
        new("stories", "Which topics persisted, and how did they shift?", [InputKind.Documents], "language", "gap"),
        new("patterns", "Which structures recur?", [InputKind.Labelled], "measure", "beam", "top", "overlap"),
        new("drift", "How does the typical structure drift or cycle?", [InputKind.Labelled], "group", "ranking"),
        new("communities", "Who belongs together, and when?", Walkable, "k", "window", "every"),
        new("walk-steady", "Where does a random walker spend its time in the long run?", Walkable, "walker", "rate"),
        new("walk-simulate", "Where do simulated walkers spend their time?", Walkable, "walker", "rate", "runs"),
        new("walk-estimate", "What can walkers learn about the graph?", Walkable, "runs", "edges"),
    ];

    public string Title => Wording.Title(Name);

    private MonitorKind? Monitor => MonitorCatalog.All.FirstOrDefault(kind => kind.Name == Name);

    public static Offer Find(string name) =>
        All.FirstOrDefault(offer => offer.Name == name) ?? throw ServiceException.NoSuch("analysis", name);

    public static IEnumerable<Offer> JobsFor(GraphInfo graph) =>
        All.Where(offer => graph is { Rows: > 0 } && (graph.Kind is not { } kind || offer.Kinds.Contains(kind)));

    /// <summary>Before its first rows, a live graph may turn out to be of any kind.</summary>
    public static IEnumerable<Offer> MonitorsFor(GraphInfo graph) => All.Where(offer => offer.Monitor is { } monitor
        && (graph.Kind is not { } kind || monitor.Parts.Any(part => TimedParts.KindOf(part) == kind)));

    public OptionForm JobForm() => new([Activator.CreateInstance(AnalysisCatalog.Find(Name).OptionsType)!], Main, []);

    public OptionForm MonitorForm()
    {
        var defaults = MonitorCatalog.Find(Name).ParseOptions("{}");
        return new(
            defaults is MonitorOptions both ? [both.Own, both.Analysis] : [defaults],
            Main,
            Name == "patterns" ? RefusedByMonitors : [.. RefusedByMonitors, "top"]);
    }
}
