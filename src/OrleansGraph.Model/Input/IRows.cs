namespace OrleansGraph;

/// <summary>Rows of one kind that can be stored.</summary>
internal interface IRows
{
    /// <summary>
    /// The rows as at least one piece of about <see cref="Segment.TargetBytes"/>. Each piece can be decoded without
    /// the others. These bytes are stored, so every later release must read them.
    /// </summary>
    IEnumerable<byte[]> Encode();
}

/// <summary>Rows of one kind that can be stored and loaded.</summary>
internal interface IRows<TSelf> : IRows
    where TSelf : IRows<TSelf>
{
    /// <summary>Joins pieces from one or more calls of <see cref="IRows.Encode"/>.</summary>
    static abstract TSelf Decode(IEnumerable<byte[]> pieces);
}
