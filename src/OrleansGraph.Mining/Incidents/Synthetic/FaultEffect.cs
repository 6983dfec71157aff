namespace OrleansGraph.Mining.Incidents;

/// <summary>What a fault does to its own service in one snapshot.</summary>
internal sealed record FaultEffect
{
    public static FaultEffect None { get; } = new();

    /// <summary>The CPU that is used whatever the load, in percent.</summary>
    public double LeastCpu { get; private init; }

    /// <summary>The milliseconds that are added to each request.</summary>
    public double Delay { get; private init; }

    /// <summary>The further share of requests that fail.</summary>
    public double ErrorRate { get; private init; }

    /// <summary>The memory in use, as a multiple of the usual.</summary>
    public double MemoryFactor { get; private init; } = 1;

    public bool IsCutOff { get; private init; }

    /// <summary>A fault sets in during its first snapshot, which so shows half of it. A leak grows evenly.</summary>
    public static FaultEffect Of(PlantedFault fault, int snapshot)
    {
        var onset = snapshot == fault.First ? 0.5 : 1;
        var progress = (snapshot - fault.First + 1.0) / (fault.Last - fault.First + 1);
        return fault.Kind switch
        {
            FaultKind.Cpu => new() { LeastCpu = onset * Between(92, 99) },
            FaultKind.Slow => new() { Delay = onset * Between(150, 900) },
            FaultKind.Errors => new() { ErrorRate = onset * Between(0.1, 0.45) },
            FaultKind.Links => new() { IsCutOff = true },
            FaultKind.Leak => new()
            {
                MemoryFactor = 1 + (progress * Between(0.8, 2)),
                Delay = Math.Pow(progress, 3) * Between(20, 60),
            },
            _ => None,
        };

        double Between(double weakest, double strongest) => double.Lerp(weakest, strongest, fault.Strength);
    }
}
