using CsCheck;

namespace OrleansGraph.Model.Tests;

public class TimeRulesTests
{
    [Theory]
    [InlineData("1d", "2024-03-01T23:59:59Z", "2024-03-01T00:00:00Z", "2024-03-02T00:00:00Z")]
    [InlineData("5m", "2024-03-01T08:07:00Z", "2024-03-01T08:05:00Z", "2024-03-01T08:10:00Z")]
    [InlineData("1w", "2024-03-03T12:00:00Z", "2024-02-26T00:00:00Z", "2024-03-04T00:00:00Z")]
    [InlineData("1mo", "2024-02-29T12:00:00Z", "2024-02-01T00:00:00Z", "2024-03-01T00:00:00Z")]
    [InlineData("3mo", "2024-05-15T00:00:00Z", "2024-04-01T00:00:00Z", "2024-07-01T00:00:00Z")]
    [InlineData("1y", "1960-05-15T00:00:00Z", "1960-01-01T00:00:00Z", "1961-01-01T00:00:00Z")]
    public void Snapshots_follow_the_calendar(string step, string time, string start, string end)
    {
        var axis = Dates(new() { Step = Step.Parse(step) }, time).Axis;

        Assert.Equal((1, start, end), (axis.Count, axis.StartOf(0), axis.EndOf(0)));
    }

    [Fact]
    public void A_boundary_belongs_to_the_later_snapshot_and_empty_ones_are_kept()
    {
        var axis = Dates(new() { Step = Step.Parse("1d") }, "2024-03-01T10:00", "2024-03-04T00:00").Axis;

        Assert.Equal((4, "2024-03-04T00:00:00Z"), (axis.Count, axis.StartOf(3)));
    }

    [Theory]
    [InlineData("2024-03-31", "1h", 23)]
    [InlineData("2024-10-27", "1h", 25)]
    [InlineData("2024-03-31", "6h", 4)]
    [InlineData("2024-10-27", "1d", 1)]
    public void A_day_on_which_the_clock_changes_has_its_true_length(string day, string step, int snapshots)
    {
        var options = new InputOptions { Step = Step.Parse(step), TimeZone = "Europe/Berlin" };

        var axis = Dates(options, day + " 00:00", day + " 23:59").Axis;

        Assert.Equal(snapshots, axis.Count);
        Assert.StartsWith(day + "T00:00:00+0", axis.StartOf(0));
        Assert.Contains("T00:00:00+0", axis.EndOf(snapshots - 1));
    }

    [Fact]
    public void Hours_follow_a_zone_with_a_half_hour_offset() =>
        Assert.Equal(
            "2024-03-01T08:00:00+05:30",
            Dates(new() { Step = Step.Parse("1h"), TimeZone = "Asia/Kolkata" }, "2024-03-01 08:45").Axis.StartOf(0));

    [Theory]
    [InlineData(1_709_280_000)]
    [InlineData(1_709_280_000e3)]
    [InlineData(1_709_280_000e6)]
    [InlineData(1_709_280_000e9)]
    public void The_unit_of_an_epoch_time_is_told_from_its_size(double time) =>
        Assert.Equal("2024-03-01T08:00:00Z", Numbers(new() { Step = Step.Parse("1h") }, time).Axis.StartOf(0));

    [Fact]
    public void Small_whole_numbers_are_snapshots_as_they_stand()
    {
        var axis = Numbers(new(), 2005, 2013).Axis;

        Assert.Equal((9, "2005", "2014"), (axis.Count, axis.StartOf(0), axis.EndOf(8)));
    }

    [Fact]
    public void A_step_with_a_unit_reads_plain_numbers_as_seconds_and_invents_no_dates()
    {
        var axis = Numbers(new() { Step = Step.Parse("1h") }, 31_220, 40_000).Axis;

        Assert.Equal((4, "28800"), (axis.Count, axis.StartOf(0)));
    }

    [Fact]
    public void A_decimal_step_cuts_where_the_file_would() =>
        Assert.Equal(3, Numbers(new() { Step = Step.Parse("0.1") }, 0, 0.3).SnapshotOf(0.3));

