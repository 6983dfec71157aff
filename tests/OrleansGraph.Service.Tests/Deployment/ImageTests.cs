using System.Text.Json;
using System.Text.RegularExpressions;
using OrleansGraph.Server;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace OrleansGraph.Service.Tests.Deployment;

/// <summary>What can be checked of the Dockerfile and the compose file without a container engine.</summary>
public sealed class ImageTests
{
    private static readonly string[] Dockerfile = File.ReadAllLines(Repository.PathOf("deploy/Dockerfile"));

    [Fact]
    public void The_build_is_given_the_files_that_it_copies()
    {
        var allowed = File.ReadAllLines(Repository.PathOf(".dockerignore")).Where(line => line.StartsWith('!'));
        var copied = Instructions("COPY").Where(line => !line.StartsWith("--from", StringComparison.Ordinal))
            .SelectMany(line => line.Split(' ')[..^1]).ToList();

        Assert.Equal(allowed.Select(line => line[1..]).Order(), copied.Order());
        Assert.All(copied, name => Assert.True(Path.Exists(Repository.PathOf(name)), name));
    }

    [Fact]
    public void The_image_runs_the_tool_as_the_user_of_the_manifests()
    {
        var user = Kustomization.Of("base").SiloPod().SecurityContext;

        Assert.Equal($"{user.RunAsUser}:{user.RunAsGroup}", Instructions("USER").Single());
        Assert.Equal(["dotnet", $"/app/{typeof(Cli.Tool).Module.Name}"], Words("ENTRYPOINT"));
    }

    [Fact]
    public async Task The_default_command_serves_on_the_exposed_port_and_has_no_dashboard()
    {
        using var folder = new TempFolder();
        var container = new Container();
        var arguments = Words("CMD").Select(word => word == "/data" ? folder.Root : word);
        using var server = await container.Server(arguments, new Dictionary<string, string>()).Start();
        var key = Regex.Match(server.Log, "ORLEANSGRAPH_ADMIN_KEY=(.*)").Groups[1].Value;
        var api = new Api($"http://127.0.0.1:{container.PortFor(int.Parse(Instructions("EXPOSE").Single()))}", key);

        Assert.Equal(200, (await api.Send("GET", "tenants")).Status);
        Assert.Equal(404, (await api.Send("GET", "/dashboard/")).Status);
        Assert.Equal(404, (await api.Send("GET", "/dashboard/DashboardCounters")).Status);
    }

    [Fact]
    public void The_compose_silos_differ_only_in_their_addresses_and_are_published_on_loopback()
    {
        var services = Services();
        var silos = services.Values.Where(service => service.Command is not null).ToList();

        Assert.Equal(3, silos.Count);
        Assert.Distinct(services.Values.Select(service => service.Address));
        Assert.Distinct(services.Values.SelectMany(service => service.Ports));
        Assert.All(services.Values.SelectMany(service => service.Ports), port => Assert.StartsWith("127.0.0.1:", port));
        Assert.All(silos, silo =>
        {
            Assert.Equal(silo.Address, silo.Command[silo.Command.IndexOf("--address") + 1]);
            Assert.Equal(silos[0].Command.Except([silos[0].Address]), silo.Command.Except([silo.Address]));
            Assert.Contains($"http://0.0.0.0:{silo.Ports.Single().Split(':')[2]}", silo.Command);
            Assert.True(int.Parse(silo.StopGracePeriod.TrimEnd('s')) > GraphServer.DrainTime.TotalSeconds);
        });
    }

    [AzuriteFact]
    public async Task A_compose_silo_becomes_ready()
    {
        var silo = Services()["silo1"];
        var variables = silo.Environment.ToDictionary(
            variable => variable.Key,
            variable => variable.Value.StartsWith($"${{{variable.Key}:?", StringComparison.Ordinal)
                ? ServerProcess.AdminKey
                : Container.OnTestAzurite(variable.Value));
        using var server =
            await new Container().Server([.. silo.Command, "--cluster", Azurite.NewCluster()], variables).Start();

        await Eventually.Holds(async () => (await server.Operator.Send("GET", "/health/ready")).Status == 200, 30);
        Assert.Equal(200, (await server.Operator.Send("GET", "tenants")).Status);
    }

    private static IEnumerable<string> Instructions(string name) => Dockerfile
        .Where(line => line.StartsWith($"{name} ", StringComparison.Ordinal)).Select(line => line[(name.Length + 1)..]);

    private static string[] Words(string instruction) =>
        JsonSerializer.Deserialize<string[]>(Instructions(instruction).Single());

    private static Dictionary<string, ComposeService> Services()
    {
        using var text = File.OpenText(Repository.PathOf("deploy/compose.yaml"));
        return new DeserializerBuilder().WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties().Build().Deserialize<Compose>(new MergingParser(new Parser(text))).Services;
    }

    private sealed class Compose
    {
        public Dictionary<string, ComposeService> Services { get; set; }
    }

    private sealed class ComposeService
    {
        public List<string> Command { get; set; }

        public Dictionary<string, string> Environment { get; set; }

        public List<string> Ports { get; set; } = [];

        public string StopGracePeriod { get; set; }

        public Dictionary<string, Dictionary<string, string>> Networks { get; set; }

        public string Address => Networks["default"]["ipv4_address"];
    }
}
