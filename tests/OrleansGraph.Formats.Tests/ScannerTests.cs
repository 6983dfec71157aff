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
    public void The_quick_scan_equals_the_general_one() =>
        Gen.Select(
            Gen.OneOf("a~a~b7~é~,~,~ ~\t~\n~\n~\r\n~#~!~\"x\"~2024-03-01~8:05".Split('~')).Array[0, 300],
            Gen.OneOf(',', ' ', '\t')).ForAll(500, sample =>
            {
                Assert.Equal(Scan(quick: false), Scan(quick: true));

                IEnumerable<string> Scan(bool quick)
                {
                    var text = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(sample.Item1)));
                    var scanner = new RecordScanner(text, "text", (byte)sample.Item2) { AllowsShortcut = quick };
                    while (scanner.Read())
                    {
                        yield return string.Join('|', [scanner.Line, scanner.LooksLikeComment, .. scanner.ToStrings()]);
                    }
                }
            });

    [Fact]
    public void A_long_file_is_the_same_graph_on_one_thread_and_on_three()
    {
        var rows = Enumerable.Range(0, 100_000)
            .Select(row => $"n{row % 601},a-long-name-for-vertex-{row % 17},{row % 9}");
        var file = new InputFile("text", () => new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', rows))));
        var expected = TemporalGraph.FromEvents(
            rows.Select(row => row.Split(',')).Select(cells => (new Edge(cells[0], cells[1]), double.Parse(cells[2]))));

        Assert.All([1, 3], threads =>
        {
            var dataset = EdgeListReader.Read(new([file], new()) { Threads = threads });
            Assert.Equal(expected.Show(), TemporalGraph.From(dataset, default).Show());
        });
    }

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
