using OrleansGraph.Mining.Stories;
using OrleansGraph.Reports;
using OrleansGraph.Stories;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>stories</c>: a month of short posts with a few stories among the chatter.</summary>
internal static class StoriesDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new PlantedStories();
        return new DemoCase(
            $"Which topics persisted? {plan.Days} days of {plan.Posts} posts hide {plan.Stories} planted stories, "
                + "whose words shift each day, among made-up words.",
            StoriesAnalysis.Kind,
            plan.ToDataset(seed),
            new StoriesOptions(),
            (result, output) => Compare(plan.Plant(seed), (StoriesResult)result, output));
    }

    private static void Compare(PlantedStory[] stories, StoriesResult result, TextWriter output)
    {
        var table = new TextTable("Planted", ">Words", ">Rank", "Found");
        var matches =
            from planted in stories
            let best = result.Stories.Index().DefaultIfEmpty()
                .MaxBy(one => one.Item is null ? 0 : planted.Recall(one.Item))
            orderby best.Index
            select (planted, best);
        foreach (var (planted, (index, found)) in matches)
        {
            var what = $"{planted.Keywords[0]}, March {planted.First + 1} to {planted.Last + 1}";
            table.Add(found is not null && planted.Recall(found) is var recall and > 0
                ? [what, Words.Percent(recall), Words.Number(index + 1), found.Summary]
                : [what, Words.Percent(0), "", "Not found."]);
        }

        table.WriteTo(output);
    }
}
