using static OrleansGraph.Formats.Tests.Samples;

namespace OrleansGraph.Formats.Tests;

public class DateTests
{
    private static readonly InputOptions ByMinute = new() { Step = Step.Parse("1m") };

    [Theory]
    [InlineData("2024-03-13T20:05:00")]
    [InlineData("2024-03-13 21:05:59.999999999+01:00")]
    [InlineData("2024/3/13 20:05 UTC")]
    [InlineData("2024.03.13 20:05")]
    [InlineData("20240313T200500Z")]
    [InlineData("20240313200500")]
    [InlineData("13/03/2024 20:05")]
    [InlineData("3/13/24 8:05 PM")]
    [InlineData("13.3.2024 20:05:00")]
    [InlineData("13-Mar-24 20:05")]
    [InlineData("March 13th, 2024 at 8:05 p.m.")]
    [InlineData("Wed, 13 Mar 2024 15:05:00 -0500")]
    [InlineData("Wed Mar 13 20:05:00 +0000 2024")]
    [InlineData("13/Mar/2024:20:05:00 +0000")]
    [InlineData("1710360300")]
    [InlineData("1710360359999999999")]
    [InlineData("45364.836805556")]
    [InlineData("45364,836805556")]
    public void The_usual_ways_to_write_a_time_all_give_it(string time) =>
        Assert.Equal("2024-03-13T20:05:00Z", Read($"source;target;time\na;b;{time}\n", ByMinute).Summary.Start);

    [Theory]
    [InlineData("date,time,source,target\n2024-03-13,20:05,a,b\n")]
    [InlineData("a,b,13/03/2024,8:05 PM\n")]
    [InlineData("time source target\n2024-03-13 20:05:00 a b\n")]
    public void A_date_and_its_time_of_day_are_read_as_one(string text)
    {
        var graph = Read(text, ByMinute);

        Assert.Equal(("a-b 1", "2024-03-13T20:05:00Z"), (graph.Show(), graph.Summary.Start));
    }

    [Theory]
    [InlineData("13/02/2024", "2024-02-01")]
    [InlineData("02/13/2024", "2024-01-02")]
    public void One_date_far_down_the_file_settles_the_order_for_all(string telling, string start)
    {
        var text =
            "source,target,date\n" + string.Concat(Enumerable.Repeat("a,b,01/02/2024\n", 9000)) + $"a,b,{telling}";

        Assert.StartsWith(start, Read(text, new() { Step = Step.Parse("1d") }).Summary.Start);
    }

    [Fact]
    public void Dates_that_never_settle_the_order_need_the_option()
    {
        const string Text = "source,target,date\na,b,01/02/2024\n";

        Assert.Contains("--date-order", Assert.Throws<InputException>(() => Read(Text)).Message);
        Assert.StartsWith("2024-01-02", Read(Text, new() { DateOrder = DateOrder.MonthFirst }).Summary.Start);
    }

    [Theory]
    [InlineData("13/02/2024", "02/14/2024", "order of the others")]
    [InlineData("2024-02-13", "2023-02-29", "not a time")]
    [InlineData("2024-02-13", "2024-02-13 08:00 EST", "not a time")]
    [InlineData("2024-02-13", "2024-02-13 13:00 PM", "not a time")]
    [InlineData("2024-02-13", "17", "plain number among dates")]
    public void A_time_that_could_only_be_guessed_is_refused(string good, string bad, string cause)
    {
        var failure =
            Assert.Throws<InputException>(() => Read($"source,target,time\na,b,{good}\na,b,{good}\na,b,{bad}"));

        Assert.Contains("line 4", failure.Message);
        Assert.Contains(cause, failure.Message);
    }

    [Theory]
    [InlineData("2024-10-27 02:30", "2024-10-27T02:30:00+02:00")]
    [InlineData("2024-10-27 02:30+01:00", "2024-10-27T02:30:00+01:00")]
    [InlineData("2024-03-31 02:30", "2024-03-31T03:30:00+02:00")]
    [InlineData("45474.5", "2024-07-01T12:00:00+02:00")]
    public void Local_times_follow_daylight_saving(string time, string instant) =>
        Assert.Equal(instant, Read($"a,b,{time}", ByMinute with { TimeZone = "Europe/Berlin" }).Summary.Start);

    [Fact]
    public void Whole_numbers_are_spreadsheet_dates_only_if_something_suggests_it()
    {
        const string Text = "source,target,time\na,b,45364\n";

        Assert.Equal("45364", Read(Text).Summary.Start);
        Assert.StartsWith("2024-03-13", Read(Text.Replace("time", "date")).Summary.Start);
        Assert.StartsWith("2024-03-13", Read(Text, new() { Step = Step.Parse("1d") }).Summary.Start);
    }

    [Fact]
    public void A_pattern_reads_any_other_form() =>
        Assert.Equal(
            "2024-03-13T20:05:00Z",
            Read("u,v,t\na,b,20h05 13|03|2024", ByMinute with { TimeFormat = "HH'h'mm dd|MM|yyyy" }).Summary.Start);
}
