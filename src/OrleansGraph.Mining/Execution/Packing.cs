using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining;

/// <summary>
/// Serialises units, outputs and checkpoints. These bytes are work in progress, not stored data: a job whose checkpoint
/// has another <see cref="Version"/> starts again from its graph.
/// </summary>
internal static class Packing
{
    /// <summary>Raise this when a release changes the fields or the meaning of any packed type.</summary>
    public const int Version = 2;

    static Packing()
    {
        MemoryPackFormatterProvider.Register(new EdgeFormatter());
        MemoryPackFormatterProvider.Register(new SeriesNameFormatter());
    }

    public static byte[] Pack<T>(T value) => MemoryPackSerializer.Serialize(value);

    public static T Unpack<T>(byte[] bytes) => MemoryPackSerializer.Deserialize<T>(bytes)!;

    /// <summary>The state in a checkpoint, or a new one if the checkpoint is empty.</summary>
    public static T Resume<T>(byte[] checkpoint)
        where T : new() => checkpoint.Length == 0 ? new() : Unpack<T>(checkpoint);

    private sealed class EdgeFormatter : MemoryPackFormatter<Edge>
    {
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref Edge value)
        {
            writer.WriteString(value.Source);
            writer.WriteString(value.Target);
        }

        public override void Deserialize(ref MemoryPackReader reader, scoped ref Edge value) =>
            value = new Edge(reader.ReadString()!, reader.ReadString()!);
    }

    private sealed class SeriesNameFormatter : MemoryPackFormatter<SeriesName>
    {
        public override void Serialize<TBufferWriter>(
            ref MemoryPackWriter<TBufferWriter> writer, scoped ref SeriesName value)
        {
            writer.WriteString(value.Metric);
            writer.WriteString(value.Source);
            writer.WriteString(value.Target);
        }

        public override void Deserialize(ref MemoryPackReader reader, scoped ref SeriesName value) =>
            value = new SeriesName(reader.ReadString()!, reader.ReadString()!, reader.ReadString());
    }
}
