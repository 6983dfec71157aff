using System.Text;
using System.Text.Json;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace OrleansGraph.Formats;

/// <summary>A Parquet file, one row group at a time. A list is a JSON array in its cell, as in JSON Lines.</summary>
internal static class ParquetTable
{
    private const string Format = "Parquet";

    /// <summary>A row group is held whole. Writers make them of about a million rows.</summary>
    private const long MaxGroupCells = 100_000_000;

    public static Table Open(InputFile file, Stream content) =>
        new CellTable(file, content, (Format, "row"), TypedCells.Guard(Rows(file, content), file.Name, Format));

    private static IEnumerable<(long, string[])> Rows(InputFile file, Stream content)
    {
        var options = new ParquetOptions { UseDateOnlyTypeForDates = true };
        ParquetFooter.Check(content);
        var opening = Task.Run(() => ParquetReader.CreateAsync(new StrictStream(content), options));
        var reader = opening.GetAwaiter().GetResult();
        var fields = reader.Schema.GetDataFields();
        yield return (0, Array.ConvertAll(fields, NameOf));

        var (line, text) = (0L, 0L);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            CheckSize(group, fields, file, content.Length);
            var columns = Array.ConvertAll(fields, field => Cells(group, field).GetEnumerator());
            for (var row = 0; row < group.RowCount; row++)
            {
                var cells = Array.ConvertAll(columns, column =>
                    column.MoveNext() ? column.Current : throw new InvalidDataException("A column is too short."));

                // A dictionary lets a few bytes stand for any amount of text.
                Compression.CheckGrowth(file.MaxBytes, text += cells.Sum(cell => cell.Length + 1L), file);
                yield return (++line, cells);
            }

            Array.ForEach(columns, column => column.Dispose());
        }
    }

    private static string NameOf(DataField field) =>
        field.MaxRepetitionLevel > 0 ? field.Path.FirstPart ?? field.Name : string.Join('.', field.Path.ToList());

    private static void CheckSize(ParquetRowGroupReader group, DataField[] fields, InputFile file, long length)
    {
        var chunks = fields.Select(field => group.GetMetadata(field)?.MetaData).ToList();
        Compression.CheckGrowth(length, chunks.Sum(chunk => chunk?.TotalUncompressedSize ?? 0), file);
        var mostCells = Math.Min(MaxGroupCells, file.MaxBytes / sizeof(long));
        if (Math.Max(group.RowCount, chunks.Sum(chunk => chunk?.NumValues ?? 0)) > mostCells)
        {
            throw new InputException(
                $"{file.Name} has a row group of over {Words.Number(mostCells)} cells. Write it with smaller groups.");
        }
    }

    private static IEnumerable<string> Cells(ParquetRowGroupReader group, DataField field)
    {
        using var data = Task.Run(async () => await group.ReadRawColumnDataBaseAsync(field)).GetAwaiter().GetResult();
        var valueAt = (Func<int, object?>)ValuesOf((dynamic)data);
        var count = field.MaxRepetitionLevel > 0 ? data.RepetitionLevels.Length : group.RowCount;
        var (items, next) = (new List<string>(), 0);
        for (var slot = 0; slot < count; slot++)
        {
            // Only the values that are defined are stored, and a repetition level of 0 starts a row.
            var isDefined = field.MaxDefinitionLevel == 0 || data.DefinitionLevels[slot] == field.MaxDefinitionLevel;
            var text = isDefined ? TextOf(valueAt(next++), field) : "";
            if (field.MaxRepetitionLevel == 0)
            {
                yield return text;
                continue;
            }

            if (isDefined)
            {
                items.Add(text);
            }

            if (slot + 1 == count || data.RepetitionLevels[slot + 1] == 0)
            {
                yield return JsonSerializer.Serialize(items);
                items.Clear();
            }
        }
    }

    private static Func<int, object?> ValuesOf<T>(RawColumnData<T> data)
        where T : struct => index => data.Values[index];

    private static string TextOf(object? value, DataField field) => value switch
    {
        ReadOnlyMemory<byte> bytes => Encoding.UTF8.GetString(bytes.Span),
        DateTime date => TypedCells.ToText(DateTime.SpecifyKind(
            date, field is DateTimeDataField { IsAdjustedToUTC: false } ? DateTimeKind.Unspecified : DateTimeKind.Utc)),
        _ => TypedCells.ToText(value),
    };
}
