namespace OrleansGraph.Mining.Walks;

/// <summary>Definition 4.1, the dynamic normalised cut.</summary>
internal static class NormalisedCut
{
    /// <summary>For each community C, P(outside | C) + P(C | outside), over one step in the steady state.</summary>
    public static double[] Of(Laplacian flows, int[] labels, int k)
    {
        var (cuts, volumes) = (new double[k], new double[k]);
        flows.Weights.ForEach((from, to, flow) =>
        {
            volumes[labels[from]] += flow;
            cuts[labels[from]] += labels[from] == labels[to] ? 0 : flow;
        });
        return [.. cuts.Select((cut, label) => cut == 0 ? 0 : (cut / volumes[label]) + (cut / Outside(label)))];

        double Outside(int label) => volumes.Where((_, other) => other != label).Sum();
    }
}
