using System.Net;
using System.Net.Sockets;
using k8s.Models;
using OrleansGraph.Service.Tests.Operations;

namespace OrleansGraph.Service.Tests.Deployment;

/// <summary>The real server, started as the manifests start it.</summary>
public sealed class PodTests : IDisposable
{
    private const string Storage = "ORLEANSGRAPH_AZURE_STORAGE";

    private readonly Authority authority = new();
    private readonly Container container = new();

    [AzuriteFact]
    public async Task The_development_pod_answers_its_probes_and_drains()
    {
        var (silo, arguments, variables) = Resolve("overlays/development");
        variables[Storage] = Container.OnTestAzurite(variables[Storage]);
        using var server = await container.Server(arguments, variables).Start();

        foreach (var probe in new[] { silo.StartupProbe, silo.LivenessProbe, silo.ReadinessProbe })
        {
            var kubelet = new Api($"http://127.0.0.1:{PortOf(probe.HttpGet.Port.Value)}", null);
            await Eventually.Holds(async () => (await kubelet.Send("GET", probe.HttpGet.Path)).Status == 200, 30);
        }

        using var peer = new TcpClient();
        await peer.ConnectAsync(IPAddress.Loopback, PortOf("silo"));
        peer.Close();
        Assert.Contains($"The gateway is on 127.0.0.1:{PortOf("gateway")}.", server.Log);
        Assert.Equal(200, (await new Api(server.Url, "the admin-key").Send("GET", "tenants")).Status);
        Assert.Equal(0, await server.Stop());

        int PortOf(string name) => container.PortFor(silo.Ports.Single(port => port.Name == name).ContainerPort);
    }

    [Fact]
    public async Task The_azure_pod_says_what_is_missing_if_it_was_given_no_identity()
    {
        var (_, arguments, variables) = Resolve("overlays/azure");
        string[] identity = ["AZURE_TENANT_ID", "AZURE_CLIENT_ID", "AZURE_FEDERATED_TOKEN_FILE"];

        // Whatever identity this machine has must not be used.
        Array.ForEach(identity, name => variables[name] = "");
        using var tool = new ToolProcess(container.OnLoopback(arguments), variables);

        (await tool.Finish()).AssertRefused(identity);
    }

    public void Dispose() => authority.Dispose();

    /// <summary>Does what the kubelet does: fills in variables, secrets and mounts.</summary>
    private (V1Container, IEnumerable<string>, Dictionary<string, string>) Resolve(string overlay)
    {
        var kustomization = Kustomization.Of(overlay);
        var silo = kustomization.SiloPod().Containers.Single();
        var variables = silo.Env.ToDictionary(variable => variable.Name, variable => variable.ValueFrom switch
        {
            null => variable.Value,
            { FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
            { ResourceFieldRef.Resource: "requests.cpu" } => $"{silo.Resources.Requests["cpu"].ToInt32()}",
            { SecretKeyRef: { } key } => kustomization.Generated(key) ?? $"the {key.Key}",
            _ => throw new NotSupportedException(variable.Name),
        });
        var mountPath = silo.VolumeMounts.Single(mount => mount.Name == "tls").MountPath;
        var mounted = authority.Mount(authority.Issue());

        // The cluster's name is that of its container, which must be new in an Azurite that outlives the test.
        var arguments = silo.Args
            .Select(argument => argument.Replace(mountPath, mounted))
            .Select(argument => argument.Replace("--cluster=orleansgraph", $"--cluster={Azurite.NewCluster()}"))
            .Select(argument =>
                variables.Aggregate(argument, (text, variable) => text.Replace($"$({variable.Key})", variable.Value)));
        return (silo, [.. arguments], variables);
    }
}
