using System.Text.Json;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// The recipe is compared on the news if ORLEANSGRAPH_TEST_DATA is set, and on generated text. <c>--python</c> names an
/// interpreter with scikit-learn, SciPy, igraph and NLTK.
/// </summary>
internal sealed class StoriesBenchmarks : IBenchmarks
{
    public IEnumerable<(string, Action<Bench>)> All() =>
        [("stories-recipe", Recipe), ("stories-memory", Memory), ("stories-paths", Paths)];

    private static void Recipe(Bench bench)
    {
        if (Bench.RealData("news") is { } news)
        {
            Compare(bench, "news", Directory.GetFiles(news).Single());
        }

        using var folder = new TempFolder();
        Compare(bench, "generated", Generate(bench, folder, "--snapshots 5 --documents 4000 --words 60"));
    }

    private static void Compare(Bench bench, string name, string path)
    {
        const int Rounds = 3;
        var stopWords = string.Join(' ', Languages.EnglishStopWords());
        var (ours, theirs) = (new List<string>(), Array.Empty<string>());
        var rounds = new List<(double Recipe, double Process, double Library, double Command)>();
        Bench.WarmUp(() => ours = Clusters(path));
        for (var round = 0; round < Rounds; round++)
        {
            var python = bench.Python("Stories/stories_recipe.py", path, stopWords);
            using var json = JsonDocument.Parse(python.Output);
            theirs = json.RootElement.GetProperty("clusters").Deserialize<string[]>();
            rounds.Add((
                json.RootElement.GetProperty("seconds").GetDouble(),
                python.Seconds,
                Bench.Seconds(() => Clusters(path)),
                bench.Tool("stories", path, "--step", "1d").Seconds));
        }

        var (recipe, library) = (Median(rounds.Select(one => one.Recipe)), Median(rounds.Select(one => one.Library)));
        Bench.Figure($"{name}: file to clusters in Python, without start-up", recipe, "s");
        Bench.Figure($"{name}: the same in the library, warm, on one thread", library, "s");
        bench.AtLeast($"{name}: speed-up", recipe / library, 5, "x");
        Bench.Figure($"{name}: the Python process", Median(rounds.Select(one => one.Process)), "s");
        Bench.Figure(
            $"{name}: the whole command, which also finds the stories", Median(rounds.Select(one => one.Command)), "s");
        bench.AtLeast(
            $"{name}: identical clusters among those of either ({ours.Count} here)",
            (double)ours.Intersect(theirs).Count() / ours.Union(theirs).Count(),
            0.95);

        static double Median(IEnumerable<double> seconds) => seconds.Order().ElementAt(Rounds / 2);
    }

    private static List<string> Clusters(string path)
    {
        var corpus = InputReader.ReadCorpus([path], new() { Step = Step.Parse("1d") });
        var generation = new ClusterGeneration(new StoriesOptions());
        return
        [
            .. from day in corpus.Filled
               from cluster in generation.Cluster(day, corpus.In(day), default).Clusters
               select string.Join(' ', cluster.Keywords.Select(keyword => keyword.Stem).Prepend(corpus.Axis.Name(day))),
        ];
    }

    private static void Memory(Bench bench)
    {
        using var folder = new TempFolder();
        var path = Generate(bench, folder, "--snapshots 1 --documents 200000 --words 100 --vocabulary 500000");
        var cost = bench.Tool("stories", path, "--step", "1d");
        bench.AtMost("one interval of 200,000 documents of 100 distinct words", cost.PeakMegabytes, 2000, "MB");
        Bench.Figure("its time", cost.Seconds, "s");
    }

    private static void Paths(Bench bench)
    {
        var perCluster = new List<double>();
        foreach (var clusters in new[] { 2000, 6000, 14_000 })
        {
            var layers =
                new RandomClusterGraph { Intervals = 50, Clusters = clusters, Gap = 1 }.Generate(new SeededRandom(1));
            var seconds =
                Bench.Alternate(3, () => BreadthFirstSearch.Find(layers, new(5, 49, 49), long.MaxValue, default))[0];
            Bench.Figure($"top 5 full paths through 50 intervals of {clusters:N0} clusters", seconds, "s");
            perCluster.Add(seconds / clusters);
        }

        bench.AtMost("time for each cluster at 14,000 over that at 2,000", perCluster[^1] / perCluster[0], 1.5, "x");
    }

    private static string Generate(Bench bench, TempFolder folder, string options)
    {
        bench.Tool(["generate", "stories", .. options.Split(' '), "--output", folder.PathOf("posts.jsonl")]);
        return folder.PathOf("posts.jsonl");
    }
}
