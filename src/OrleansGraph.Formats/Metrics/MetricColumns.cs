using System.Text;
using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>
/// The columns of a table that hold metrics, and the reading of their cells. A column that is empty in the sample, or
/// that first appears after it, is a metric unless its first filled cell is no number.
/// </summary>
internal sealed class MetricColumns
{
    private readonly Table table;
    private readonly ColumnMap roles;
    private readonly InputScan scan;
    private readonly MetricRules rules;
    private readonly ColumnChoice choice;
    private readonly List<MetricColumn> further = [];
    private readonly ValueParser parser;
    private readonly ValueParser valueParser;
    private int lateColumnsSeen;

    public MetricColumns(Table table, ColumnMap roles, InputScan scan, MetricRules rules)
    {
        this.table = table;
        this.roles = roles;
        this.scan = scan;
        this.rules = rules;
        choice = ColumnChoice.Parse(scan.Options.Columns);
        foreach (var column in UnusedColumns.Of(table, roles))
        {
            Consider(column);
        }

        parser = new ValueParser(further.SelectMany(metric => table.SampleOf(metric.Column)));
        valueParser = new ValueParser(table.SampleOf(roles[Role.Value]));
        ValueName = roles.Has(Role.Value) && !roles.Has(Role.Metric) ? NameOfValue() : null;
    }

    /// <summary>The metric of the value column. It is null if there is none, or if each row names its own.</summary>
    public string? ValueName { get; }

    /// <summary>The number of metrics beside the value column. It grows as late columns appear.</summary>
    public int Count => further.Count;

    /// <summary>Whether the rows name no metric, as far as the sample shows.</summary>
    public bool ArePlain => Count == 0 && !roles.Has(Role.Metric) && ValueName is null or SeriesName.Value;

    public static bool IsNumber(string cell) =>
        CellKinds.IsNumber(cell) || new ValueParser([cell]).TryParse(Encoding.UTF8.GetBytes(cell), out _);

    /// <summary>Whether at least half of a column's values in the sample are numbers. It may have none.</summary>
    public static bool HoldsNumbers(Table table, int column) =>
        table.SampleOf(column).Sum(cell => IsNumber(cell) ? 1 : ValueParser.IsMissing(cell) ? 0 : -1) >= 0;

    /// <summary>Whether a column is taken for a metric, if the user does not say.</summary>
    public static bool Suits(Table table, int column) =>
        table.NameOf(column) is { } name && MetricHeaders.Measures(name) && HoldsNumbers(table, column);

    public string NameOf(int metric) => further[metric].Name;

    /// <summary>Takes in the columns that have appeared up to the current row.</summary>
    public void FindLateColumns()
    {
        for (; lateColumnsSeen < table.LateColumns.Count; lateColumnsSeen++)
        {
            Consider(table.Header!.Count + lateColumnsSeen);
        }
    }

    /// <summary>For a table that seemed plain: whether the current row has a reading in a late column.</summary>
    public bool HasLateNumber()
    {
        FindLateColumns();
        return Enumerable.Range(0, Count).Any(metric => !double.IsNaN(Read(metric)));
    }

    /// <summary>The current row's number in the value column, or NaN if it is missing.</summary>
    /// <exception cref="BadRowException">The cell is neither.</exception>
    public double ReadValue()
    {
        var cell = table[roles[Role.Value]];
        if (valueParser.TryParse(cell, out var number))
        {
            return number;
        }

        var name = roles.Has(Role.Metric) ? table.Text(roles[Role.Metric]) : ValueName!;
        return name == SeriesName.Value || IsMissingOrAmbiguous(cell)
            ? valueParser.Parse(cell)
            : throw NoNumber(roles[Role.Value], name);
    }

    /// <summary>The current row's reading of a further metric, or NaN if it is missing.</summary>
    /// <exception cref="BadRowException">The cell is neither.</exception>
    public double Read(int metric)
    {
        var column = further[metric];
        var cell = table[column.Column];
        if (cell.IsEmpty || column.HoldsWords)
        {
            return double.NaN;
        }

        if (parser.TryParse(cell, out var number))
        {
            column.IsSettled = true;
            column.HasNumbers = true;
            return number;
        }

        return ReadOther(column);
    }

