using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// The documents of one interval as sets of keywords, without the copies. Keywords are numbered by their count and then
/// their stem, so the numbers follow from the documents alone, and a keyword's commoner partners come after it.
/// </summary>
internal sealed class KeywordSets
{
    /// <summary>Ends each set in <see cref="Members"/>. It exceeds every keyword.</summary>
    public const int End = int.MaxValue;

    private const int MaxMembers = 1_000_000_000;

    private readonly List<int> members = [];
    private readonly List<int> starts = [];

    public KeywordSets(
        IEnumerable<Document> documents, Lexicon lexicon, bool keepCopies, CancellationToken cancellation)
    {
        var sorted = documents.ToArray();
        Array.Sort(sorted, Document.Compare);
        var termCounts = Collect(sorted, lexicon, keepCopies, cancellation);
        Copies = sorted.Length - Documents.Count;

        var counts = new int[lexicon.Stems.Count];
        foreach (var keyword in Members)
        {
            if (keyword != End)
            {
                counts[keyword]++;
            }
        }

        var order = Enumerable.Range(0, counts.Length).Where(keyword => counts[keyword] > 0).ToArray();
        Array.Sort(order, (a, b) =>
            counts[a] != counts[b] ? counts[a] - counts[b] : string.CompareOrdinal(lexicon.Stems[a], lexicon.Stems[b]));
        Counts = Array.ConvertAll(order, keyword => counts[keyword]);
        Stems = Array.ConvertAll(order, keyword => lexicon.Stems[keyword]);
        var numbers = new int[counts.Length];
        for (var number = 0; number < order.Length; number++)
        {
            numbers[order[number]] = number;
        }

        Spellings = UsualSpellings(lexicon, termCounts, numbers);
        Renumber(numbers, cancellation);
    }

    public List<Document> Documents { get; } = [];

    public int Copies { get; }

    public string[] Stems { get; }

    /// <summary>The most frequent spelling of each keyword.</summary>
    public string[] Spellings { get; }

    /// <summary>The documents that have each keyword, A(u), ascending.</summary>
    public int[] Counts { get; }

    /// <summary>Each document's keywords, ascending and followed by <see cref="End"/>.</summary>
    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(members);

    public ReadOnlySpan<int> this[int document] => SetOf(document);

    private Span<int> SetOf(int document)
    {
        var next = document + 1 < starts.Count ? starts[document + 1] : members.Count;
        return CollectionsMarshal.AsSpan(members)[starts[document]..(next - 1)];
    }

    /// <summary>Keeps each document's distinct keywords, in the lexicon's numbers, and counts the terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Collect(Document[] documents, Lexicon lexicon, bool keepCopies, CancellationToken cancellation)
    {
        var found = new List<(int Term, int Keyword)>();
        var originals = new Dictionary<int, int>();
        int[] termCounts = [], lastSeenIn = [];
        for (var number = 1; number <= documents.Length; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var document = documents[number - 1];
            found.Clear();
            lexicon.Read(document, found);
            if (termCounts.Length < lexicon.Terms.Count)
            {
                Array.Resize(ref termCounts, 2 * lexicon.Terms.Count);
                Array.Resize(ref lastSeenIn, termCounts.Length);
            }

            var (start, hash) = (members.Count, 0);
            foreach (var (_, keyword) in found)
            {
                if (lastSeenIn[keyword] != number)
                {
                    lastSeenIn[keyword] = number;
                    members.Add(keyword);
                    hash += HashCode.Combine(keyword);
                }
            }

            // Many documents have the same few tags without being copies.
            if (!keepCopies && !document.IsTags && found.Count > 0 && IsCopy(start, hash, number))
            {
                CollectionsMarshal.SetCount(members, start);
                continue;
            }

            foreach (var (term, _) in found)
            {
                termCounts[term]++;
            }

            Keep(document, start);
        }

        return termCounts;

        // A copy has the keywords of an earlier text. Sets that share a hash take the keys that follow it.
        bool IsCopy(int start, int hash, int number)
        {
            for (; !originals.TryAdd(hash, start); hash++)
            {
                var (first, shared) = (originals[hash], 0);
                while (members[first + shared] != End && lastSeenIn[members[first + shared]] == number)
                {
                    shared++;
                }

                if (members[first + shared] == End && shared == members.Count - start)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private void Keep(Document document, int start)
    {
        if (members.Count > MaxMembers)
        {
            throw new InputException($"A snapshot has over {Words.Number(MaxMembers)} words. Use a shorter --step.");
        }

        Documents.Add(document);
        starts.Add(start);
        members.Add(End);
    }

    private string[] UsualSpellings(Lexicon lexicon, int[] termCounts, int[] numbers)
    {
        var spellings = new string[Stems.Length];
        var most = new int[Stems.Length];
        for (var term = 0; term < Math.Min(termCounts.Length, lexicon.Terms.Count); term++)
        {
            if (termCounts[term] is var count and > 0)
            {
                var (keyword, spelling) = (numbers[lexicon.Terms[term].Keyword], lexicon.Terms[term].Spelling);
                if (count > most[keyword]
                    || (count == most[keyword] && string.CompareOrdinal(spelling, spellings[keyword]) < 0))
                {
                    (most[keyword], spellings[keyword]) = (count, spelling);
                }
            }
        }

        return spellings;
    }

    private void Renumber(int[] numbers, CancellationToken cancellation)
    {
        for (var document = 0; document < starts.Count; document++)
        {
            cancellation.ThrowIfCancellationRequested();
            var set = SetOf(document);
            foreach (ref var keyword in set)
            {
                keyword = numbers[keyword];
            }

            set.Sort();
        }
    }
}
