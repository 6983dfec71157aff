namespace OrleansGraph.Formats;

/// <summary>What the caller of <see cref="MetricsReader"/> knows of the input, and wants of it.</summary>
internal sealed record MetricRules
{
    /// <summary>The names in the network, which help to tell a header from data.</summary>
    public IReadOnlySet<string> Known { get; init; } = new HashSet<string>();

    /// <summary>What a table is taken for if its columns could be either edges or readings at vertices.</summary>
    public InputKind? Expected { get; init; }

    /// <summary>Whether rows with an unnamed value are held as metrics too, which takes far less memory.</summary>
    public bool Packs { get; init; }

    /// <summary>Whether a table's value column is the unnamed value, whatever its header says.</summary>
    public bool UnnamedValues { get; init; }

    /// <summary>
    /// Whether a cell that is no number is only noted, unless it is in the value column or that of
    /// <see cref="Needed"/>. Otherwise it makes a bad row.
    /// </summary>
    public bool IsLenient { get; init; }

    /// <summary>The one metric that will be analysed, if that is known.</summary>
    public string? Needed { get; init; }
}
