using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>Groups the snapshots whose readings are comparable (section 3.1), by the clock of the time zone.</summary>
internal static class Seasons
{
    private const int HoursPerDay = 24;

    /// <summary>The snapshots of each season, ascending.</summary>
    public static int[][] Of(TimeAxis axis, Season season)
    {
        var snapshots = Enumerable.Range(0, axis.Count);
        if (season == Season.None)
        {
            return [[.. snapshots]];
        }

        var option = $"--season {ModelJson.NameOf(season)}";
        var clock = axis.Clock ?? throw new InputException(
            $"{option} needs dates, and the input has none. Give them with --start and --step.");
        var byHour = season is Season.TimeOfDay or Season.TimeOfDayAndWeekend or Season.TimeOfWeek;
        if (byHour ? axis.Step.Length >= WallClock.Day : axis.Step.Length > WallClock.Day)
        {
            throw new InputException($"{option} cannot tell snapshots of {axis.Step} apart. Use a shorter --step.");
        }

        return [.. snapshots.GroupBy(KeyOf).Select(group => group.ToArray())];

        int KeyOf(int snapshot)
        {
            var start = WallClock.DateOf(clock.ToLocal(axis.Boundary(snapshot)));
            var day = season switch
            {
                Season.TimeOfDay => 0,
                Season.DayOfWeek or Season.TimeOfWeek => (int)start.DayOfWeek,
                _ => start.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 1 : 0,
            };
            return (day * HoursPerDay) + (byHour ? start.Hour : 0);
        }
    }
}
