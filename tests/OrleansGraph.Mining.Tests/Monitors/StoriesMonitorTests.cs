using OrleansGraph.Formats;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;
using Xunit.Abstractions;

namespace OrleansGraph.Mining.Tests.Monitors;

public class StoriesMonitorTests(ITestOutputHelper output)
{
    private static readonly PlantedStories Planted = new() { Days = 60, Stories = 4, Share = 0.12 };

    private static readonly ILookup<int, Document> Posts = Planted.Write(2).Index()
        .ToLookup(post => post.Index / Planted.Posts, post => Document.OfText(post.Item.Text, post.Item.Id));

    [Fact]
    public void Each_planted_story_opens_in_its_first_days_and_closes_and_nothing_else_does()
    {
        const int First = 2_000_000;
        var replay = FeedOf(First, First + 65, day => Posts[day - First]).PlayBothWays("stories");

        var planted = Planted.Plant(2);
        Assert.Equal(planted.Length, replay.Of(AlertKind.Opened).Count);
        Assert.All(planted, story =>
        {
            var own = replay.Updates.FindAll(update => story.Keywords.Count(update.Finding.Involves) >= 4);
            Assert.InRange(own[0].Snapshot - First, story.First + 1, story.First + 2);
            Assert.Equal((AlertKind.Closed, story.Last + 3), (own[^1].Kind, own[^1].Snapshot - First));
        });
    }

    [Fact]
    public void A_story_that_never_ends_is_told_in_parts_and_old_words_are_forgotten()
    {
        var feed = FeedOf(0, 199, day => Enumerable.Range(0, 20).Select(post =>
            Document.OfTags($"tag{day:D3}x{post:D2}{(post < 5 ? " red green blue" : "")}".Split(' '))));

        var replay = feed.Play("stories", """{"window": 10, "minScore": 0}""");

        replay.AssertFlat();
        Assert.Equal(
            Enumerable.Range(0, 20).Select(part => (10 * part, (10 * part) + 9)),
            replay.Of(AlertKind.Closed).Select(update => (update.Finding.First, update.Finding.Last)));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"length": 2, "related": "rescue"}""")]
    public void A_job_that_takes_its_documents_span_by_span_gives_the_same_bytes(string json)
    {
        var (kind, feed) = (AnalysisCatalog.Find("stories"), FeedOf(-5, 54, day => day == 9 ? [] : Posts[day + 5]));
        var (options, dataset) = (kind.ParseOptions(json), feed.RowsOf(feed.First, feed.Last));

        var whole = (StoriesResult)kind.Prepare(dataset, options, new()).Run(new() { Threads = 1 });

        Assert.NotEmpty(whole.Stories);
        Assert.Equal(ModelJson.ToText(whole), feed.Stream("stories", options, dataset.Report, seed: 1));
    }

    [RealDataFact]
    public void The_ecuador_earthquake_is_among_few_stories_of_the_news()
    {
        var corpus = InputReader.ReadCorpus([RealData.PathOf("news")], new() { Step = Step.Parse("1d") });

        var replay = FeedOf(0, corpus.Axis.Count - 1, corpus.In).Play("stories");

        output.WriteLine($"{replay}");
        Assert.Contains(replay.Current<Story>(), story => story.Involves("ecuador") && story.Involves("earthquake"));
        Assert.InRange(replay.Of(AlertKind.Opened).Count, 1, corpus.Axis.Count);
    }

    private static Feed FeedOf(int first, int last, Func<int, IEnumerable<Document>> documentsOf) =>
        new(first, last, (from, to) =>
        {
            var rows = new DocumentRows(TimeKind.Number);
            for (var day = from; day <= to; day++)
            {
                documentsOf(day).ToList().ForEach(document => rows.Add(day, document));
            }

            var dataset = new Dataset(new() { Step = Step.Parse("1") }, new(rows.Count, 0));
            return rows.Count == 0 ? dataset : dataset.With(DocumentRows.Part, rows);
        });
}
