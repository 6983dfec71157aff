using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;

namespace OrleansGraph.Contracts;

/// <summary>What silos and clients must agree on to exchange messages.</summary>
internal static class ContractSerialization
{
    /// <summary>The name of a cluster, unless its operator chose another.</summary>
    public const string DefaultCluster = "orleansgraph";

    /// <summary>The model's records travel as their JSON, so the model needs no reference to Orleans.</summary>
    public static IServiceCollection AddContractSerialization(this IServiceCollection services) => services
        .AddSerializer(serializer => serializer.AddJsonSerializer(IsModelRecord, ModelJson.Options))
        .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("OrleansGraph"));

    private static bool IsModelRecord(Type type) =>
        type.Assembly == typeof(InputOptions).Assembly && !type.IsArray && !type.IsAssignableTo(typeof(Exception));
}
