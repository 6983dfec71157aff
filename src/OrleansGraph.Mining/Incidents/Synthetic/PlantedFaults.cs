namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The plan of a shop's recording. After a calm start, each fault has an equal stretch of time, in which it happens at
/// a random moment and service. The kinds take turns. A leak that comes last is still going on at the end.
/// </summary>
internal sealed record PlantedFaults
{
    /// <summary>The snapshots before the first fault's stretch.</summary>
    private const int Calm = 60;

    /// <summary>A fault and the calm after it need so many snapshots.</summary>
    private const int LeastStretch = 30;

    private const int LeastPause = 12;
    private const int MostServices = 100_000;

    /// <summary>Monday, 2 March 2026, at 08:00 UTC.</summary>
    private static readonly double Start = new DateTimeOffset(2026, 3, 2, 8, 0, 0, default).ToUnixTimeSeconds();

    public int Services { get; init; } = 14;

    public int Snapshots { get; init; } = 480;

    public int Faults { get; init; } = 6;

    /// <summary>The length of a snapshot, in whole seconds up to an hour.</summary>
    public Step Step { get; init; } = Step.Parse("1m");

    /// <summary>Whether traffic is high in the afternoon and low at night.</summary>
    public bool Daily { get; init; }

    /// <exception cref="InputException">A size is out of range, or the faults do not fit the snapshots.</exception>
    public ShopRecording Record(int seed)
    {
        Check();
        var shop = new Shop(Services);
        var boundaries = Enumerable.Range(0, Snapshots + 1).Select(snapshot => Start + (snapshot * Step.Length));
        var axis = new TimeAxis([.. boundaries], Step, WallClock.Utc);
        var random = new SeededRandom(seed);
        var faults = Enumerable.Range(0, Faults).Select(number => Plant(number, shop, axis, random)).ToList();
        return new ShopRecording(shop, axis, faults, Daily, seed);
    }

    /// <summary>A service that has callers. To be cut off, it has three links if any such service does.</summary>
    private static string Victim(FaultKind kind, Shop shop, SeededRandom random)
    {
        var called = Enumerable.Range(0, shop.Services.Count).Where(service => shop.CallsTo(service).Any()).ToList();
        var leastLinks = kind == FaultKind.Links ? Math.Min(3, called.Max(LinksOf)) : 1;
        called.RemoveAll(service => LinksOf(service) < leastLinks);
        return shop.Services[called[random.Next(called.Count)]].Name;

        int LinksOf(int service) => shop.CallsTo(service).Count() + shop.CallsFrom(service).Count();
    }

    private PlantedFault Plant(int number, Shop shop, TimeAxis axis, SeededRandom random)
    {
        var kinds = Enum.GetValues<FaultKind>();
        var kind = kinds[number % kinds.Length];
        var duration = kind switch
        {
            FaultKind.Gap => random.Between(3, 5),
            FaultKind.Leak => random.Between(14, LeastStretch - LeastPause),
            _ => random.Between(5, 10),
        };
        var stretch = (Snapshots - Calm) / Faults;
        var isOngoing = kind == FaultKind.Leak && number == Faults - 1;
        var first = isOngoing
            ? Snapshots - duration
            : Calm + (number * stretch) + random.Between(0, stretch - duration - LeastPause);
        var last = first + duration - 1;
        var service = kind == FaultKind.Gap ? null : Victim(kind, shop, random);
        var strength = Math.Round(random.NextDouble(), 2);
        return new PlantedFault(kind, service, first, last, axis.StartOf(first), axis.EndOf(last), isOngoing, strength);
    }

    private void Check()
    {
        const int Longest = TimeAxis.MaxSnapshots;
        InputException.ThrowUnless(
            Services is >= 2 and <= MostServices, "--services", $"from 2 to {MostServices}", Services);
        InputException.ThrowUnless(Snapshots is >= 1 and <= Longest, "--snapshots", $"from 1 to {Longest}", Snapshots);
        InputException.ThrowUnless(
            Step is { HasUnit: true, Length: <= 3600 } && double.IsInteger(Step.Length),
            "--step",
            "whole seconds from 1s to 1h",
            Step);
        var most = Math.Max(0, Snapshots - Calm) / LeastStretch;
        InputException.ThrowUnless(
            Faults >= 0 && Faults <= most, "--faults", $"from 0 to {most} for this --snapshots", Faults);
    }
}
