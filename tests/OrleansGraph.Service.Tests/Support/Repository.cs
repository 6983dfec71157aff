namespace OrleansGraph.Service.Tests;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly string Root = Above(AppContext.BaseDirectory);

    public static string PathOf(string name) => Path.Join(Root, name);

    private static string Above(string folder) =>
        File.Exists(Path.Join(folder, "OrleansGraph.sln")) ? folder : Above(Path.GetDirectoryName(folder));
}
