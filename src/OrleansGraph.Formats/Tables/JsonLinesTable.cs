using System.Text;
using System.Text.Json;

namespace OrleansGraph.Formats;

/// <summary>
/// One JSON object a line. The header is the fields of the first lines, and others are late columns. A number keeps its
/// digits as written, null is an empty cell, and an array or object is its JSON text.
/// </summary>
internal sealed class JsonLinesTable : Table
{
    private const int SampleBytes = 1 << 20;
    private const int MostFields = 10_000;

    private readonly PeekStream text;
    private readonly List<byte[]> fields = [];
    private readonly List<string> lateFields = [];
    private readonly InputScan scan;
    private readonly LineScanner lines;
    private Range[] cells = [];
    private byte[] content = new byte[1024];

    public JsonLinesTable(InputFile file, PeekStream text, InputScan scan)
        : base(file)
    {
        this.text = text;
        this.scan = scan;
        var head = text.Peek(SampleBytes);
        head = head.Span.Contains((byte)'\n') ? head : text.Peek(TextWindow.MaxRecordBytes);
        Sample = ReadSample(new LineScanner(new MemoryStream(head.ToArray()), file.Name));
        Header = fields.ConvertAll(field => Encoding.UTF8.GetString(field));
        lines = new LineScanner(text, file.Name);
        if (fields.Count == 0)
        {
            throw new InputException(
                $"{file.Name} starts like JSON, but no line is a whole object. Write one object a line (JSON Lines).");
        }
    }

    public override string Description => "JSON Lines";

    public override string Where => lines.Where;

    public override int Count => cells.Length - lateFields.Count;

    public override IReadOnlyList<string> LateColumns => lateFields;

    public override ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)cells.Length ? content.AsSpan(cells[column]) : default;

    public override bool Read() => Read(lines);

    public override void Dispose() => text.Dispose();

    private List<string[]> ReadSample(LineScanner head)
    {
        var sample = new List<string[]>();
        while (head.Number < SampleRows)
        {
            try
            {
                if (!Read(head))
                {
                    break;
                }

                sample.Add([.. Enumerable.Range(0, Count).Select(Text)]);
            }
            catch (BadRowException)
            {
                // The line is cut off by the sample, or will be reported when it is read.
            }
        }

        return sample;
    }

    private bool Read(LineScanner source)
    {
        while (source.Read())
        {
            if (source.Line.TrimStart(" \t"u8) is not ([] or [(byte)'#', ..] or [(byte)'/', (byte)'/', ..]))
            {
                Parse(source.Line.IndexOf("NaN"u8) < 0 ? source.Line : WithoutNaN(source.Line));
                return true;
            }
        }

        return false;
    }

    private void Parse(ReadOnlySpan<byte> line)
    {
        content = content.Length < line.Length ? new byte[2 * line.Length] : content;
        Array.Clear(cells);
        var reader = new Utf8JsonReader(line, new JsonReaderOptions { AllowTrailingCommas = true });
        var used = 0;
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new BadRowException("the line is not a JSON object. Write one object a line.");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var column = ColumnOf(ref reader);
                var length = CopyValue(ref reader, line, content.AsSpan(used));
                if (column >= 0)
                {
                    cells[column] = used..(used += length);
                }
            }

            // This throws if anything follows the object.
            reader.Read();
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new BadRowException(
                $"the line is not valid JSON, or nests over 64 deep, near byte {reader.BytesConsumed + 1}. Mend it.");
        }
    }

    /// <summary>
    /// Python writes a missing number as a bare NaN, which JSON does not allow. It becomes an empty cell.
    /// </summary>
    private static byte[] WithoutNaN(ReadOnlySpan<byte> line)
    {
        var copy = line.ToArray();
        var inString = false;
        for (var at = 0; at < copy.Length; at += inString && line[at] == '\\' ? 2 : 1)
        {
            inString ^= line[at] == '"';
            if (!inString && line[at..].StartsWith("NaN"u8))
            {
                "\"\" "u8.CopyTo(copy.AsSpan(at));
            }
        }

        return copy;
    }

    private static int CopyValue(ref Utf8JsonReader reader, ReadOnlySpan<byte> line, Span<byte> destination)
    {
        reader.Read();
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
        {
            return reader.TokenType == JsonTokenType.Null ? 0 : reader.CopyString(destination);
        }

        var start = (int)reader.TokenStartIndex;
        reader.Skip();
        line[start..(int)reader.BytesConsumed].CopyTo(destination);
        return (int)reader.BytesConsumed - start;
    }

    private int ColumnOf(ref Utf8JsonReader reader)
    {
        for (var column = 0; column < fields.Count; column++)
        {
            if (reader.ValueTextEquals(fields[column]))
            {
                return column;
            }
        }

        if (fields.Count == MostFields)
        {
            scan.NoteLoss($"Skipped all but the first {Words.Number(MostFields)} distinct fields.");
            return -1;
        }

        var name = reader.GetString()!;
        if (Header is not null)
        {
            lateFields.Add(name);
        }

        fields.Add(Encoding.UTF8.GetBytes(name));
        Array.Resize(ref cells, fields.Count);
        return fields.Count - 1;
    }
}
