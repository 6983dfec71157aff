using System.CommandLine;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using OrleansGraph.Cli;
using OrleansGraph.Contracts;
using OrleansGraph.Server;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>
/// What programs rely on, a fact a line, in the text files beside this one. A released line must stay true for ever. To
/// pin new ones, run these tests with ORLEANSGRAPH_PIN set, which only ever adds.
/// </summary>
public class SurfaceTests
{
    [Fact]
    public void The_commands_keep_their_arguments_and_options()
    {
        var root = Tool.Build(new(new Terminal(Stream.Null, TextWriter.Null, false), default));

        AssertPinned("commands", root.Subcommands.SelectMany(command => FactsOf(command, command.Name)));

        static IEnumerable<string> FactsOf(Command command, string path) =>
        [
            string.Join(' ', [path, .. command.Arguments.Select(argument => argument.Name)]),
            .. command.Options.SelectMany(
                option => (option.HelpName ?? "").Split('|').Select(value => $"{path} {option.Name} {value}".Trim())),
            .. command.Subcommands.SelectMany(inner => FactsOf(inner, $"{path} {inner.Name}")),
        ];
    }

    [Fact]
    public void A_command_that_is_built_alone_is_the_one_that_was_asked_for()
    {
        var context = new CommandContext(new Terminal(Stream.Null, TextWriter.Null, false), default);

        Assert.All(
            Tool.Build(context).Subcommands,
            command => Assert.Equal(command.Name, Assert.Single(Tool.Build(context, command.Name).Subcommands).Name));
    }

    [Fact]
    public void The_results_keep_their_fields()
    {
        var schema = InProcess.Run("schema").Json;

        AssertPinned(
            "results",
            schema.GetProperty("$defs").EnumerateObject()
                .SelectMany(result => FieldsOf(result.Value, result.Name, schema)));
    }

    [Fact]
    public void The_spreadsheets_keep_their_columns_in_order()
    {
        using var folder = new TempFolder();
        (string Command, string Generator)[] sheets =
        [
            ("inspect", "combo"),
            ("incidents --directed", "services --snapshots 120 --faults 1"),
            ("changes", "combo"),
            ("anomalies --permutations 0", "anomalies --edges 30 --snapshots 300 --regions 1"),
            ("stories", "stories --snapshots 10 --stories 1"),
            ("stories --related tremor", "stories --snapshots 10 --stories 1"),
            ("patterns", "boundary --vertices 200 --increments 3"),
            ("drift", "cycle --vertices 200 --increments 6"),
            ("walk steady", "lattice --side 2"),
            ("walk simulate", "lattice --side 2"),
            ("walk estimate --edge b1,r", "lattice --side 2"),
            ("communities", "communities --vertices 30"),
        ];

        AssertPinned("columns", sheets.SelectMany(sheet => ColumnsOf(sheet.Command, sheet.Generator)));

        IEnumerable<string> ColumnsOf(string command, string generator)
        {
            var input = folder.Write("input", InProcess.Run(["generate", .. generator.Split(' ')]).Success);
            var csv = InProcess.Run([.. command.Split(' '), input, "--format", "csv"]).Success;
            return csv.Split('\n')[0].TrimEnd().Split(',').Select((column, at) => $"{command}: {at:D2} {column}");
        }
    }

    [Fact]
    public async Task The_routes_keep_their_parameters_and_fields()
    {
        using var folder = new TempFolder();
        using var profile = new LocalProfile(folder.Root);
        await using var server = await GraphServer.Start(profile, new() { Urls = "http://127.0.0.1:0" }, default);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var api = JsonElement.Parse(await http.GetStringAsync($"{server.Urls.Single()}/openapi/v1.json"));

        var routes = from path in api.GetProperty("paths").EnumerateObject()
                     from method in path.Value.EnumerateObject()
                     from fact in FactsOf(method.Value)
                     select $"{method.Name.ToUpperInvariant()} {path.Name} {fact}";
        var records = Members(api.GetProperty("components"), "schemas")
            .SelectMany(one => FieldsOf(one.Value, one.Name, null));
        AssertPinned("routes", routes.Concat(records));

        static IEnumerable<string> FactsOf(JsonElement route) =>
        [
            .. Items(route, "parameters").Select(one => $"{one.GetProperty("in")} {one.GetProperty("name")}"),
            .. route.TryGetProperty("requestBody", out var body) ? ContentOf(body, "takes") : [],
            .. Members(route, "responses")
                .SelectMany(reply => ContentOf(reply.Value, reply.Name).DefaultIfEmpty(reply.Name)),
        ];

        static IEnumerable<string> ContentOf(JsonElement message, string role) => Members(message, "content")
            .SelectMany(type => FieldsOf(type.Value.GetProperty("schema"), $"{role} {type.Name}", null));
    }

