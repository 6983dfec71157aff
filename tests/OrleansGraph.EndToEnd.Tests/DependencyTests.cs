using System.Reflection;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>The direction of the dependencies, as the compiled assemblies have them.</summary>
public class DependencyTests
{
    [Theory]
    [InlineData("Model", "")]
    [InlineData("Formats", "Model")]
    [InlineData("Mining", "Model")]
    [InlineData("Reports", "Model")]
    [InlineData("Contracts", "Model")]
    [InlineData("Client", "Contracts Model")]
    [InlineData("Grains", "Contracts Mining Model")]
    [InlineData("Server", "Contracts Formats Grains Mining Model Reports")]
    public void A_project_uses_only_those_beneath_it(string project, string beneath) => Assert.Equal(
        beneath,
        string.Join(' ', ReferencesOf(project)
            .Where(name => name.StartsWith("OrleansGraph.", StringComparison.Ordinal))
            .Select(name => name.Split('.')[1])
            .Order()));

    [Theory]
    [InlineData("Model")]
    [InlineData("Formats")]
    [InlineData("Mining")]
    public void A_library_needs_no_Orleans_and_no_network(string project) => Assert.All(
        ReferencesOf(project),
        name => Assert.DoesNotMatch(@"^(Orleans\.|Microsoft\.AspNetCore|System\.Net\.(Http|Sockets)|Azure)", name));

    private static IEnumerable<string> ReferencesOf(string project) =>
        Assembly.Load($"OrleansGraph.{project}").GetReferencedAssemblies().Select(reference => reference.Name);
}