    /// <summary>Names the columns from which nothing was kept. Call it after the last row.</summary>
    public void NoteUnused()
    {
        FindLateColumns();
        var used = further.Where(metric => metric.HasNumbers).Select(metric => metric.Column);
        UnusedColumns.Note(
            table,
            UnusedColumns.Of(table, roles).Except(used),
            scan,
            "To read one as a metric, name it: --columns metrics=NAME.");
    }

    private static bool IsMissingOrAmbiguous(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(cell) is var text && (ValueParser.IsMissing(text) || CellKinds.IsNumber(text));

    private void Consider(int column)
    {
        var name = table.NameOf(column);
        var isChosen = choice.ChoosesMetric(column, name)
            || (name is not null && rules.Metrics.Contains(name) && choice.InfersMetric(name));
        if (!isChosen && (!choice.InfersMetric(name) || !Suits(table, column)))
        {
            return;
        }

        name = Canonical(string.IsNullOrEmpty(name) ? $"column {Words.Exact(column + 1)}" : name);
        var problem = MetricNames.ProblemWith(name) ?? (further.Exists(other => other.Name == name)
            ? $"two columns are named {Words.Quote(name)}. Give each metric its own name."
            : null);
        if (problem is null)
        {
            MetricNames.RefuseTooMany(further.Count + 1);
            further.Add(new(column, name) { IsSettled = isChosen || table.SampleOf(column).Any(IsNumber) });
        }
        else if (!rules.IsLenient)
        {
            throw new InputException($"{table.File.Name}: {problem}");
        }
    }

    private static string Canonical(string name) =>
        name.Equals(SeriesName.Value, StringComparison.OrdinalIgnoreCase) ? SeriesName.Value : name;

    private string NameOfValue()
    {
        var header = table.NameOf(roles[Role.Value]);
        if (MetricNames.ProblemWith(header) is not null || (Count == 0 && MetricHeaders.IsGeneric(header!)))
        {
            return SeriesName.Value;
        }

        var name = Canonical(header!);
        if (name != SeriesName.Value
            && rules.UnnamedValues.Contains(roles.Has(Role.Target) ? TableShape.Edges : TableShape.Vertices))
        {
            scan.Note($"The column {Words.Quote(name)} continues the graph's metric \"{SeriesName.Value}\".");
            return SeriesName.Value;
        }

        return name;
    }

    private double ReadOther(MetricColumn column)
    {
        var text = table.Text(column.Column);
        if (ValueParser.IsMissing(text))
        {
            return double.NaN;
        }

        if (!column.IsSettled && !CellKinds.IsNumber(text))
        {
            column.HoldsWords = true;
            return double.NaN;
        }

        if (!rules.IsLenient || column.Name == rules.Needed)
        {
            return CellKinds.IsNumber(text)
                ? parser.Parse(table[column.Column])
                : throw NoNumber(column.Column, column.Name);
        }

        if (!column.HasBadCells)
        {
            column.HasBadCells = true;
            scan.Note(
                $"{table.Where}: {Words.Quote(text)}, for the metric {Words.Quote(column.Name)}, is not a number. Such "
                + "cells were taken for missing readings.");
        }

        return double.NaN;
    }

    private BadRowException NoNumber(int column, string metric) => new(
        $"{Words.Quote(table.Text(column))}, for the metric {Words.Quote(metric)} in column {column + 1}, is not a "
        + "number. Mend it, or leave the cell empty if the reading is missing.");

    private sealed record MetricColumn(int Column, string Name)
    {
        /// <summary>Whether it is known to be a metric, so that a word in it is a slip.</summary>
        public bool IsSettled { get; set; }

        public bool HoldsWords { get; set; }

        public bool HasNumbers { get; set; }

        public bool HasBadCells { get; set; }
    }
}