    [Fact]
    public void The_grain_calls_of_released_clients_keep_their_aliases_and_messages()
    {
        var types = typeof(IGraphGrain).Assembly.GetTypes().Where(type => type.IsDefined(typeof(AliasAttribute)))
            .ToList();
        var open = types.SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(OpenToAttribute))).ToList();
        var sent = open.SelectMany(
            method => method.GetParameters().Select(one => one.ParameterType).Append(method.ReturnType));
        var messages =
            types.Where(type => type == typeof(Piece) || sent.Any(used => $"{used}".Contains(type.FullName)));

        AssertPinned(
            "grains",
            [
                .. open.Select(method => $"{AliasOf(method.DeclaringType)}.{AliasOf(method)}"
                    + $"({string.Join(", ", method.GetParameters().Select(one => one.ParameterType.Name))})"),
                .. from type in messages
                   from field in type.GetProperties()
                   where field.IsDefined(typeof(IdAttribute))
                   select $"{AliasOf(type)} {field.GetCustomAttribute<IdAttribute>().Id} {field.PropertyType.Name}",
            ]);

        static string AliasOf(MemberInfo member) => member.GetCustomAttribute<AliasAttribute>().Alias;
    }

    private static JsonProperty[] Members(JsonElement json, string name) =>
        json.TryGetProperty(name, out var found) ? [.. found.EnumerateObject()] : [];

    private static JsonElement[] Items(JsonElement json, string name) =>
        !json.TryGetProperty(name, out var found)
            ? []
            : found.ValueKind == JsonValueKind.Array ? [.. found.EnumerateArray()] : [found];

    /// <summary>
    /// The types and words of a JSON Schema. References are followed within a root, and otherwise named.
    /// </summary>
    private static IEnumerable<string> FieldsOf(JsonElement schema, string path, JsonElement? root)
    {
        if (schema.ValueKind != JsonValueKind.Object)
        {
            return [path];
        }

        if (schema.TryGetProperty("$ref", out var reference))
        {
            var steps = reference.GetString().Split('/')[1..];
            return root is { } top
                ? FieldsOf(steps.Aggregate(top, (json, step) => json.GetProperty(step)), path, root)
                : [$"{path} {steps[^1]}"];
        }

        var types = string.Join('|', Items(schema, "type").Select(type => $"{type}").Order());
        string[] facts =
        [
            .. types is "" ? [] : new[] { $"{path} {types}" },
            .. Items(schema, "enum").Select(word => $"{path} = {word.GetRawText()}"),
            .. Items(schema, "items").SelectMany(item => FieldsOf(item, path + "[]", root)),
            .. Items(schema, "oneOf").SelectMany(choice => FieldsOf(choice, path, root)),
            .. Members(schema, "properties").SelectMany(field => FieldsOf(field.Value, $"{path}.{field.Name}", root)),
        ];
        return facts.DefaultIfEmpty(path);
    }

    private static void AssertPinned(string name, IEnumerable<string> facts, [CallerFilePath] string source = "")
    {
        var path = Path.Join(Path.GetDirectoryName(source), name + ".txt");
        var (now, pinned) = (facts.Distinct().ToList(), File.Exists(path) ? File.ReadAllLines(path) : []);
        if (Environment.GetEnvironmentVariable("ORLEANSGRAPH_PIN") is not null)
        {
            pinned = [.. pinned.Union(now).Order(StringComparer.Ordinal)];
            File.WriteAllText(path, string.Concat(pinned.Select(line => line + "\n")));
        }

        Assert.True(!pinned.Except(now).Any(), $"These would break programs:\n{string.Join('\n', pinned.Except(now))}");
        Assert.True(
            !now.Except(pinned).Any(), $"These are new, and not pinned yet:\n{string.Join('\n', now.Except(pinned))}");
    }
}
