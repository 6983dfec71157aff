using CsCheck;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Tests.Stories;

public class KeywordClusterTests
{
    private static readonly Gen<string[]> TagSets =
        Gen.Int[0, 15].Select(tag => $"t{tag * tag / 16}").Array[0, 6].Select(tags => tags.Distinct().ToArray());

    [Fact]
    public void Counting_by_parts_and_partitions_gives_the_pairs_of_equations_1_and_2() =>
        Gen.Select(TagSets.Array[0, 40], Gen.Int[1, 3], Gen.Bool).ForAll(300, given =>
        {
            var (documents, parts, tight) = given;
            var options = new StoriesOptions { MinCount = parts, Correlation = 0.2137, Memory = tight ? 1e-4 : null };
            var sets = new ClusterGeneration(options).Read(documents.Select(tags => Document.OfTags(tags)), default);
            var found = Enumerable.Range(0, parts)
                .SelectMany(part => new KeywordGraph(sets, options).Links(part, parts, default))
                .Select(link => string.Join(' ', new[] { sets.Stems[link.Rarer], sets.Stems[link.Commoner] }.Order()));
            var tags = documents.SelectMany(tags => tags).Distinct().Order().ToList();
            var expected =
                from u in tags
                from v in tags.Skip(tags.IndexOf(u) + 1)
                where AreLinked(documents, u, v, options)
                select $"{u} {v}";

            Assert.Equal(expected.Order(), found.Order());
        });

