using System.Globalization;
using System.Text;
using CsCheck;

namespace OrleansGraph.Formats.Tests;

public class ScannerTests
{
    [Fact]
    public void Quoted_cells_come_back_as_written_across_buffer_ends() =>
        Gen.Select(
            Gen.String[Gen.Char["ab,\"\n é#"], 0, 12].Array[1, 5].Array[1, 6000],
            Gen.OneOf("\n", "\r\n", "\r")).ForAll(30, sample =>
        {
            var (rows, lineEnd) = sample;
            var text = string.Join(lineEnd, rows.Select(row => string.Join(',', row.Select(Quote))));
            var scanner = new RecordScanner(new MemoryStream(Encoding.UTF8.GetBytes(text)), "text", (byte)',');

            foreach (var row in rows)
            {
                Assert.True(scanner.Read());
                Assert.Equal(row, scanner.ToStrings());
            }

            Assert.True(!scanner.Read() || scanner.IsBlank());
        });

    [Fact]
    public void Short_numbers_equal_the_general_parser() =>
        Gen.String[Gen.Char["0123456789012345678901234567890123456789.-e"], 0, 18].ForAll(20_000, text =>
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected)
                && double.IsFinite(expected);

            Assert.Equal(isNumber, NumberText.TryParse(Encoding.UTF8.GetBytes(text), out var number));
            Assert.True(!isNumber || number == expected);
        });

    private static string Quote(string cell) =>
        cell is [_, ..] && cell.All(char.IsLetter) ? cell : $"\"{cell.Replace("\"", "\"\"")}\"";
}
