namespace OrleansGraph.Formats;

/// <summary>The usual header names of each role. Letter case, spaces and punctuation do not count.</summary>
internal static class RoleNames
{
    /// <summary>The names of a label that also mean the ready-made tags of a document.</summary>
    public const string TagNames = "tags keywords hashtags";

    /// <summary>Indexed by <see cref="Role"/>. Where a header has several names of a role, the earliest wins.</summary>
    private static readonly string[][] Names =
    [
        .. new[]
        {
            "source from src u sourceid srcid fromid fromnodeid fromnode sourcenode sender node1 id1 vertex1 origin "
                + "client clientid user userid caller",
            "target to dst v i targetid dstid toid tonodeid tonode targetnode tgt dest destination recipient receiver "
                + "node2 id2 vertex2 j object objectid item itemid url page callee",
            "vertex node sensor vertexid nodeid sensorid",
            "time timestamp datetime date ts t unixts unixtime epoch snapshot tick createdat created published when "
                + "day year",
            "start starttime startdate begin onset since",
            "end endtime enddate stop terminus until",
            "value weight w rating count amount score reading",
            "op operation action change event state status",
            $"label {TagNames} type",
            "text body content message",
            "id",
            "metric metricname measurement variable kpi",
        }.Select(names => names.Split(' ')),
    ];

    public static string WordFor(Role role) => Names[(int)role][0];

    public static Role? Find(string header)
    {
        var name = Normalise(header);
        return Array.FindIndex(Names, names => names.Contains(name)) is var role and >= 0 ? (Role)role : null;
    }

    /// <summary>The column that has a role by its name, or -1.</summary>
    public static int ColumnOf(Role role, IReadOnlyList<string> header)
    {
        var names = header.Select(Normalise).ToList();

        // Alone, i is the item of a (u, i) benchmark file. Beside j, it is the first vertex of a contact.
        if (role is Role.Source or Role.Target && names.Contains("i") && names.Contains("j"))
        {
            return names.IndexOf(role == Role.Source ? "i" : "j");
        }

        return Names[(int)role].Select(name => names.IndexOf(name)).FirstOrDefault(column => column >= 0, -1);
    }

    private static string Normalise(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
