namespace OrleansGraph;

/// <summary>Where vertices lie. They place a drawing, and change no result.</summary>
internal sealed class Coordinates : IRows<Coordinates>
{
    /// <summary>The name of a dataset's part that holds them.</summary>
    public const string Part = "coordinates";

    /// <summary>Whether x is a longitude and y a latitude. Otherwise they are in one unit on a plane.</summary>
    public bool AreDegrees { get; set; }

    public Dictionary<string, (double X, double Y)> Places { get; } = [];

    /// <summary>Where several pieces place one vertex, the last counts.</summary>
    public static Coordinates Decode(IEnumerable<byte[]> pieces)
    {
        var coordinates = new Coordinates();
        RowPieces.Decode(pieces, reader =>
        {
            coordinates.Places[reader.ReadString()] = (reader.ReadDouble(), reader.ReadDouble());
            coordinates.AreDegrees = reader.ReadBoolean();
        });
        return coordinates;
    }

    public IEnumerable<byte[]> Encode() => RowPieces.Encode(
        Places.OrderBy(place => place.Key, StringComparer.Ordinal).Select(place => (Action<BinaryWriter>)(writer =>
        {
            writer.Write(place.Key);
            writer.Write(place.Value.X);
            writer.Write(place.Value.Y);
            writer.Write(AreDegrees);
        })));
}
