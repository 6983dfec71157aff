using System.Security.Cryptography;
using System.Text;
using CsCheck;

namespace OrleansGraph.Formats.Tests;

public class PlainRowsTests
{
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    private static readonly string[] OddNames =
    [
        "007", "0", "é", "NA", "123456789", "a-name-of-over-sixteen-bytes", "\"7\"", "\"a\nb\"", "\"a\"\"b\"", " 7",
        "#7", "%7", "8:05", "2024-03-01", new('x', 8192),
    ];

    private static readonly string[] OddNumbers = ["1.5", "-3", "1e3", "1700000000123456789", "\"4\"", "−3", "1'000"];

    private static readonly string[] BadCells = ["", "soon", "\"a\"b", "2024-02-30", "1,5", new('x', 8193)];

    [Fact]
    public void A_run_has_the_cells_and_lines_of_the_general_scan() =>
        Gen.Select(Gen.Int, Gen.OneOf(',', ' ', '\t', '#'), Gen.Int[1, 4]).ForAll(150, sample =>
        {
            var (random, delimiter, width) = (new Random(sample.Item1), sample.Item2, sample.Item3);
            var odd = "\t~ ~,~\n~\r~\r\n~#~%~!~\"~\"x\"~2024-03-01 8:05~2024-03-01 08:05~é".Split('~');
            var text = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, random.Next(4000)).Select(cell =>
                (random.Next(40) == 0 ? Pick(random, odd) : "")
                + new string('7', random.Next(90) == 0 ? random.Next(200) : random.Next(1, 3))
                + (cell % width > 0 ? $"{delimiter}" : Pick(random, LineEnds)))));
            var general = new RecordScanner(new MemoryStream(text), "", (byte)delimiter) { AllowsShortcut = false };
            var quick = new RecordScanner(new MemoryStream(text), "", (byte)delimiter);
            var run = new PlainRows();

            while (quick.Read())
            {
                Assert.True(general.Read());
                Assert.Equal((general.Line, Show(general.ToStrings())), (quick.Line, Show(quick.ToStrings())));
                quick.FindPlainRows(run, width);
                var taken = random.Next(2) == 0 ? run.Count : random.Next(run.Count + 1);
                for (var row = 0; row < taken; row++)
                {
                    var cells = Enumerable.Range(0, width).Select(at => Encoding.UTF8.GetString(run.Column(at)[row]));
                    Assert.True(general.Read() && !general.LooksLikeComment && !general.HasStrayQuote);
                    Assert.Equal(Show(general.ToStrings()), Show(cells));
                }

                quick.Skip(run, taken);
            }

            Assert.False(general.Read());
        });

    [Theory]
    [InlineData("a,b,1\nc,d,2\r\ne,f,3\rg,\"h\",4\n", ',', 3)]
    [InlineData("a b 1\nc d 2\n# e f\n", ' ', 2)]
    [InlineData("a,b,1\nc,d\n", ',', 1)]
    public void A_run_reaches_to_the_first_row_that_is_not_plain(string rows, char delimiter, int expected)
    {
        var text = new MemoryStream(Samples.Bytes($"first\n{rows}{new string('\n', 200)}"));
        var (scanner, run) = (new RecordScanner(text, "", (byte)delimiter), new PlainRows());

        scanner.Read();
        scanner.FindPlainRows(run, width: 3);

        Assert.Equal(expected, run.Count);
    }

    [Fact]
    public void Long_files_give_the_same_segments_notes_reports_and_errors_either_way() =>
        Gen.Select(Gen.Int, Gen.OneOf(",", ";", " ", "\t"), Gen.OneOf(LineEnds), Gen.Bool).ForAll(48, sample =>
        {
            var (seed, delimiter, lineEnd, skips) = sample;
            var content = Samples.Bytes(string.Join(lineEnd, Lines(new Random(seed), delimiter)));
            var options = new InputOptions { SkipBadRows = skips };

            var expected = Read(content, options, threads: 1, quick: false);

            Assert.Equal(expected, Read(content, options, threads: 1, quick: true));
            Assert.Equal(expected, Read(content, options, threads: 3, quick: true));
        });

    [Fact]
    public void Cancellation_stops_a_long_run_at_the_next_report()
    {
        var content = Samples.Bytes(string.Concat(Enumerable.Repeat("a,b,1\n", 100_000)));
        using var source = new CancellationTokenSource();
        var reports = new Reports(source.Cancel);
        var file = new InputFile("input", () => new MemoryStream(content));

        Assert.Throws<OperationCanceledException>(() => EdgeListReader.Read(new([file], new(), reports, source.Token)));
        Assert.Single(reports.Seen);
    }

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];

    private static string Show(IEnumerable<string> cells) => string.Join('|', cells);

    /// <summary>Mostly plain rows. Odd ones start after the sample, and bad ones after the quick way has.</summary>
    private static IEnumerable<string> Lines(Random random, string delimiter)
    {
        var header = Pick(random, ["source target time", "time id target source value", "source target"]).Split(' ');
        var (rarity, timeStyle) = (random.Next(2) == 0 ? 30 : 3000, random.Next(3));
        var count = random.Next(4) == 0 ? 45_000 : 9000;
        yield return string.Join(delimiter, header);
        for (var row = 0; row < count; row++)
        {
            var cells = Array.ConvertAll(header, role => role switch
            {
                "time" when timeStyle == 0 => $"2024-03-{1 + (row % 28):00}T08:00",
                "time" => $"{(timeStyle == 1 ? 1_700_000_000 : 0) + row}",
                _ => $"{random.Next(3000)}",
            });
            var column = random.Next(cells.Length);
            var isName = header[column] is "source" or "target";
            var oddity = row > 600 && random.Next(rarity) == 0 ? random.Next(row > 6000 ? 12 : 7) : -1;
            cells[column] = oddity switch
            {
                >= 0 and < 4 when isName => Pick(random, OddNames),
                >= 0 and < 4 when timeStyle > 0 => Pick(random, OddNumbers),
                7 or 8 => Pick(random, BadCells),
                _ => cells[column],
            };
            yield return oddity switch
            {
                4 => Pick(random, ["", "# a comment", "% 1 2"]),
                5 => string.Join(delimiter, cells) + delimiter,
                6 => string.Join(delimiter + " ", cells),
                9 => string.Join(delimiter, header),
                10 => string.Join(delimiter, cells[1..]),
                11 => string.Join(delimiter, cells.Append("more")),
                _ => string.Join(delimiter, cells),
            };
        }
    }

    private static List<object> Read(byte[] content, InputOptions options, int threads, bool quick)
    {
        var file = new InputFile("input", () => new MemoryStream(content));
        var reports = new Reports(() => { });
        var scan = new InputScan([file], options, reports) { Threads = threads, AllowsShortcuts = quick };
        List<object> outcome;
        try
        {
            var segments = EdgeListReader.Read(scan).Encode();
            outcome = [.. segments.Select(segment => Convert.ToHexString(SHA256.HashData(segment.Bytes)))];
        }
        catch (InputException failure)
        {
            outcome = [failure.Message];
        }

        var dataset = scan.Finish();
        return [.. outcome, dataset.Report, .. dataset.Notes, .. reports.Seen];
    }

    private sealed class Reports(Action onReport) : IProgress<WorkProgress>
    {
        public List<WorkProgress> Seen { get; } = [];

        public void Report(WorkProgress value)
        {
            Seen.Add(value);
            onReport();
        }
    }
}
