namespace OrleansGraph.Formats.Tests;

public sealed class CoordinatesTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("index,sensor_id,latitude,longitude\n0,007,34.5,-118.25\n1,8,,\n", true)]
    [InlineData("Name;Lng;Lat\n007;-118,25;34,5\n007;-118,25;34,5\n", true)]
    [InlineData("{\"id\":\"007\",\"y\":34.5,\"x\":-118.25}\n", false)]
    [InlineData("007 -118.25 34.5\n", false)]
    public void Columns_are_found_by_name_or_position_and_survive_storage(string text, bool areDegrees)
    {
        var segments = new Dataset(new(), new(0, 0)).With(Coordinates.Part, Read(text)).Encode();

        var stored = new Dataset(new(), new(0, 0), segments).Find<Coordinates>(Coordinates.Part);

        Assert.Equal(new("007", (-118.25, 34.5)), Assert.Single(stored.Places));
        Assert.Equal(areDegrees, stored.AreDegrees);
    }

    [Theory]
    [InlineData("vertex,lat,lon\na,-118.25,34.5\n", "line 2: longitude 34.5 and latitude -118.25 are not on Earth")]
    [InlineData("vertex,x,y\na,1,2\na,1,3\n", "line 3: \"a\" already has other coordinates")]
    [InlineData("vertex,x,y\na,1,2\nb,1,north\n", "line 3: \"north\" is not a coordinate")]
    [InlineData("vertex,x,y\na,1,2\n,1,3\n", "line 3: the coordinates have no vertex")]
    [InlineData("source,target,weight\n1,2,3\n", "has no coordinates")]
    [InlineData("", "has no coordinates")]
    public void What_would_misplace_a_vertex_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private Coordinates Read(string text) => CoordinatesReader.Read(
        InputFiles.Expand([folder.Write("places.txt", text)])[0], new InputScan([], new()));
}
