namespace OrleansGraph.Patterns;

/// <summary>A labelled edge between numbered vertices. It may be a loop, and may have parallels.</summary>
internal readonly record struct Link(int Source, int Target, int Label, bool Directed) : IComparable<Link>
{
    /// <summary>The same edge between other vertices. An undirected one starts at its lower-numbered end.</summary>
    public Link Between(int source, int target) =>
        Directed || source <= target ? new(source, target, Label, Directed) : new(target, source, Label, Directed);

    public int CompareTo(Link other) =>
        Source != other.Source ? Source.CompareTo(other.Source)
        : Target != other.Target ? Target.CompareTo(other.Target)
        : Label != other.Label ? Label.CompareTo(other.Label)
        : Directed.CompareTo(other.Directed);
}
