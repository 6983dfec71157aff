using System.Text.Json.Serialization;

namespace OrleansGraph.Grains;

/// <summary>A record with bulk bytes, which are stored as they are after its JSON.</summary>
internal record PayloadRecord
{
    [JsonIgnore]
    public byte[] Payload { get; set; } = [];
}
