using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The joint process of graph and walker over pairs (sections 2.4 and 2.6).</summary>
internal static class JointGenerator
{
    /// <summary>The generator without its diagonal. A walker at an isolated vertex stays.</summary>
    public static SparseMatrix Of(MarkovGraph model, WalkerKind walker, double rate) =>
        SparseMatrix.Of(model.Links.Rows, add =>
        {
            var vertices = model.VertexCount;
            model.Links.ForEach((pair, neighbour, _) => add(
                pair,
                pair - (pair % vertices) + neighbour,
                walker == WalkerKind.Degree ? rate : rate / model.Links.CountOf(pair)));
            model.Rates.ForEach((from, to, change) =>
            {
                for (var vertex = 0; vertex < vertices; vertex++)
                {
                    add((from * vertices) + vertex, (to * vertices) + vertex, change);
                }
            });
        });

    /// <summary>Sums shares of pairs over the graphs.</summary>
    public static double[] ByVertex(double[] pairs, int vertices)
    {
        var shares = new double[vertices];
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            shares[pair % vertices] += pairs[pair];
        }

        return shares;
    }
}
