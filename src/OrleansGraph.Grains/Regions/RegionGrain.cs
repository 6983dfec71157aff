using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IRegionGrain"/>
/// <remarks>
/// The finding lives in the alert log or a job's result, so nothing is written for it until someone does.
/// </remarks>
[GrainType("region"), CollectionAgeLimit(Minutes = 2)]
internal sealed class RegionGrain(IGrainContext context) : Grain, IRegionGrain
{
    private const int MaxNotes = 100;
    private const int MaxNoteLength = 4000;

    private readonly (GraphGrains Grains, string[] Names) key = GraphGrains.Around(context);
    private readonly StoredRecord<Remarks> record = new(Folder.Of(context), Remarks.Name);

    public async Task<RegionInfo> Describe()
    {
        var id = key.Names.FirstOrDefault("");
        return await key.Grains.Graph.FindRegions(new RegionQuery(1) { Id = id }) is [var region]
            ? region
            : throw ServiceException.NoSuch("region", id);
    }

    public Task<RegionInfo> Acknowledge(bool acknowledged) =>
        Change(remarks => remarks with { Acknowledged = acknowledged });

    public Task<RegionInfo> Annotate(string note) => Change(remarks =>
        note.Length is > 0 and <= MaxNoteLength
            && remarks.Notes.Union([note]).ToArray() is { Length: <= MaxNotes } notes
            ? remarks with { Notes = notes }
            : throw new InputException($"A region takes up to {MaxNotes} notes of 1 to {MaxNoteLength} characters."));

    private async Task<RegionInfo> Change(Func<Remarks, Remarks> change)
    {
        var region = await Describe();
        var remarks = change(await record.Read() ?? new Remarks(false, []));
        await record.Write(remarks);
        return remarks.On(region);
    }
}

/// <summary>What people have said about a finding.</summary>
internal sealed record Remarks(bool Acknowledged, string[] Notes)
{
    /// <summary>The name of its record.</summary>
    public const string Name = "remarks";

    public RegionInfo On(RegionInfo region) => region with { Acknowledged = Acknowledged, Notes = Notes };
}
