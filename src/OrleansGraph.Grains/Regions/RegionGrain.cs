using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IRegionGrain"/>
/// <remarks>The finding lives in its job's result, so a job with many findings writes nothing for each.</remarks>
[GrainType("region")]
internal sealed class RegionGrain(IGrainContext context, GraphLoader loader) : Grain, IRegionGrain
{
    private const int MaxNotes = 100;
    private const int MaxNoteLength = 4000;

    private readonly StoredRecord<RegionRecord> record = new(context, "region");

    public async Task<RegionView?> Find()
    {
        var (acknowledged, notes) = await Remarks();
        return await FindFinding() is { } finding
            ? new RegionView(ModelJson.ToText(finding), acknowledged, notes)
            : null;
    }

    public async Task Acknowledge() => await Update(await Remarks() with { Acknowledged = true });

    public async Task Annotate(string note)
    {
        var remarks = await Remarks();
        string[] notes = [.. remarks.Notes.Union([note])];
        if (note.Length is 0 or > MaxNoteLength || notes.Length > MaxNotes)
        {
            throw new InputException($"A region takes up to {MaxNotes} notes of 1 to {MaxNoteLength} characters.");
        }

        await Update(remarks with { Notes = notes });
    }

    private async Task<RegionRecord> Remarks() => await record.Read() ?? new RegionRecord(false, []);

    private async Task Update(RegionRecord remarks)
    {
        _ = await FindFinding() ?? throw new InputException("There is no such region. Check the job and the id.");
        await record.Write(remarks);
    }

    private async Task<Finding?> FindFinding()
    {
        var (grains, names) = TenantGrains.Around(this, GrainFactory);
        return (await loader.LoadFindings(grains, job: names[0])).GetValueOrDefault(names[1]);
    }

    private sealed record RegionRecord(bool Acknowledged, string[] Notes);
}
