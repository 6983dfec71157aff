namespace OrleansGraph.Tests;

/// <summary>A running Azurite on loopback, which stands in for Azure Storage.</summary>
internal static class Azurite
{
    private const string Variable = "ORLEANSGRAPH_TEST_AZURITE";

    /// <summary>Its connection string.</summary>
    public static string Account => Environment.GetEnvironmentVariable(Variable);

    public static string SkipReason => string.IsNullOrEmpty(Account)
        ? $"Set {Variable} to the connection string of a running Azurite to run this test; see deploy/cluster."
        : null;

    /// <summary>A name under which no other test has stored anything.</summary>
    public static string NewCluster() => $"t{Guid.NewGuid():N}";
}

internal sealed class AzuriteFactAttribute : FactAttribute
{
    public AzuriteFactAttribute() => Skip = Azurite.SkipReason;
}

internal sealed class AzuriteTheoryAttribute : TheoryAttribute
{
    public AzuriteTheoryAttribute() => Skip = Azurite.SkipReason;
}
