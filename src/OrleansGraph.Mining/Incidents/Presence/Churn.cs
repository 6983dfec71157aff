using System.Numerics;
using MemoryPack;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// How a graph's items usually come and go. The chance that one goes depends on how long it has been there, so the
/// loss of a steady link weighs more than that of one that flickers.
/// </summary>
[MemoryPackable]
internal sealed partial class Churn
{
    /// <summary>Items are alike from this age on. Younger ones are classed by powers of two.</summary>
    public const int OldAge = 32;

    private const int Classes = 6;
    private const double Fading = 0.999;

    /// <summary>After so many snapshots, incidents can be told from the churn and kept out of it.</summary>
    private const int LeastHistory = 4;

    [MemoryPackIgnore]
    public bool IsKnown => Snapshots == LeastHistory;

    /// <summary>The weight of the heaviest region of losses in each snapshot.</summary>
    public Yardstick Losses { get; init; } = new();

    /// <summary>The same for gains.</summary>
    public Yardstick Gains { get; init; } = new();

    /// <summary>The weight of all losses in each snapshot.</summary>
    public Yardstick AllLosses { get; init; } = new();

    /// <summary>The items present in each snapshot.</summary>
    public Yardstick Rows { get; init; } = new();

    [MemoryPackInclude]
    private int Snapshots { get; set; }

    [MemoryPackInclude]
    private double[] Exposed { get; init; } = new double[Classes];

    [MemoryPackInclude]
    private double[] Lost { get; init; } = new double[Classes];

    [MemoryPackInclude]
    private double Gained { get; set; }

    /// <summary>The share of the items that go in a snapshot.</summary>
    [MemoryPackIgnore]
    public double LossRate => (Lost.Sum() + 0.5) / (Exposed.Sum() + 1);

    /// <summary>The items that come in a snapshot, for each that is there.</summary>
    [MemoryPackIgnore]
    public double GainRate => Math.Min(1, (Gained + 0.5) / (Exposed.Sum() + 1));

    /// <summary>The evidence of one new item. Even where most are new, very many at once are news.</summary>
    [MemoryPackIgnore]
    public double GainWeight => Math.Max(0.25, -Math.Log(GainRate) - 1);

    /// <summary>Whether items mostly come and go, as the edges of messages do, and do not stay, as cables do.</summary>
    [MemoryPackIgnore]
    public bool AreFleeting => LossRate > 0.2;

    public static int ClassOf(int age) => BitOperations.Log2((uint)Math.Clamp(age, 1, OldAge));

    /// <summary>
    /// The evidence of one loss in each class of age. No class is taken to be frailer than a younger.
    /// </summary>
    public double[] LossWeights()
    {
        var weights = new double[Classes];
        for (var age = 0; age < Classes; age++)
        {
            var own = -Math.Log((Lost[age] + 0.5) / (Exposed[age] + 1)) - 1;
            weights[age] = Math.Max(own, age == 0 ? 0 : weights[age - 1]);
        }

        return weights;
    }

    /// <summary>Begins a snapshot, in which so many items of each age could go.</summary>
    public void Expose(IEnumerable<(int Age, int Count)> cohorts)
    {
        Snapshots += Snapshots < LeastHistory ? 1 : 0;
        Gained *= Fading;
        for (var age = 0; age < Classes; age++)
        {
            Exposed[age] *= Fading;
            Lost[age] *= Fading;
        }

        foreach (var (age, count) in cohorts)
        {
            Exposed[ClassOf(age)] += count;
        }
    }

    public void CountLoss(int age, double weight) => Lost[ClassOf(age)] += weight;

    public void CountGains(double count) => Gained += count;
}
