namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A way to grow a pattern by one edge, with what is known before any instance is built: how many of the parent's
/// instances can grow that way.
/// </summary>
internal abstract class Extension(int size)
{
    /// <summary>The vertices and edges of the grown pattern.</summary>
    public int Size => size;

    /// <summary>No more disjoint positive instances than this are to be expected.</summary>
    public abstract int Ceiling { get; }

    /// <summary>A guess at the positive instances that count, less the negative ones.</summary>
    public abstract double Estimate { get; }

    /// <summary>Whether <see cref="Build"/> gives every instance in the graph.</summary>
    public abstract bool IsComplete { get; }

    /// <summary>The instances of each grown pattern, except of those patterns that were built already.</summary>
    public abstract List<Instances> Build(HashSet<Pattern> built);
}
