using System.Globalization;
using System.Text;
using System.Text.Json;
using OrleansGraph.Walks;

namespace OrleansGraph.Cli;

/// <summary>The options of the three kinds of walk.</summary>
internal static class WalkOptionSets
{
    private static readonly double[] Decades = [1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4];

    public static OptionSet<SteadyOptions> Steady() => Common(new SteadyOptions(), DynamicsKind.Markov)
        .Choice<WalkLimit>(
            "--limit",
            "Take a walker far faster or slower than the graph, and ignore --rate.",
            _ => null,
            (o, limit) => o with { Limit = limit })
        .Flag("--sweep", "Also solve at each power of ten from 0.0001 to 10,000.", o => o with { Sweep = Decades })
        .Text("--rates", "X,Y,...", "Also solve at these rates.", "none", (o, text) => o with { Sweep = Rates(text) })
        .Choice<SteadyMethod>("--method", "How to solve.", o => o.Method, (o, method) => o with { Method = method })
        .Integer(
            "--max-iterations",
            "The most cycles of the iterative method.",
            o => o.MaxIterations,
            (o, n) => o with { MaxIterations = n })
        .Integer("--seed", "Taken for the sake of scripts; a steady state is not random.", _ => 1, (o, _) => o);

    public static OptionSet<EstimateOptions> Estimate() => Sampling(new EstimateOptions())
        .Text("--label", "NAME", "The label to estimate.", "all in --labels", (o, text) => o with { Label = text })
        .Text(
            "--edge",
            "A,B",
            "The edges to estimate, as a,b or a,b;c,d, or for any names as [[\"a\",\"b\"]].",
            "none",
            (o, text) => o with { Edges = Edges(text) });

    public static OptionSet<T> Sampling<T>(T defaults)
        where T : SamplingOptions => Common(defaults, DynamicsKind.Trace)
        .Integer("--runs", "The number of independent walks.", o => o.Runs, (o, n) => o with { Runs = n })
        .Number(
            "--duration",
            "How long each is watched.",
            _ => "a whole trace, or about 1,000 moves or changes of a model",
            (o, time) => o with { Duration = time })
        .Number(
            "--burn-in",
            "How long each walks before that.",
            _ => "0 on a trace, else a fifth of --duration",
            (o, time) => o with { BurnIn = time })
        .Text("--origin", "VERTEX", "Where the walks start.", "at random", (o, name) => o with { Origin = name })
        .Number(
            "--confidence",
            "The level of the intervals.",
            o => o.Confidence,
            (o, level) => o with { Confidence = level })
        .Integer("--seed", "The seed of the random choices.", o => o.Seed, (o, n) => o with { Seed = n });

    private static OptionSet<T> Common<T>(T defaults, DynamicsKind usual)
        where T : WalkOptions => new OptionSet<T>(defaults)
        .Choice<WalkerKind>(
            "--walker",
            "Whether its rate is constant, or proportional to its vertex's degree.",
            o => o.Walker,
            (o, walker) => o with { Walker = walker })
        .Number(
            "--rate",
            "Its moves in one --step, or in a model's unit of time; for the degree walker, along each edge.",
            o => o.Rate,
            (o, rate) => o with { Rate = rate })
        .Choice<DynamicsKind>(
            "--dynamics",
            "How a recording is taken: as a fitted model, a chain of snapshots, or as it happened.",
            _ => usual,
            (o, kind) => o with { Dynamics = kind })
        .Flag(
            "--largest-part", "If parts of the graph never meet, keep the largest.", o => o with { LargestPart = true })
        .Integer("--top", "How many entries to give.", _ => "10 in a table, else all", (o, n) => o with { Top = n });

    private static double[] Rates(string text) => Array.ConvertAll(text.Split(','), part =>
    {
        var isNumber = double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate);
        InputException.ThrowUnless(isNumber, "--rates", "numbers parted by commas", Words.Quote(text));
        return rate;
    });

    private static Edge[] Edges(string text)
    {
        try
        {
            return text.StartsWith("[[", StringComparison.Ordinal)
                ? ModelJson.Parse<Edge[]>(Encoding.UTF8.GetBytes(text))
                : Array.ConvertAll(text.Split(';'), pair =>
                    pair.Split(',', StringSplitOptions.TrimEntries) is [var a, var b]
                        ? new Edge(a, b)
                        : throw Refusal());
        }
        catch (JsonException)
        {
            throw Refusal();
        }

        InputException Refusal() =>
            new($"--edge must be pairs of names, as in a,b;c,d or [[\"a\",\"b\"]], not {Words.Quote(text)}.");
    }
}
