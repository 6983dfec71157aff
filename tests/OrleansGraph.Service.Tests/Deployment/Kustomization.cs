using k8s;
using k8s.Models;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace OrleansGraph.Service.Tests.Deployment;

/// <summary>A kustomization, with the fields that ours use. Any other fails to load.</summary>
internal sealed class Kustomization
{
    public string ApiVersion { get; set; }

    public string Kind { get; set; }

    public string Namespace { get; set; }

    public List<string> Resources { get; set; } = [];

    public List<Patch> Patches { get; set; } = [];

    public List<Image> Images { get; set; } = [];

    public List<Secret> SecretGenerator { get; set; } = [];

    [YamlIgnore]
    public string Folder { get; private set; }

    /// <param name="folder">Its folder within <c>k8s</c>.</param>
    public static Kustomization Of(string folder) => Read(Repository.PathOf($"k8s/{folder}"));

    public static IEnumerable<IKubernetesObject<V1ObjectMeta>> Parse(string yaml) =>
        KubernetesYaml.LoadAllFromString(yaml, strict: true).Cast<IKubernetesObject<V1ObjectMeta>>();

    /// <summary>Its own objects and those of its base, without the patches.</summary>
    public List<IKubernetesObject<V1ObjectMeta>> Objects() =>
    [
        .. Resources.Select(name => Path.Join(Folder, name))
            .SelectMany(path => Directory.Exists(path) ? Read(path).Objects() : Parse(File.ReadAllText(path))),
    ];

    public List<IKubernetesObject<V1ObjectMeta>> PatchObjects() =>
        [.. Patches.SelectMany(patch => Parse(File.ReadAllText(Path.Join(Folder, patch.Path))))];

    public V1PodSpec SiloPod() =>
        Objects().OfType<V1Deployment>().Single(one => one.Name() == "orleansgraph").Spec.Template.Spec;

    /// <summary>The value that it generates for a secret's key, or null if that is left to the operator.</summary>
    public string Generated(V1SecretKeySelector key) => SecretGenerator.Where(secret => secret.Name == key.Name)
        .SelectMany(secret => secret.Literals).Select(literal => literal.Split('=', 2))
        .SingleOrDefault(pair => pair[0] == key.Key)?[1];

    private static Kustomization Read(string folder)
    {
        var read = new DeserializerBuilder().WithNamingConvention(CamelCaseNamingConvention.Instance)
            .WithDuplicateKeyChecking().Build()
            .Deserialize<Kustomization>(File.ReadAllText(Path.Join(folder, "kustomization.yaml")));
        read.Folder = folder;
        return read;
    }

    internal sealed class Patch
    {
        public string Path { get; set; }
    }

    internal sealed class Image
    {
        public string Name { get; set; }

        public string NewName { get; set; }

        public string NewTag { get; set; }
    }

    internal sealed class Secret
    {
        public string Name { get; set; }

        public List<string> Literals { get; set; }
    }
}
