namespace OrleansGraph;

/// <summary>What has happened to a finding.</summary>
public enum AlertKind
{
    /// <summary>It is new.</summary>
    Opened,

    /// <summary>It has grown or changed.</summary>
    Updated,

    /// <summary>It has ended, and will not change again.</summary>
    Closed,

    /// <summary>Later snapshots showed it to be nothing, or a part of another finding.</summary>
    Withdrawn,

    /// <summary>The monitor itself has stopped. The finding has only an id, and a summary that says why.</summary>
    Failed,
}
