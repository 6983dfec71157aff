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

        Require(axis, season);
        var clock = axis.Clock!;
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
            return (day * HoursPerDay) + (IsByHour(season) ? start.Hour : 0);
        }
    }

    /// <exception cref="InputException">The snapshots have no dates, or are too long for the season.</exception>
    public static void Require(TimeAxis axis, Season season)
    {
        if (season == Season.None)
        {
            return;
        }

        var option = $"--season {ModelJson.NameOf(season)}";
        if (axis.Clock is null)
        {
            throw new InputException(
                $"{option} needs dates, and the input has none. Give them with --start and --step.");
        }

        if (IsByHour(season) ? axis.Step.Length >= WallClock.Day : axis.Step.Length > WallClock.Day)
        {
            throw new InputException($"{option} cannot tell snapshots of {axis.Step} apart. Use a shorter --step.");
        }
    }

    private static bool IsByHour(Season season) =>
        season is Season.TimeOfDay or Season.TimeOfDayAndWeekend or Season.TimeOfWeek;
}
