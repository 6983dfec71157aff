using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Snowball;
using Lucene.Net.Analysis.Util;
using Lucene.Net.Util;
using Analysis = Lucene.Net.Analysis;

namespace OrleansGraph.Mining.Stories;

/// <summary>The languages, each with Lucene's tokens, stop words and stems for it.</summary>
internal static class Languages
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    private static readonly (string Name, string Code, Func<Analyzer> Create)[] All =
    [
        ("arabic", "ar", () => new Analysis.Ar.ArabicAnalyzer(Version)),
        ("armenian", "hy", () => new Analysis.Hy.ArmenianAnalyzer(Version)),
        ("basque", "eu", () => new Analysis.Eu.BasqueAnalyzer(Version)),
        ("bulgarian", "bg", () => new Analysis.Bg.BulgarianAnalyzer(Version)),
        ("catalan", "ca", () => new Analysis.Ca.CatalanAnalyzer(Version)),
        ("chinese", "zh", () => new Analysis.Cjk.CJKAnalyzer(Version)),
        ("czech", "cs", () => new Analysis.Cz.CzechAnalyzer(Version)),
        ("danish", "da", () => new Analysis.Da.DanishAnalyzer(Version)),
        ("dutch", "nl", () => new Analysis.Nl.DutchAnalyzer(Version)),
        ("english", "en", () => new Analysis.En.EnglishAnalyzer(Version, EnglishStopWords())),
        ("finnish", "fi", () => new Analysis.Fi.FinnishAnalyzer(Version)),
        ("french", "fr", () => new Analysis.Fr.FrenchAnalyzer(Version)),
        ("galician", "gl", () => new Analysis.Gl.GalicianAnalyzer(Version)),
        ("german", "de", () => new Analysis.De.GermanAnalyzer(Version)),
        ("greek", "el", () => new Analysis.El.GreekAnalyzer(Version)),
        ("hindi", "hi", () => new Analysis.Hi.HindiAnalyzer(Version)),
        ("hungarian", "hu", () => new Analysis.Hu.HungarianAnalyzer(Version)),
        ("indonesian", "id", () => new Analysis.Id.IndonesianAnalyzer(Version)),
        ("irish", "ga", () => new Analysis.Ga.IrishAnalyzer(Version)),
        ("italian", "it", () => new Analysis.It.ItalianAnalyzer(Version)),
        ("japanese", "ja", () => new Analysis.Cjk.CJKAnalyzer(Version)),
        ("korean", "ko", () => new Analysis.Cjk.CJKAnalyzer(Version)),
        ("latvian", "lv", () => new Analysis.Lv.LatvianAnalyzer(Version)),
        ("norwegian", "no", () => new Analysis.No.NorwegianAnalyzer(Version)),
        ("persian", "fa", () => new Analysis.Fa.PersianAnalyzer(Version)),
        ("portuguese", "pt", () => new Analysis.Pt.PortugueseAnalyzer(Version)),
        ("romanian", "ro", () => new Analysis.Ro.RomanianAnalyzer(Version)),
        ("russian", "ru", () => new Analysis.Ru.RussianAnalyzer(Version)),
        ("spanish", "es", () => new Analysis.Es.SpanishAnalyzer(Version)),
        ("swedish", "sv", () => new Analysis.Sv.SwedishAnalyzer(Version)),
        ("turkish", "tr", () => new Analysis.Tr.TurkishAnalyzer(Version)),
        ("none", "none", () => new Analysis.Standard.StandardAnalyzer(Version, CharArraySet.Empty)),
    ];

    public static IEnumerable<string> Names => All.Select(language => language.Name);

    /// <summary>The name of a language that is given by its name or code.</summary>
    public static string NameOf(string language)
    {
        var word = language.ToLowerInvariant();
        return Array.Find(All, known => known.Name == word || known.Code == word).Name
            ?? throw new InputException(
                $"--language {Words.Quote(language)} is unknown. Choose {Words.List([.. Names], "or")}.");
    }

    public static Analyzer AnalyzerOf(string name) => Array.Find(All, known => known.Name == name).Create();

    /// <summary>Snowball's list. Lucene's default for English is so short that it keeps "he" and "from".</summary>
    public static CharArraySet EnglishStopWords()
    {
        using var list = IOUtils.GetDecodingReader(typeof(SnowballFilter), "english_stop.txt", Encoding.UTF8);
        var words = WordlistLoader.GetSnowballWordSet(list, Version);
        words.UnionWith(Analysis.En.EnglishAnalyzer.DefaultStopSet);
        return words;
    }
}
