namespace OrleansGraph.Mining.Walks;

/// <summary>A graph that changes in continuous time. It is immutable, and any number of threads may use it.</summary>
internal interface IDynamics
{
    int VertexCount { get; }

    /// <summary>The degree of a vertex, averaged over vertices and time.</summary>
    double MeanDegree { get; }

    /// <summary>About how often, in a unit of time, a walker must look at its neighbours anew.</summary>
    double ChangeRate { get; }

    /// <summary>About how long the graph takes to forget its state.</summary>
    double Memory { get; }

    IGraphPath NewPath();
}

/// <summary>One course that a changing graph takes, drawn only as far as a walker looks at it.</summary>
internal interface IGraphPath
{
    /// <summary>The array that every <see cref="Neighbourhood"/> points into.</summary>
    int[] Neighbours { get; }

    /// <summary>Begins a new course at time 0, in the graph's steady state.</summary>
    void Restart(SeededRandom random);

    /// <summary>The neighbours of a vertex. The time must not be before that of any earlier call.</summary>
    Neighbourhood At(int vertex, double time, SeededRandom random);
}

/// <summary>The neighbours that a vertex keeps at least until some time.</summary>
internal readonly record struct Neighbourhood(int Start, int Degree, double Until);
