using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace OrleansGraph.Server;

/// <summary>
/// A request's JSON, whatever content type it claims, since curl claims a form. An empty body is an empty object, and a
/// field that is unknown, missing or malformed is named in the error.
/// </summary>
internal sealed record Body<T>(T Value) : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
{
    private const int MostBytes = 1 << 20;

    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(
        HttpContext context, ParameterInfo parameter)
    {
        var json = await context.Request.ReadWhole(MostBytes);
        try
        {
            var value = JsonSerializer.Deserialize<T>(json.Count == 0 ? "{}"u8 : json, ModelJson.Strict);
            return new Body<T>(value ?? throw new JsonException());
        }
        catch (Exception failure) when (failure is JsonException or FormatException or InvalidOperationException)
        {
            var fields = ModelJson.Strict.GetTypeInfo(typeof(T)).Properties;
            var field = (failure as JsonException)?.Path?.TrimStart('$', '.') ?? "";
            var cause = field.Length > 0 ? $"The field {Words.Quote(field)} is unknown, or has a bad value."
                : "The body is not a JSON object with the fields that are required.";
            var names = fields.Select(known => known.Name + (known.IsRequired ? " (required)" : ""));
            throw new InputException($"{cause} The fields are {Words.List([.. names])}.", failure);
        }
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new AcceptsMetadata(["application/json", "*/*"], typeof(T)));
}
