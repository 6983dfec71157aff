using OrleansGraph.Formats;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Tests.Stories;

public class StoriesTests
{
    private static readonly InputOptions Daily = new() { Step = Step.Parse("1d") };
    private static readonly DateTimeOffset March = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly PlantedStories Fortnight = new() { Days = 14 };

    public static TheoryData<string> Questions { get; } =
        ["{}", """{"length":2}""", """{"minLength":2,"affinity":"weighted"}""", """{"length":2,"distinct":true}"""];

    [Fact]
    public void Planted_stories_in_short_posts_lead_the_list()
    {
        var plan = new PlantedStories();
        var found = Enumerable.Range(1, 10).Sum(seed =>
        {
            var top = StoriesAnalysis.Run(Corpus.From(plan.ToDataset(seed))).Stories.Take(10);
            return plan.Plant(seed).Count(planted => top.Any(story =>
                planted.Recall(story) >= 0.6 && Math.Abs(story.First - planted.First) <= 1
                    && Math.Abs(story.Last - planted.Last) <= 1));
        });

        Assert.InRange(found, 45, 50);
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void Row_order_threads_parts_and_memory_change_no_byte(string question)
    {
        var options = (StoriesOptions)StoriesAnalysis.Kind.ParseOptions(question);
        var posts = Fortnight.Write(2).Select(post => (post.Time, Document.OfText(post.Text))).ToArray();
        var expected = StoriesAnalysis.Run(Corpus.FromDocuments(posts, Daily), options, new() { Threads = 1 });
        new SeededRandom(1).Shuffle(posts.AsSpan());

        var tight = StoriesAnalysis.Run(
            Corpus.FromDocuments(posts, Daily), options with { Memory = 0.001, PartSize = 40 }, new() { Threads = 3 });

        Assert.NotEmpty(expected.Stories);
        Assert.Equal(ModelJson.ToText(expected), ModelJson.ToText(tight));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void A_checkpoint_after_every_unit_changes_no_byte(string question)
    {
        var options = (StoriesOptions)StoriesAnalysis.Kind.ParseOptions(question) with { Memory = 0.01, PartSize = 50 };
        var analysis = StoriesAnalysis.Kind.Prepare(Fortnight.ToDataset(3), options, new());
        var state = analysis.Resume([]);
        while (state.Plan() is [var unit, ..])
        {
            state.Fold(unit, analysis.RunUnit(unit.Bytes, default), default);
            state = analysis.Resume(state.Checkpoint());
        }

        Assert.Equal(ModelJson.ToText(analysis.Run(new())), ModelJson.ToText(state.Finish(default)));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void The_online_form_gives_the_batch_result_after_each_interval(string question)
    {
        var options = (StoriesOptions)StoriesAnalysis.Kind.ParseOptions(question);
        var posts = Fortnight.Write(4).Where(post => post.Time.Day != 5)
            .Select(post => (post.Time, Document: Document.OfText(post.Text, post.Id))).ToList();
        var online = new OnlineStories(options, Daily with { Start = "2026-03-01" });
        for (var day = 1; day <= Fortnight.Days; day++)
        {
            online.Add(posts.Where(post => post.Time.Day == day).Select(post => post.Document));
            var soFar = Corpus.FromDocuments(posts.Where(post => post.Time.Day <= day), Daily);
            var batch = StoriesAnalysis.Run(soFar, options);

            Assert.Equal(ModelJson.ToText(batch.Stories), ModelJson.ToText(online.Result().Stories));
        }
    }

    [Fact]
    public void Past_a_budget_the_oldest_pages_move_to_disk()
    {
        var archive = new Archive();
        Enumerable.Range(0, 10).ToList().ForEach(page => archive.Add(page, 3 * sizeof(int)));

        Assert.Equal(7, archive.PagesOnDisk);
        Assert.Equal(Enumerable.Range(0, 10), Enumerable.Range(0, 10).Select(archive.Read<int>));
    }

    [Fact]
    public void A_story_crosses_an_empty_interval_and_tells_how_it_shifted()
    {
        var corpus = Corpus.FromDocuments([.. Day(0, "storm flood coast"), .. Day(2, "storm flood rescue")], Daily);

        var story = StoriesAnalysis.Run(corpus).Stories.Single();

        Assert.Equal((0, 2, 0.5, 0.25), (story.First, story.Last, story.Weight, story.Stability));
        Assert.Equal(("rescue", "coast"), (story.Clusters[1].Entered.Single(), story.Clusters[1].Left.Single()));
        Assert.StartsWith("storm flood rescue", story.Clusters[1].Examples[0].Text);
        Assert.Empty(StoriesAnalysis.Run(corpus, new() { Gap = 0 }).Stories);
        Assert.Equal(
            ["flood", "rescue"], StoriesAnalysis.Related(corpus, "Storms", 2).Keywords.Select(one => one.Keyword));
    }

    [Fact]
    public void Copies_of_one_text_make_no_story()
    {
        var spam = Enumerable.Range(0, 40).Select(copy =>
            (March.AddDays(copy % 2), Document.OfText($"RT @user{copy}: Win free prizes! http://x.example/{copy}")));
        var corpus = Corpus.FromDocuments([.. spam, .. Day(0, ""), .. Day(1, "")], Daily);

        var result = StoriesAnalysis.Run(corpus);

        Assert.Equal((0, 38), (result.TotalStories, result.Copies));
        Assert.Single(StoriesAnalysis.Run(corpus, new() { KeepCopies = true }).Stories);
    }

    [Fact]
    public void Stored_batches_join_into_one_corpus()
    {
        var (first, second) = (new DocumentRows(TimeKind.Number), new DocumentRows(TimeKind.Number));
        first.Add(1, Document.OfText("é", "a"));
        second.Add(2, Document.OfTags(["x", "y"]));
        var piece = first.Encode().Single();

        var joined = DocumentRows.Decode([piece, .. second.Encode()]);

        Assert.Equal("00000000" + "000000000000F03F" + "00" + "0161" + "02000000C3A9", Convert.ToHexString(piece[1..]));
        Assert.Equal((1, "a", false), (joined[0].Time, joined[0].Document.Id, joined[0].Document.IsTags));
        Assert.Equal((2, null, true), (joined[1].Time, joined[1].Document.Id, joined[1].Document.IsTags));
        Assert.Equal("x\ny"u8.ToArray(), joined[1].Document.Content);
    }

    [RealDataFact]
    public void The_ecuador_earthquake_is_among_the_first_ten_stories_of_the_news()
    {
        var stories = StoriesAnalysis.Run(InputReader.ReadCorpus([RealData.PathOf("news")], Daily)).Stories;

        Assert.Contains(stories.Take(10), story =>
            story.Last - story.First >= 2 && story.Involves("ecuador") && story.Keywords.Contains("earthquake"));
        Assert.InRange(stories.SelectMany(story => story.Clusters).Max(cluster => cluster.Keywords.Count), 3, 100);
    }

    /// <summary>Four posts on a topic, ten on nothing and two that are empty.</summary>
    private static IEnumerable<(DateTimeOffset, Document)> Day(int day, string topic) =>
        Enumerable.Range(0, 16).Select(post =>
            (March.AddDays(day), Document.OfText(post < 4 ? $"{topic} word{post}" : post < 14 ? $"word{post}" : "")));
}
