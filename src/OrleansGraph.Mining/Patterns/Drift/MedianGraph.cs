using MemoryPack;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A graph, and the weighted mean of the edits from it to some patterns.</summary>
[MemoryPackable]
internal sealed partial record Median(Pattern Graph, double Spread);

/// <summary>
/// The graph with the least weighted sum of distances to some patterns (equation 4), by a genetic search over their
/// alignments. The patterns themselves compete at the end, so the median is never worse than the best of them.
/// </summary>
internal sealed class MedianGraph
{
    private const int Population = 24;
    private const int Elite = 4;
    private const int MostGenerations = 200;
    private const int Patience = 15;

    /// <summary>Only so many of the heaviest patterns are aligned. All of them judge the outcome.</summary>
    private const int MostAligned = 32;
    private const int AlignmentSteps = 50_000;

    /// <summary>The votes that one search may count, which shortens it for large patterns.</summary>
    private const long MostVotes = 50_000_000;

    private readonly Pattern[] patterns;
    private readonly EdgeBundles[] inputs;
    private readonly double[] weights;
    private readonly int slots;
    private readonly SeededRandom random;

    private MedianGraph(List<WeightedPattern> weighted, SeededRandom random)
    {
        this.random = random;
        patterns = [.. weighted.Select(one => one.Pattern)];
        inputs = Array.ConvertAll(patterns, pattern => new EdgeBundles(pattern));
        weights = [.. weighted.Select(one => one.Weight)];
        slots = 1 + (patterns.Max(pattern => pattern.Labels.Length) * 3 / 2);
    }

    /// <param name="weighted">Distinct patterns, heaviest first.</param>
    /// <param name="random">The search's choices.</param>
    /// <param name="allowance">Ends the genetic search early.</param>
    public static Median Of(List<WeightedPattern> weighted, SeededRandom random, Allowance allowance)
    {
        // By the triangle inequality, nothing beats a pattern that has half of the weight.
        if (weighted is [] or [{ Weight: >= 0.5 }, ..])
        {
            return Judge(weighted.Count == 0 ? Pattern.Empty : weighted[0].Pattern, double.PositiveInfinity);
        }

        var evolved = new MedianGraph(weighted[..Math.Min(weighted.Count, MostAligned)], random).Evolve(allowance);
        var best = new Median(Pattern.Empty, double.PositiveInfinity);
        foreach (var graph in weighted.Select(one => one.Pattern).Append(CanonicalForm.Of(evolved).Pattern))
        {
            best = Judge(graph, best.Spread) is var median && median.Spread < best.Spread ? median : best;
        }

        return best;

        Median Judge(Pattern graph, double toBeat)
        {
            var spread = 0.0;
            for (var index = 0; index < weighted.Count && spread < toBeat; index++)
            {
                allowance.Cancellation.ThrowIfCancellationRequested();
                spread += weighted[index].Weight * ErrorCorrectingIsomorphism.Distance(graph, weighted[index].Pattern)
                    .Edits;
            }

            return new(graph, spread);
        }
    }

    private Pattern Evolve(Allowance allowance)
    {
        var population = patterns.Take(Population / 2).Select(AlignedTo).OrderBy(one => one.Cost).ToList();
        var generations = Math.Min(MostGenerations, MostVotes / ((long)Population * slots * slots * inputs.Length));
        for (var idle = 0; idle < Patience && generations-- > 0 && !allowance.IsSpent();)
        {
            var parents = population;
            var children = Enumerable.Range(0, Population - Elite).Select(_ => Breed(Pick(parents), Pick(parents)));
            population = [.. parents.Take(Elite).Concat(children).OrderBy(one => one.Cost)];
            idle = population[0].Cost < parents[0].Cost ? 0 : idle + 1;
        }

        return population[0].Median;
    }

    /// <summary>
    /// The first generation aligns all patterns to one of them, which is a far better start than chance.
    /// </summary>
    private Alignment AlignedTo(Pattern centre) => new(
        Array.ConvertAll(patterns, pattern =>
            ErrorCorrectingIsomorphism.Mapping(centre, pattern, AlignmentSteps).Union(Enumerable.Range(0, slots))
                .ToArray()),
        inputs,
        weights);

    /// <summary>The better of two, from a population that is sorted.</summary>
    private Alignment Pick(List<Alignment> population) =>
        population[Math.Min(random.Next(population.Count), random.Next(population.Count))];

    /// <summary>Takes each input's permutation from either parent, and exchanges a few slots.</summary>
    private Alignment Breed(Alignment one, Alignment other)
    {
        var cut = random.Next(inputs.Length + 1);
        int[][] genes = [.. one.Slots[..cut], .. other.Slots[cut..]];
        for (var mutations = random.Between(1, 2); mutations > 0; mutations--)
        {
            var (input, here, there) = (random.Next(genes.Length), random.Next(slots), random.Next(slots));
            int[] gene = [.. genes[input]];
            (gene[here], gene[there]) = (gene[there], gene[here]);
            genes[input] = gene;
        }

        return new(genes, inputs, weights);
    }
}
