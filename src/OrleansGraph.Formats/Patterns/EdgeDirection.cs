namespace OrleansGraph.Formats;

/// <summary>The ways in which a row says whether its edge has a direction.</summary>
internal static class EdgeDirection
{
    /// <summary>Null if the text is empty.</summary>
    /// <exception cref="BadRowException">It says something else.</exception>
    public static bool? Parse(string text) => text.ToLowerInvariant() switch
    {
        "" => null,
        "true" or "1" or "yes" or "y" or "d" or "directed" => true,
        "false" or "0" or "no" or "n" or "u" or "undirected" => false,
        _ => throw new BadRowException(
            $"{Words.Quote(text)} does not say whether the edge is directed. Write true or false."),
    };
}
