using OrleansGraph.Stories;

namespace OrleansGraph.Reports;

/// <summary>Stories and how each shifted, or the keywords related to a word if that was the question.</summary>
internal sealed class StoriesView(StoriesResult result) : IResultView
{
    private const int StepsShown = 6;
    private const int WordsShown = 5;
    private const int ExampleLength = 100;
    private const string Indent = "    ";

    public void WriteText(TextWriter output, int top)
    {
        var copies = result.Copies == 0 ? "" : $" (and {Words.Count(result.Copies, "copy", "copies")})";
        output.WriteLine($"{Words.Count(result.Documents, "document")}{copies} over {Phrases.Span(result.Input)}.");
        if (result.Options.Related is { } word)
        {
            WriteRelated(output, word, top);
            return;
        }

        output.WriteLine(Verdict());
        foreach (var (index, story) in result.Stories.Take(top).Index())
        {
            output.WriteLine();
            WriteStory(output, index + 1, story);
        }

        Phrases.WriteRest(output, Math.Min(top, result.Stories.Count), result.TotalStories);
    }

    public IEnumerable<object?[]> Sheet() => result.Options.Related is null ? StorySheet() : RelatedSheet();

    private static void WriteStory(TextWriter output, int rank, Story story)
    {
        output.WriteLine($"{Words.Number(rank) + ".",-4}{Words.Printable(story.Summary)}");
        output.WriteLine(
            $"{Indent}Surprise {Words.Fixed(story.Surprise, 0)}, weight {Words.Fixed(story.Weight, 2)}, "
            + $"stability {Words.Fixed(story.Stability, 2)}.");
        var table = new TextTable("", ">", "");
        var hidden = story.Clusters.Count - StepsShown;
        foreach (var (index, cluster) in story.Clusters.Index())
        {
            if (hidden < 2 || index < StepsShown - 1 || index == story.Clusters.Count - 1)
            {
                var words = index == 0 ? Some(cluster.Keywords, 2 * WordsShown) : Shift(cluster);
                table.Add(Indent + Phrases.Date(cluster.Start), Words.Count(cluster.Documents, "doc"), words);
            }
            else if (index == StepsShown)
            {
                table.Add($"{Indent}({Words.Number(hidden)} more)", "", "");
            }
        }

        table.WriteTo(output);
        if (story.Clusters.MaxBy(cluster => cluster.Surprise)!.Examples is [var example, ..])
        {
            var id = example.Id is null ? "" : $" (id {Words.Shorten(example.Id, ExampleLength)})";
            output.WriteLine(Words.Printable($"{Indent}\"{Words.Shorten(example.Text, ExampleLength)}\"{id}"));
        }
    }

    private static string Shift(StoryCluster cluster) => (cluster.Entered.Count, cluster.Left.Count) switch
    {
        (0, 0) => "the same words",
        (_, 0) => $"+ {Some(cluster.Entered, WordsShown)}",
        (0, _) => $"- {Some(cluster.Left, WordsShown)}",
        _ => $"+ {Some(cluster.Entered, WordsShown)}  - {Some(cluster.Left, WordsShown)}",
    };

    private static string Some(IReadOnlyList<string> words, int most) =>
        string.Join(", ", words.Take(most)) + (words.Count > most ? ", …" : "");

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var clusters = Words.Count(result.TotalClusters, "cluster");
        var stories = Words.Count(result.TotalStories, "story", "stories");
        return (result.TotalStories, result.Options) switch
        {
            (0, { HasLength: true }) => $"No story of that length runs through the {clusters} of keywords.",
            (0, _) => $"No story: among {clusters} of keywords, none resembles a later one within --gap.",
            (_, { Length: { } length }) => $"The heaviest {stories} of length {Words.Number(length)} in {clusters}.",
            (_, { MinLength: { } length }) =>
                $"The most stable {stories} of length {Words.Number(length)} or more in {clusters}.",
            _ => $"{stories} in {clusters} of keywords, the most surprising first. Words enter (+) and leave (-).",
        };
    }

    private void WriteRelated(TextWriter output, string word, int top)
    {
        if (result.Related.Count == 0)
        {
            output.WriteLine($"No keyword goes with {Words.Quote(word)}: it is absent, rare or a stop word.");
            return;
        }

        var table = new TextTable("Snapshot", $"Keywords that go with {Words.Quote(word)}, and their correlation");
        foreach (var (_, start, keywords) in result.Related)
        {
            var partners = keywords.Select(one => $"{one.Keyword} {Words.Fixed(one.Correlation, 2)}");
            table.Add(Phrases.Date(start), Some([.. partners], top));
        }

        output.WriteLine();
        table.WriteTo(output);
    }

    private IEnumerable<object?[]> StorySheet() =>
    [
        [
            "rank", "id", "surprise", "weight", "stability", "first", "last", "start", "end", "summary", "keywords",
            "snapshots", "clusters",
        ],
        .. result.Stories.Select((story, index) => new object?[]
        {
            index + 1, story.Id, story.Surprise, story.Weight, story.Stability, story.First, story.Last, story.Start,
            story.End, story.Summary, Phrases.Cell(story.Keywords),
            Phrases.Cell([.. story.Clusters.Select(cluster => cluster.Snapshot)]),
            Phrases.Cell([.. story.Clusters.Select(cluster => cluster.Keywords)]),
        }),
    ];

    private IEnumerable<object?[]> RelatedSheet() =>
    [
        ["snapshot", "start", "keyword", "correlation", "documents"],
        .. result.Related.SelectMany(
            related => related.Keywords,
            (related, one) =>
                new object?[] { related.Snapshot, related.Start, one.Keyword, one.Correlation, one.Documents }),
    ];
}
