namespace OrleansGraph;

/// <summary>The kinds of data that the analyses take.</summary>
public enum InputKind
{
    /// <summary>An evolving graph: events, intervals or a log of edges, with or without values.</summary>
    Graph,

    /// <summary>Readings taken at the vertices of a fixed network.</summary>
    Readings,

    /// <summary>Dated texts or sets of tags.</summary>
    Documents,

    /// <summary>Vertices and edges with labels, in increments.</summary>
    Labelled,

    /// <summary>A Markov model of a dynamic graph.</summary>
    Model,
}
