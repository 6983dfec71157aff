using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// The file of <c>--coordinates</c>: a vertex with its longitude and latitude, or its x and y. The header names the
/// columns, or else there are just those three.
/// </summary>
internal static class CoordinatesReader
{
    private const double Largest = 1e15;

    private static readonly string[] VertexNames = ["id", "name", "station", "stationid", "label"];
    private static readonly string[] Longitudes = ["longitude", "lon", "lng", "long"];
    private static readonly string[] Latitudes = ["latitude", "lat"];

    public static Coordinates Read(InputFile file, InputScan graph)
    {
        var scan = graph.Aside(file);
        using var table = Table.Open(file, scan);
        var header = table.Header ?? table.Sample.Take(1).FirstOrDefault(row => Named(row) is not null);
        var columns = (header is null ? null : Named(header)) ?? ByPosition(table);
        var numbers = new ValueParser(
            table.Sample.SelectMany(row => row.Where((_, column) => column == columns.X || column == columns.Y)));
        var coordinates = new Coordinates { AreDegrees = columns.AreDegrees };
        var unplaced = 0;
        scan.ForEveryRow(table, () =>
        {
            if (header is null || !Enumerable.Range(0, table.Count).Select(table.Text).SequenceEqual(header))
            {
                unplaced += Add(table, columns, numbers, coordinates) ? 0 : 1;
            }
        });
        if (coordinates.Places.Count == 0)
        {
            throw Unusable(file);
        }

        graph.Note(
            $"Read --coordinates as {(columns.AreDegrees ? "the longitude and latitude" : "x and y")} of "
            + Words.Count(coordinates.Places.Count, "vertex", "vertices")
            + (unplaced == 0 ? "." : $", and left out {Words.Count(unplaced, "row")} without them."));
        foreach (var note in scan.Finish().Notes)
        {
            graph.Note(note);
        }

        return coordinates;
    }

    /// <summary>Keeps the current row, unless a coordinate is missing.</summary>
    private static bool Add(Table table, Columns columns, ValueParser numbers, Coordinates coordinates)
    {
        var place = (X: Number(columns.X), Y: Number(columns.Y));
        if (double.IsNaN(place.X) || double.IsNaN(place.Y))
        {
            return false;
        }

        if (columns.AreDegrees && (Math.Abs(place.X) > 360 || Math.Abs(place.Y) > 90))
        {
            throw new BadRowException(
                $"longitude {Words.Exact(place.X)} and latitude {Words.Exact(place.Y)} are not on Earth. "
                + "Swap the columns, or name them x and y.");
        }

        var vertex = table[columns.Vertex].IsEmpty
            ? throw new BadRowException("the coordinates have no vertex. Fill it in, or remove the row.")
            : Encoding.UTF8.GetString(table.Name(columns.Vertex, Role.Vertex));
        if (!coordinates.Places.TryAdd(vertex, place) && coordinates.Places[vertex] != place)
        {
            throw new BadRowException($"{Words.Quote(vertex)} already has other coordinates. Keep one of its rows.");
        }

        return true;

        double Number(int column) =>
            numbers.TryParse(table[column], out var number) && Math.Abs(number) <= Largest ? number
            : ValueParser.IsMissing(table.Text(column)) ? double.NaN
            : throw new BadRowException(
                $"{Words.Quote(table.Text(column))} is not a coordinate. Write a decimal number, such as -118.25.");
    }

    /// <summary>Without a name of its own, the vertex is the first column that is not a coordinate.</summary>
    private static Columns? Named(IReadOnlyList<string> header)
    {
        var names = header.Select(name => string.Concat(name.Where(char.IsLetter)).ToLowerInvariant()).ToList();
        var areDegrees = Find(Longitudes) >= 0 && Find(Latitudes) >= 0;
        var (x, y) = areDegrees ? (Find(Longitudes), Find(Latitudes)) : (Find("x", "easting"), Find("y", "northing"));
        var vertex = new[] { RoleNames.ColumnOf(Role.Vertex, header), Find(VertexNames) }
            .Concat(Enumerable.Range(0, header.Count))
            .FirstOrDefault(column => column >= 0 && column != x && column != y, -1);
        return x < 0 || y < 0 || vertex < 0 ? null : new Columns(vertex, x, y, areDegrees);

        int Find(params string[] words) => words.Select(word => names.IndexOf(word)).FirstOrDefault(at => at >= 0, -1);
    }

    /// <summary>A header that names other things might have them in any order, so it is not guessed at.</summary>
    private static Columns ByPosition(Table table) =>
        table is { Header: null, Sample: [{ Length: 3 }, ..] } ? new(0, 1, 2, false) : throw Unusable(table.File);

    private static InputException Unusable(InputFile file) => new(
        $"{file.Name} has no coordinates. Give --coordinates the columns vertex, longitude and latitude, "
        + "or vertex, x and y.");

    private sealed record Columns(int Vertex, int X, int Y, bool AreDegrees);
}
