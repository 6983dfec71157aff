using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Picks the instances of a pattern that grow although they were not chosen. They are at most a few for each chosen
/// one. A repetitive graph is grown through many more steps, so there they are also at most a few at each vertex.
/// </summary>
internal sealed class SpareInstances(HostGraph host, Candidate parent)
{
    private const int LeastInstances = 1024;
    private const int InstancesPerChosen = 4;
    private const int InstancesPerVertex = 2;

    /// <summary>An even sample of the positive or the negative ones, and whether it is all of them.</summary>
    public (List<int> Spares, bool AreAll) Sample(int sign)
    {
        var isPicked = new bool[parent.All.Count];
        parent.Picked.ForEach(instance => isPicked[instance] = true);
        var side = Enumerable.Range(0, isPicked.Length)
            .Where(one => Math.Sign(host.Examples[parent.All[one][0]]) == sign);
        var (chosen, others) = (side.Count(one => isPicked[one]), side.Where(one => !isPicked[one]).ToList());
        var eligible = host.IsRepetitive ? Sturdiest(others) : others;
        var kept = Math.Min(eligible.Count, Math.Max(LeastInstances, InstancesPerChosen * chosen));
        var sample = Enumerable.Range(0, kept).Select(index => eligible[(int)((long)index * eligible.Count / kept)]);
        return ([.. sample], kept == others.Count);
    }

    /// <summary>
    /// The instances whose thinnest bundle is thickest, but only a few at any vertex. A pattern of a repetitive graph
    /// grows mostly by parallel edges, and these are the last to run out of them.
    /// </summary>
    private List<int> Sturdiest(List<int> instances)
    {
        var (kept, uses) = (new List<int>(), new Dictionary<int, int>());
        foreach (var instance in instances.OrderByDescending(ThinnestBundle))
        {
            var hasRoom = true;
            foreach (var vertex in parent.All.Vertices(instance))
            {
                hasRoom &= uses.GetValueOrDefault(vertex) < InstancesPerVertex;
            }

            if (hasRoom)
            {
                kept.Add(instance);
                foreach (var vertex in parent.All.Vertices(instance))
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(uses, vertex, out _)++;
                }
            }
        }

        return kept;
    }

    private int ThinnestBundle(int instance)
    {
        var thinnest = int.MaxValue;
        foreach (var link in parent.All.Links(instance))
        {
            thinnest = Math.Min(thinnest, host.Parallels(link));
        }

        return thinnest;
    }
}
