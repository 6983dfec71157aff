using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>Communities, and the vertices that move between them.</summary>
internal sealed class CommunitiesView(CommunitiesResult result) : IResultView
{
    private const int Named = 6;

    public void WriteText(TextWriter output, int top)
    {
        var options = result.Options;
        output.WriteLine(WalkPhrases.Size(result.Input));
        output.WriteLine(
            $"{Words.Count(result.TotalCommunities, "community", "communities")}, with k = {options.K}, "
            + $"{ModelJson.NameOf(options.Coupling)} coupling and rate {WalkPhrases.Digits(options.Rate ?? 0)}. "
            + $"The normalised cut is {WalkPhrases.Digits(result.NormalisedCut)}, "
            + $"and the residual {WalkPhrases.Digits(result.Residual)}.");
        var table = new TextTable(">#", ">Cohesion", "Who");
        foreach (var (index, community) in result.Communities.Take(top).Index())
        {
            table.Add(Words.Number(index + 1), Words.Percent(community.Cohesion), community.Summary);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Communities.Count), result.TotalCommunities);
        if (result.Input is { Step: not null, Snapshots: > 1 })
        {
            WriteMoves(output, top);
        }
    }

    /// <summary>A row for each stay of a vertex in a community.</summary>
    public IEnumerable<object?[]> Sheet()
    {
        var usual = result.Vertices.ToDictionary(one => one.Vertex, one => one.Community);
        return
        [
            ["rank", "community", "vertex", "first", "last", "usual"],
            .. result.Communities.SelectMany((community, index) => community.Members.Select(member => new object?[]
            {
                index + 1, community.Id, member.Vertex, member.First, member.Last,
                usual[member.Vertex] == community.Id ? "yes" : "no",
            })),
        ];
    }

    /// <summary>Vertices that make the same move at once share a row, and the largest groups are shown.</summary>
    private void WriteMoves(TextWriter output, int top)
    {
        var movers = result.Moves.DistinctBy(move => move.Vertex).Count();
        output.WriteLine();
        output.WriteLine(movers == 0
            ? "No vertex changes community."
            : $"{Words.Count(movers, "vertex changes", "vertices change")} community.");
        if (movers == 0)
        {
            return;
        }

        var ranks = result.Communities.Index().ToDictionary(one => one.Item.Id, one => $"#{one.Index + 1}");
        var groups = result.Moves.GroupBy(move => (move.Snapshot, move.Start, move.From, move.To)).ToList();
        var table = new TextTable(">Snapshot", "Start", "From", "To", "Who");
        foreach (var group in groups.OrderByDescending(one => one.Count()).Take(top).OrderBy(one => one.Key.Snapshot))
        {
            var more = group.Count() > Named ? $" and {Words.Number(group.Count() - Named)} more" : "";
            table.Add(
                Words.Number(group.Key.Snapshot),
                Phrases.Date(group.Key.Start),
                ranks.GetValueOrDefault(group.Key.From, "other"),
                ranks.GetValueOrDefault(group.Key.To, "other"),
                string.Join(", ", group.Take(Named).Select(move => Words.Shorten(move.Vertex, 40))) + more);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, groups.Count), groups.Count);
    }
}
