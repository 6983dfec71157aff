namespace OrleansGraph.Formats;

/// <summary>What a column means. In lower case, these are the words of <c>--columns</c>.</summary>
internal enum Role
{
    Source,
    Target,
    Vertex,
    Time,
    Start,
    End,
    Value,
    Op,
    Label,
    Text,
    Id,
    Metric,
}
