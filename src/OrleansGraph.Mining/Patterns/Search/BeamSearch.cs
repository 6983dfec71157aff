using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Subdue's search (section 2): grow the patterns of the beam by one edge, group the grown instances by isomorphism,
/// and keep the best patterns as the next beam.
/// </summary>
internal sealed class BeamSearch(
    Assessment assessment, SearchOptions options, Allowance allowance, IProgress<WorkProgress>? progress = null)
{
    private const int LeastLimit = 100;

    /// <summary>
    /// One edge says little about the pattern around it, so the first beam is this many times as wide.
    /// </summary>
    private const int FirstWidening = 3;

    /// <summary>For each place in the beam, the most promising extensions whose instances are built.</summary>
    private const int BuiltPerPlace = 6;

    /// <summary>Rough values by another measure, or of exact instances alone, need a longer shortlist.</summary>
    private readonly int shortlisted = options.Measure == Measure.Mdl || options.Threshold > 0 ? 3 : 1;

    /// <summary>So many of the best patterns, best first.</summary>
    public List<Candidate> Discover(int count) =>
        Continue(Select(SingleEdges.Of(assessment.Host, options.MaxSize), FirstWidening * options.Beam), count);

    /// <summary>So many of the best among the given patterns and what they grow into.</summary>
    public List<Candidate> Continue(List<Candidate> beam, int count)
    {
        var best = new List<Candidate>();
        var limit = options.Limit ?? Math.Max(LeastLimit, assessment.Host.Links.Length / 2);
        for (var (grown, idle) = (0, 0); beam.Count > 0;)
        {
            var record = best.Count == 0 ? double.NegativeInfinity : best[0].Value;
            best = [.. best.Concat(beam.Where(IsReportable)).Order().DistinctBy(one => one.Pattern).Take(count)];
            idle = best.Count == 0 || best[0].Value > record ? 0 : idle + 1;
            if (idle >= options.Patience || grown == limit || allowance.IsSpent())
            {
                break;
            }

            var parents = beam[..Math.Min(beam.Count, limit - grown)];
            var extensions = parents.TakeWhile(_ => !allowance.IsSpent())
                .SelectMany(parent => Growth.Of(assessment.Host, parent, options.MaxSize));
            beam = Select([.. extensions], options.Beam);
            grown += parents.Count;
            progress?.Report(new("patterns grown", grown, 0));
        }

        return best;
    }

    private bool IsReportable(Candidate candidate) =>
        candidate.Pattern.Labels.Length >= options.MinSize && candidate.Positive >= assessment.LeastInstances;

    private List<Candidate> Select(List<Extension> extensions, int width)
    {
        // With a threshold, one exact instance may have inexact fellows.
        var least = options.Threshold > 0 ? 1 : assessment.LeastInstances;
        var (shortlist, places) = (new List<Candidate>(), width * shortlisted);
        var (built, left) = (new HashSet<Pattern>(), BuiltPerPlace * width);
        var promising = extensions.Where(one => one.Ceiling >= least)
            .OrderByDescending(one => one.Estimate * (one.Size - 1));
        foreach (var extension in promising.TakeWhile(_ => left > 0 && (shortlist.Count == 0 || !allowance.IsSpent())))
        {
            if (shortlist.Count == places && CannotBeat(extension, shortlist[^1]))
            {
                continue;
            }

            foreach (var instances in extension.Build(built))
            {
                left--;
                if (assessment.Roughly(instances, extension.IsComplete) is var candidate && candidate.Positive >= least)
                {
                    shortlist.Insert(~shortlist.BinarySearch(candidate), candidate);
                    shortlist.RemoveRange(Math.Min(places, shortlist.Count), Math.Max(0, shortlist.Count - places));
                }
            }
        }

        return
        [
            .. shortlist.TakeWhile((_, index) => index == 0 || !allowance.IsSpent())
                .Select(assessment.Closely)
                .Where(candidate => candidate.Positive >= assessment.LeastInstances)
                .Order()
                .Take(width),
        ];
    }

    private bool CannotBeat(Extension extension, Candidate worst) =>
        options is { Overlap: false, Measure: not Measure.Cover }
        && assessment.Evaluation.SizeValue(
            extension.Size, (long)extension.Ceiling * (extension.Size - 1)) < worst.Value;
}
