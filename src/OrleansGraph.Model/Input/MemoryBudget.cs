namespace OrleansGraph;

/// <summary>What a silo has for graphs. A job that would need more is refused before it takes the silo down.</summary>
internal sealed record MemoryBudget(long Bytes)
{
    public static MemoryBudget Unlimited { get; } = new(long.MaxValue);

    /// <summary>
    /// Checks an analysis that holds something for every member in every snapshot, however few the rows.
    /// </summary>
    public void Require(long members, int snapshots, int bytesEach)
    {
        if (members * snapshots * bytesEach is var need && need > Bytes)
        {
            throw Exceeded(need, "Use a longer step or a retention, or ask the operator for more memory.");
        }
    }

    public InputException Exceeded(long need, string remedy) => new(
        $"This needs about {Words.Number((need >> 20) + 1)} MiB of memory on a silo, which has "
        + $"{Words.Number(Bytes >> 20)} MiB for graphs. {remedy}");
}
