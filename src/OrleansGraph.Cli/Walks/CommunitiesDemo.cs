using OrleansGraph.Mining.Walks;
using OrleansGraph.Reports;
using OrleansGraph.Walks;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>communities</c>: three groups, between which a sixth of the people move halfway.</summary>
internal static class CommunitiesDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new PlantedCommunities();
        return new DemoCase(
            $"Who belongs together, and when? {plan.Vertices} people meet in {plan.Communities} planted groups, "
                + $"and {plan.Movers} of them change group in snapshot {plan.MoveSnapshot} of {plan.Snapshots}.",
            CommunitiesAnalysis.Kind,
            plan.ToDataset(seed),
            new CommunitiesOptions { Seed = seed },
            (result, output) => Compare(plan, (CommunitiesResult)result, output));
    }

    private static void Compare(PlantedCommunities plan, CommunitiesResult result, TextWriter output)
    {
        var pairs = plan.Compare(result).ToList();
        var table = new TextTable("Planted", ">Match", ">Rank", "Found");
        foreach (var group in pairs.GroupBy(pair => pair.Planted, pair => pair.Found).OrderBy(group => group.Key))
        {
            var (found, shared) = group.CountBy(found => found).MaxBy(count => count.Value);
            var either = pairs.Count(pair => pair.Planted == group.Key || pair.Found == found);
            table.Add(
                $"group {Words.Number(group.Key + 1)}",
                Words.Percent((double)shared / either),
                Words.Number(found + 1),
                result.Communities[found].Summary);
        }

        table.WriteTo(output);
        output.WriteLine();
        var onTime = result.Moves.Count(move => move.Snapshot == plan.MoveSnapshot);
        output.WriteLine(
            $"It found {Words.Count(result.Moves.Count, "move")}, {onTime} of them in snapshot {plan.MoveSnapshot}.");
    }
}
