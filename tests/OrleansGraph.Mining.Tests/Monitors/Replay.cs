using System.Text.Json;

namespace OrleansGraph.Mining.Tests.Monitors;

/// <summary>What a monitor reported. It fails the test if an id breaks the order of a finding's life.</summary>
internal sealed class Replay(MonitorKind kind)
{
    private readonly Dictionary<string, FindingUpdate> latest = [];

    public List<FindingUpdate> Updates { get; } = [];

    /// <summary>The size of the checkpoint after each span.</summary>
    public List<int> Sizes { get; } = [];

    public IEnumerable<string> Log =>
        Updates.Select(one => $"{one.Snapshot} {one.Kind} {one.IsMinor} {ModelJson.ToText(one.Finding)}");

    /// <summary>The latest form of each finding that was not withdrawn.</summary>
    public IEnumerable<T> Current<T>() =>
        latest.Values.Where(update => update.Kind != AlertKind.Withdrawn).Select(update => update.Finding).Cast<T>();

    public List<FindingUpdate> Of(AlertKind wanted) => Updates.FindAll(update => update.Kind == wanted);

    public void Add(ClosedSpan span, IEnumerable<FindingUpdate> updates, int size)
    {
        foreach (var update in updates)
        {
            var finding = update.Finding;
            var before = latest.GetValueOrDefault(finding.Id);
            Assert.Equal(before is null, update.Kind == AlertKind.Opened);
            Assert.True(before is null or { Kind: AlertKind.Opened or AlertKind.Updated });
            Assert.InRange(update.Snapshot, span.First, span.Last);
            Assert.InRange(finding.Last, finding.First, update.Snapshot);
            Assert.Equal(span.Axis.StartOf(finding.First), finding.Start);
            Assert.Equal(span.Axis.StartOf(finding.Last + 1), finding.End);
            Assert.IsType(kind.FindingType, finding);
            latest[finding.Id] = update;
            Updates.Add(update);
        }

        Sizes.Add(size);
    }

    /// <summary>Checks that the last third needed little more room than the first half.</summary>
    public void AssertFlat() =>
        Assert.InRange(Sizes[^(Sizes.Count / 3)..].Max(), 1, 1.25 * Sizes[..(Sizes.Count / 2)].Max());

    public override string ToString() =>
        JsonSerializer.Serialize(Updates.CountBy(update => $"{update.Kind}{(update.IsMinor ? " (minor)" : "")}")
            .ToDictionary()) + $", checkpoints of up to {Sizes.Max()} bytes";
}
