using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>A word as it was written, in lower case, and the stem that identifies its keyword.</summary>
internal readonly record struct Term(string Stem, string Spelling);

/// <summary>Turns words into terms. Stop words, numbers and single letters give none. Threads may share it.</summary>
internal sealed class Stemmer
{
    /// <summary>From here on, one character can be a word, as in Chinese.</summary>
    private const char FirstIdeograph = '\u2e80';

    private readonly Analyzer analyzer;
    private readonly HashSet<string> stopStems = [];
    private readonly HashSet<string> stopTags;

    public Stemmer(StoriesOptions options)
    {
        analyzer = Languages.AnalyzerOf(options.Language);
        stopStems = [.. options.StopWords.SelectMany(OfText).Select(term => term.Stem)];
        stopTags = [.. options.StopWords.Select(NormaliseTag)];
    }

    public List<Term> OfText(string text)
    {
        var terms = new List<Term>(1);

        // Without culture data, a dotted capital I has no lower case.
        var prose = Markup.WithoutLinks(text).Replace('’', '\'').Replace('İ', 'i');
        using var tokens = analyzer.GetTokenStream("", prose);
        var (stem, place) = (tokens.AddAttribute<ICharTermAttribute>(), tokens.AddAttribute<IOffsetAttribute>());
        tokens.Reset();
        while (tokens.IncrementToken())
        {
            var spelling = prose[place.StartOffset..place.EndOffset].ToLowerInvariant();
            var term = new Term(stem.ToString(), spelling is [.., '\'', 's'] ? spelling[..^2] : spelling);
            if (IsWord(term.Spelling) && !stopStems.Contains(term.Stem))
            {
                terms.Add(term);
            }
        }

        tokens.End();
        return terms;
    }

    public List<Term> OfTag(string tag) =>
        NormaliseTag(tag) is { Length: > 0 } word && !stopTags.Contains(word) ? [new Term(word, word)] : [];

    private static string NormaliseTag(string tag) => tag.Trim().TrimStart('#').ToLowerInvariant();

    private static bool IsWord(string spelling) => spelling.Any(char.IsLetter) && spelling is not [< FirstIdeograph];
}
