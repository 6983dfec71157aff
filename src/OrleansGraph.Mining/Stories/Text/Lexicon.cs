using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Reads documents as numbered terms. No token spans white space, so Lucene sees each distinct run of other characters
/// once, and every repeat costs one look-up of its bytes. The numbers mean nothing outside this instance, which one
/// thread uses at a time.
/// </summary>
internal sealed class Lexicon(Stemmer stemmer)
{
    /// <summary>About what remembering one run takes.</summary>
    private const int BytesPerRun = 250;

    private readonly Runs texts = new(stemmer.OfText);
    private readonly Runs tags = new(stemmer.OfTag);
    private readonly Dictionary<Term, int> termIds = [];
    private readonly Dictionary<string, int> keywordIds = [];

    /// <summary>The stem of each keyword.</summary>
    public List<string> Stems { get; } = [];

    /// <summary>The keyword and spelling of each term.</summary>
    public List<(int Keyword, string Spelling)> Terms { get; } = [];

    public long Bytes => (long)BytesPerRun * (texts.Names.Count + tags.Names.Count);

    /// <summary>Adds a document's terms to a list, in order and with repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Document document, List<(int Term, int Keyword)> found)
    {
        if (document.IsTags)
        {
            ReadOnlySpan<byte> lines = document.Content;
            foreach (var tag in lines.Split((byte)Document.TagSeparator))
            {
                Look(tags, lines[tag], found);
            }

            return;
        }

        var text = Markup.WithoutTags(document.Content);
        for (var start = 0; start < text.Length; start++)
        {
            var length = text[start..].IndexOfAnyInRange((byte)0, (byte)' ');
            var run = length < 0 ? text[start..] : text.Slice(start, length);
            start += run.Length;
            while (run is [.., (byte)'.' or (byte)',' or (byte)'"' or (byte)')'])
            {
                run = run[..^1];
            }

            run = run is [(byte)'"' or (byte)'(', .. var rest] ? rest : run;
            if (!run.IsEmpty && (run[0] >= 'A' || run.ContainsAnyInRange((byte)'A', byte.MaxValue)))
            {
                Look(texts, run, found);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Look(Runs runs, ReadOnlySpan<byte> run, List<(int, int)> found)
    {
        var id = runs.Names.Intern(run);
        if (id == runs.Starts.Count - 1)
        {
            Learn(runs, id);
        }

        for (int index = runs.Starts[id], end = runs.Starts[id + 1]; index < end; index++)
        {
            found.Add(runs.Terms[index]);
        }
    }

    private void Learn(Runs runs, int run)
    {
        foreach (var term in runs.Analyse(runs.Names[run]))
        {
            ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(termIds, term, out var isKnown);
            if (!isKnown)
            {
                if (keywordIds.TryAdd(term.Stem, Stems.Count))
                {
                    Stems.Add(term.Stem);
                }

                id = Terms.Count;
                Terms.Add((keywordIds[term.Stem], term.Spelling));
            }

            runs.Terms.Add((id, Terms[id].Keyword));
        }

        runs.Starts.Add(runs.Terms.Count);
    }

    /// <summary>The runs seen so far. The terms of run r lie from <c>Starts[r]</c> to <c>Starts[r + 1]</c>.</summary>
    private sealed record Runs(Func<string, List<Term>> Analyse)
    {
        public NameTable Names { get; } = new();

        public List<int> Starts { get; } = [0];

        public List<(int Term, int Keyword)> Terms { get; } = [];
    }
}