    [Fact]
    public void Components_are_the_links_that_no_one_keyword_separates() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9]).Array[0, 16].ForAll(500, pairs =>
        {
            KeywordLink[] links = [.. pairs.Where(p => p.Item1 != p.Item2)
                .Select(p => new KeywordLink(Math.Min(p.Item1, p.Item2), Math.Max(p.Item1, p.Item2), 1)).Distinct()];
            var without = Enumerable.Range(0, 10).Select(cut => Connect(links.Where(l => !Touches(l, cut)))).ToList();
            var blocks = links.GroupBy(link => string.Join(
                ' ', without.Select((sets, cut) => sets.Find(link.Rarer == cut ? link.Commoner : link.Rarer))));
            var bridges = blocks.Where(block => block.Count() == 1).Select(block => block.Single()).ToList();
            var trees = bridges.GroupBy(link => Connect(bridges).Find(link.Rarer));
            var expected = blocks.Where(block => block.Count() > 1).Concat<IEnumerable<KeywordLink>>(trees)
                .Select(part => Show(part, Enumerable.Range(0, 10).Count(end => part.Any(link => Touches(link, end)))));

            Assert.Equal(
                expected.Order(), new BiconnectedComponents(10).Of(links).Select(c => Show(c.Links, c.Size)).Order());

            static bool Touches(KeywordLink link, int keyword) => link.Rarer == keyword || link.Commoner == keyword;
            static string Show(IEnumerable<KeywordLink> part, int size) =>
                $"{size}: {string.Join(' ', part.Select(link => $"{link.Rarer}{link.Commoner}").Order())}";
            static DisjointSets Connect(IEnumerable<KeywordLink> links)
            {
                var sets = new DisjointSets(10);
                links.ToList().ForEach(link => sets.Union(link.Rarer, link.Commoner));
                return sets;
            }
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chain_or_ring_of_a_million_keywords_overflows_no_stack(bool ring)
    {
        const int Million = 1_000_000;
        KeywordLink[] links =
            [.. Enumerable.Range(0, ring ? Million : Million - 1).Select(end =>
                new KeywordLink(end, (end + 1) % Million, 3))];

        Assert.Equal(Million, new BiconnectedComponents(Million).Of(links).Single().Size);
    }

    [Fact]
    public void An_oversized_component_is_split_by_its_stronger_links_or_cut_to_its_core()
    {
        var clique = from b in Enumerable.Range(0, 8) from a in Enumerable.Range(0, b) select new KeywordLink(a, b, 3);

        Assert.Equal([[0, 1, 2, 3], [4, 5, 6, 7]], Split(link => link.Rarer / 4 == link.Commoner / 4 ? 0.6 : 0.22));
        Assert.Equal([[3, 4, 5, 6, 7]], Split(_ => 1));

        IEnumerable<int[]> Split(Func<KeywordLink, double> correlation) =>
            ClusterSplitting.Split([.. clique], 8, correlation, new() { MaxKeywords = 5 }, default)
                .Select(
                    links => links.SelectMany(link => new[] { link.Rarer, link.Commoner }).Distinct().Order().ToArray())
                .OrderBy(keywords => keywords[0]);
    }

    [Theory]
    [InlineData(Affinity.Jaccard)]
    [InlineData(Affinity.Overlap)]
    [InlineData(Affinity.Weighted)]
    public void The_indexed_join_equals_comparing_all_pairs(Affinity affinity)
    {
        var keywords = Gen.Select(Gen.Int[0, 11], Gen.Int[1, 4], (stem, r) => new Keyword($"k{stem}", "", 3, r / 4.0));
        var clusters = keywords.Array[2, 7].Select(all => new KeywordCluster([.. all.DistinctBy(k => k.Stem)], 0, []));
        Gen.Select(clusters.Array[0, 5], clusters.Array[0, 5], Gen.Int[1, 2]).ForAll(200, given =>
        {
            var (earlier, later, least) = given;
            var options = new StoriesOptions { Affinity = affinity, MinShared = least, MinAffinity = 0.25 };
            var expected =
                from b in later.Index()
                from a in earlier.Index()
                let both = a.Item.Keywords.IntersectBy(b.Item.Keywords.Select(k => k.Stem), k => k.Stem).Count()
                let stems = a.Item.Keywords.Concat(b.Item.Keywords).GroupBy(k => k.Stem, k => k.Correlation)
                let value = affinity switch
                {
                    Affinity.Jaccard => (double)both / stems.Count(),
                    Affinity.Overlap => (double)both / Math.Min(a.Item.Keywords.Length, b.Item.Keywords.Length),
                    _ => stems.Where(stem => stem.Count() == 2).Sum(stem => stem.Min()) / stems.Sum(stem => stem.Max()),
                }
                where both >= least && value > 0.25
                select new ClusterLink(a.Index, 10 + b.Index, 2, ClusterLink.WeightOf(value));

            Assert.Equal(
                expected, AffinityJoin.Join([new(1, 0, 0, earlier)], new(3, 10, 0, later), options, default).Links);
        });
    }

    [Theory]
    [InlineData("english", "The <b>Quakes</b> hit Ecuador’s 3 ports; quakes, quake", "ecuador hit ports quakes")]
    [InlineData("english", "RT @news: see https://t.co/abc (www.a.org) &amp; mail a@b.org #Storm", "mail see storm")]
    [InlineData("english", "<script>var hidden</script>cost < price, he said", "cost price")]
    [InlineData("german", "Die Häuser und das Haus, das Haus", "haus")]
    [InlineData("tr", "İstanbul ve istanbul", "istanbul")]
    [InlineData("greek", "Σεισμός και σεισμοί, σεισμοί", "σεισμοί")]
    [InlineData("zh", "地震", "地震")]
    [InlineData("english", "\u001b[1;31mfailed\u001b[0m build", "build failed")]
    [InlineData("none", "the cats the cat", "cat cats the")]
    public void Keywords_are_words_of_prose_in_their_usual_spelling(string language, string text, string expected)
    {
        var generation = new ClusterGeneration(new() { Language = Languages.NameOf(language), StopWords = ["Said"] });

        Assert.Equal(expected.Split(' '), generation.Read([Document.OfText(text)], default).Spellings.Order());
    }

    [Fact]
    public void Remembering_runs_of_text_gives_what_lucene_does_with_the_whole()
    {
        var stemmer = new Stemmer(new());
        var lexicon = new Lexicon(stemmer);
        string[] pieces = ["Oil", "ports", "the", "é", "U.S", "4", " ", " ", "\n", ".", ",", ")", "(", "\"", "'s", "-"];
        var texts = Gen.Int[0, pieces.Length - 1].Array[0, 20].Select(all => string.Concat(all.Select(i => pieces[i])));
        texts.ForAll(500, text =>
        {
            var found = new List<(int Term, int Keyword)>();
            lexicon.Read(Document.OfText(text), found);

            Assert.Equal(
                stemmer.OfText(text),
                found.Select(one => new Term(lexicon.Stems[one.Keyword], lexicon.Terms[one.Term].Spelling)));
        });
    }

    [Fact]
    public void Every_language_reads_a_word() => Assert.All(
        Languages.Names, language =>
            Assert.Equal("quito", new Stemmer(new() { Language = language }).OfText("Quito").Single().Spelling));

    private static bool AreLinked(string[][] documents, string u, string v, StoriesOptions options)
    {
        bool[] cases = [true, false];
        double n = documents.Length, meanU = Count(true, null) / n, meanV = Count(null, true) / n;
        var chiSquare = cases.Sum(a => cases.Sum(b =>
            Math.Pow((Count(a, null) * Count(null, b) / n) - Count(a, b), 2) / (Count(a, null) * Count(null, b) / n)));
        var covariance =
            documents.Sum(tags => ((tags.Contains(u) ? 1 : 0) - meanU) * ((tags.Contains(v) ? 1 : 0) - meanV));
        var correlation = covariance / (n * Math.Sqrt(meanU * (1 - meanU) * meanV * (1 - meanV)));
        return Count(true, true) >= options.MinCount && chiSquare > options.ChiSquare
            && correlation > options.Correlation;

        double Count(bool? hasU, bool? hasV) =>
            documents.Count(tags => hasU != !tags.Contains(u) && hasV != !tags.Contains(v));
    }
}
