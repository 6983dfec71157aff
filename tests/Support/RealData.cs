namespace OrleansGraph.Tests;

/// <summary>The public data sets, which are not part of the repository.</summary>
internal static class RealData
{
    private const string Variable = "ORLEANSGRAPH_TEST_DATA";

    public static string SkipReason =>
        Directory.Exists(Environment.GetEnvironmentVariable(Variable))
            ? null
            : $"Set {Variable} to the folder of real data to run this test.";

    public static string PathOf(string name) => Path.Join(Environment.GetEnvironmentVariable(Variable), name);
}

internal sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = RealData.SkipReason;
}

internal sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = RealData.SkipReason;
}
