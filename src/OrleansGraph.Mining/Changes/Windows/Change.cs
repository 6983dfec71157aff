namespace OrleansGraph.Mining.Changes;

/// <summary>An edge's appearance or disappearance, packed so that changes order by time.</summary>
internal readonly record struct Change(int Code) : IComparable<Change>
{
    public Change(int snapshot, bool rises)
        : this((snapshot << 1) | (rises ? 1 : 0))
    {
    }

    /// <summary>
    /// The first snapshot with the new state. A window sees the change if it also holds the one before.
    /// </summary>
    public int Snapshot => Code >> 1;

    public bool Rises => (Code & 1) == 1;

    public Change Shift(int snapshots) => new(Snapshot + snapshots, Rises);

    public int CompareTo(Change other) => Code - other.Code;
}
