using OrleansGraph.Formats;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Tests.Incidents;

/// <summary>A known fault: its snapshots, the vertices that count as its cause, and whether it must be found.</summary>
internal sealed record KnownFault(int First, int Last, string[] Causes, bool IsRequired)
{
    /// <summary>An incident stands for it if it begins within it, or just before or after.</summary>
    public bool Admits(Incident incident) => incident.First >= First - 2 && incident.First <= Last + 1;

    public int RankOfCause(Incident incident) =>
        incident.Suspects.ToList().FindIndex(suspect => Causes.Contains(suspect.Vertex));
}

/// <summary>How a list of incidents compares with the known faults.</summary>
internal readonly record struct Tally(int Found, int Extra, int CauseFirst, int CauseAmongThree)
{
    public static Tally operator +(Tally a, Tally b) => new(
        a.Found + b.Found, a.Extra + b.Extra, a.CauseFirst + b.CauseFirst, a.CauseAmongThree + b.CauseAmongThree);
}

/// <summary>A folder of real data with its <c>arguments.txt</c> and its known faults in <c>truth.csv</c>.</summary>
internal sealed class Recording(string folder)
{
    /// <summary>The recordings of services and sensors, whose faults have causes.</summary>
    public static string[] WithCauses { get; } = ["petshop", "boutique", "water", "trainticket"];

    public KnownFault[] Faults { get; } =
    [
        .. File.ReadLines(Path.Join(folder, "truth.csv")).Skip(1).Select(line => line.Split(',')).Select(cells =>
            new KnownFault(int.Parse(cells[1]), int.Parse(cells[2]), cells[3].Split('|'), cells[4] == "1")),
    ];

    /// <summary>The arguments, with the files as full paths.</summary>
    public string[] Arguments { get; } =
    [
        .. File.ReadAllText(Path.Join(folder, "arguments.txt")).Trim().Split(' ')
            .Select(word => File.Exists(Path.Join(folder, word)) ? Path.Join(folder, word) : word),
    ];

    public MetricGraph Graph => field ??= MetricGraph.From(Read(), default);

    public Dataset Read()
    {
        var options = new InputOptions
        {
            Directed = Arguments.Contains("--directed"),
            Step = ValueOf("--step") is { } step ? Step.Parse(step) : null,
        };
        var files = InputFiles.Expand(Arguments.TakeWhile(word => !word.StartsWith('-')));
        return MetricsReader.Read(new InputScan(files, options), ValueOf("--graph"));
    }

    /// <summary>
    /// Gives each incident, best first, the first fault that admits it and is not taken. A fault that is not required
    /// is never taken, and an incident that gets none is an extra one.
    /// </summary>
    public List<(Incident Incident, KnownFault Fault)> Match(IEnumerable<Incident> incidents)
    {
        var (open, matches) = (Faults.ToList(), new List<(Incident, KnownFault)>());
        foreach (var incident in incidents)
        {
            var fault = open.Find(fault => fault.Admits(incident));
            matches.Add((incident, fault));
            if (fault is { IsRequired: true })
            {
                open.Remove(fault);
            }
        }

        return matches;
    }

    public Tally Score(IEnumerable<Incident> incidents)
    {
        var matches = Match(incidents);
        var ranks = matches.Where(match => match.Fault is { IsRequired: true })
            .Select(match => match.Fault.RankOfCause(match.Incident))
            .ToList();
        return new Tally(
            ranks.Count,
            matches.Count(match => match.Fault is null),
            ranks.Count(rank => rank == 0),
            ranks.Count(rank => rank is >= 0 and < 3));
    }

    private string ValueOf(string option) => Arguments.SkipWhile(word => word != option).ElementAtOrDefault(1);
}
