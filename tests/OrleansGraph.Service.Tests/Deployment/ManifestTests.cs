using k8s.Models;
using OrleansGraph.Server;
using YamlDotNet.Core;

namespace OrleansGraph.Service.Tests.Deployment;

public sealed class ManifestTests
{
    public static TheoryData<string> Overlays => ["overlays/development", "overlays/azure"];

    [Theory]
    [InlineData("base")]
    [MemberData(nameof(Overlays))]
    public void Every_file_is_listed_and_loads_strictly(string folder)
    {
        var kustomization = Kustomization.Of(folder);
        var listed = kustomization.Resources.Concat(kustomization.Patches.Select(patch => patch.Path))
            .Append("kustomization.yaml").Except(["../../base"]);

        Assert.Equal(Directory.GetFiles(kustomization.Folder).Select(Path.GetFileName).Order(), listed.Order());
        Assert.Distinct(kustomization.Objects().Select(one => (one.Kind, one.Name())));
        Assert.All(kustomization.PatchObjects(), patch => Assert.Contains(
            kustomization.Objects(),
            one => (one.ApiVersion, one.Kind, one.Name()) == (patch.ApiVersion, patch.Kind, patch.Name())));
    }

    [Fact]
    public void A_misspelt_field_does_not_load()
    {
        var yaml = File.ReadAllText(Repository.PathOf("k8s/base/deployment.yaml"));

        Assert.ThrowsAny<YamlException>(() => Kustomization.Parse(yaml.Replace("livenessProbe", "livelinessProbe")));
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public void Selectors_find_their_pods_and_ports(string overlay)
    {
        var objects = Kustomization.Of(overlay).Objects();
        var deployments = objects.OfType<V1Deployment>().ToList();

        Assert.All(deployments, one => Assert.Same(one, Selected(one.Spec.Selector.MatchLabels)));
        Assert.All(objects.OfType<V1Service>(), service => Assert.All(service.Spec.Ports, port =>
            Assert.Contains(port.TargetPort.Value, Ports(Selected(service.Spec.Selector)).Keys)));
        Assert.All(objects.OfType<V1NetworkPolicy>(), policy => Assert.Equal(
            Ports(Selected(policy.Spec.PodSelector.MatchLabels)).Keys.Order(),
            policy.Spec.Ingress.SelectMany(rule => rule.Ports).Select(port => port.Port.Value).Order()));

        var silos = Selected(objects.OfType<V1PodDisruptionBudget>().Single().Spec.Selector.MatchLabels);
        var scaled = objects.OfType<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef;
        Assert.Equal((silos.ApiVersion, silos.Kind, silos.Name()), (scaled.ApiVersion, scaled.Kind, scaled.Name));
        Assert.Equal($"{Ports(silos)["http"]}", silos.Spec.Template.Metadata.Annotations["prometheus.io/port"]);
        Assert.All(
            silos.Spec.Template.Spec.TopologySpreadConstraints,
            spread => Assert.Same(silos, Selected(spread.LabelSelector.MatchLabels)));

        var peers = objects.OfType<V1NetworkPolicy>().SelectMany(policy => policy.Spec.Ingress)
            .Single(rule => rule.Ports.Any(port => port.Port.Value == "silo")).FromProperty;
        Assert.Same(silos, Selected(Assert.Single(peers).PodSelector.MatchLabels));

        // A headless service does not translate ports.
        var gateway = objects.OfType<V1Service>().Single(service => service.Spec.ClusterIP == "None");
        Assert.Equal(Ports(silos)["gateway"], gateway.Spec.Ports.Single().Port);

        V1Deployment Selected(IDictionary<string, string> labels) =>
            Assert.Single(deployments, one => labels.All(one.Spec.Template.Metadata.Labels.Contains));

        static Dictionary<string, int> Ports(V1Deployment deployment) => deployment.Spec.Template.Spec.Containers
            .Single().Ports.ToDictionary(port => port.Name, port => port.ContainerPort);
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public void Each_secret_is_generated_or_the_manual_creates_it(string overlay)
    {
        var kustomization = Kustomization.Of(overlay);
        var pod = kustomization.SiloPod();
        var manual = File.ReadAllText(Repository.PathOf("docs/deployment.md")).Replace("\\\n", "");
        var keys = pod.Containers.Single().Env.Select(variable => variable.ValueFrom?.SecretKeyRef)
            .Where(key => key is not null && kustomization.Generated(key) is null);

        Assert.All(keys, key => Assert.Matches($"create secret generic {key.Name} .*={key.Key}=", manual));
        Assert.Contains($"create secret generic {pod.Volumes.Single(v => v.Name == "tls").Secret.SecretName} ", manual);
        Assert.Equal(pod.ServiceAccountName, kustomization.Objects().OfType<V1ServiceAccount>().Single().Name());
        Assert.All(kustomization.Images, image => Assert.Equal(pod.Containers.Single().Image, image.Name));
    }

    /// <summary>The other tests read the silos' pod from the base, which holds only while this does.</summary>
    [Theory]
    [MemberData(nameof(Overlays))]
    public void Patches_change_nothing_in_the_pod_but_resources(string overlay)
    {
        var kustomization = Kustomization.Of(overlay);
        var name = kustomization.SiloPod().Containers.Single().Name;

        Assert.All(kustomization.PatchObjects().OfType<V1Deployment>(), patch =>
        {
            if (patch.Spec.Template.Spec is { } pod)
            {
                Assert.Equivalent(
                    new V1PodSpec { Containers = [new() { Name = name, Resources = pod.Containers[0].Resources }] },
                    pod,
                    strict: true);
            }
        });
    }

    [Fact]
    public void Every_pod_is_confined()
    {
        var pods = Kustomization.Of("overlays/development").Objects().OfType<V1Deployment>();

        Assert.All(pods.Select(one => one.Spec.Template.Spec), pod =>
        {
            var container = pod.Containers.Single();
            Assert.False(pod.AutomountServiceAccountToken);
            Assert.True(pod.SecurityContext.RunAsNonRoot);
            Assert.True(container.SecurityContext.ReadOnlyRootFilesystem);
            Assert.False(container.SecurityContext.AllowPrivilegeEscalation);
            Assert.Equal(["ALL"], container.SecurityContext.Capabilities.Drop);
            Assert.Contains("memory", container.Resources.Limits.Keys);
            Assert.Equal(pod.Volumes.Select(one => one.Name), container.VolumeMounts.Select(one => one.Name));
        });
    }

    [Fact]
    public void The_grace_period_outlasts_a_drain()
    {
        var pod = Kustomization.Of("base").SiloPod();
        var left = pod.TerminationGracePeriodSeconds - pod.Containers.Single().Lifecycle.PreStop.Sleep.Seconds;

        Assert.True(left > GraphServer.DrainTime.TotalSeconds);
    }
}