    [Theory]
    [InlineData(300, 2016, "5m")]
    [InlineData(86_400, 700, "1d")]
    [InlineData(86_400, 3, "1d")]
    [InlineData(7, 50_000, "30m")]
    public void A_series_keeps_its_rhythm_and_a_stream_gets_a_round_step(int gap, int count, string step)
    {
        var timeline = Numbers(new(), [.. Enumerable.Range(0, count).Select(index => 1.7e9 + (index * gap))]);

        Assert.Equal(step, timeline.Axis.Step.ToString());
        Assert.Contains(timeline.Notes, note => note.Contains($"step of {step}"));
    }

    [Fact]
    public void Start_dates_files_that_have_no_times()
    {
        var axis = Timeline.OfPositions(3, new() { Start = "2024-01-31", Step = Step.Parse("1mo") }).Axis;

        Assert.Equal("2024-02-29T00:00:00Z", axis.StartOf(1));
    }

    [Fact]
    public void From_and_to_are_half_open_and_renumber_the_snapshots()
    {
        var timeline = Timeline.OfPositions(10, new() { From = "3", To = "5" });

        Assert.Equal([-1, 0, 1, -1], new double[] { 2, 3, 4, 5 }.Select(timeline.SnapshotOf));
    }

    [Fact]
    public void A_stray_date_is_named_with_the_option_that_leaves_it_out()
    {
        string[] times = ["1979-12-31", .. Enumerable.Range(0, 100).Select(day => $"2001-05-{(day % 28) + 1}")];

        var warning = Assert.Single(Dates(new(), times).Warnings);
        var refusal = Assert.Throws<InputException>(() => Dates(new() { Step = Step.Parse("1s") }, times));

        Assert.Contains("--from 2001-05-01", warning);
        Assert.Contains(warning, refusal.Message);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-1d")]
    [InlineData("1.5d")]
    [InlineData("5 parsecs")]
    [InlineData("")]
    public void A_bad_step_is_refused(string step) =>
        Assert.Contains("--step", Assert.Throws<InputException>(() => Step.Parse(step)).Message);

    [Fact]
    public void Iso_times_agree_with_the_framework() =>
        Gen.Select(Gen.Long[-2_000_000_000_000, 4_000_000_000_000], Gen.Int[-48, 56]).ForAll(500, pair =>
        {
            var time = DateTimeOffset.FromUnixTimeMilliseconds(pair.Item1)
                .ToOffset(TimeSpan.FromMinutes(15 * pair.Item2));

            Assert.True(IsoTime.TryParse(time.ToString("O"), WallClock.Utc, out var seconds));
            Assert.Equal(pair.Item1 / 1000.0, seconds, 1e-5);
        });

    [Fact]
    public void Every_time_lies_within_its_snapshot() =>
        Gen.Select(
            Gen.OneOf("7m", "1h", "90m", "6h", "1d", "3d", "1w", "1mo", "1y"),
            Gen.OneOf("UTC", "America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia", "-03:30"),
            Gen.Double[1.30e9, 1.33e9].Array[1, 30]).ForAll(100, sample =>
        {
            var timeline = Numbers(new() { Step = Step.Parse(sample.Item1), TimeZone = sample.Item2 }, sample.Item3);

            Assert.All(sample.Item3, time => Assert.InRange(
                time,
                timeline.Axis.Boundary(timeline.SnapshotOf(time)),
                Math.BitDecrement(timeline.Axis.Boundary(timeline.SnapshotOf(time) + 1))));
        });

    private static Timeline Numbers(InputOptions options, params double[] times) =>
        Timeline.Of(TimeKind.Number, [times], options);

    private static Timeline Dates(InputOptions options, params string[] times) => Timeline.Of(
        TimeKind.Date,
        [Array.ConvertAll(times, time => TimeScale.ParseDate("time", time, WallClock.Of(options.TimeZone)))],
        options);
}
