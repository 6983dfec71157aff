using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Daily posts of made-up words with Zipf's frequencies, among which stories come and go. A story has six real words on
/// any day, and trades one for another each day. A post about it has each with a chance of three in four.
/// </summary>
internal sealed record PlantedStories
{
    private const int WordsADay = 6;
    private const double Mention = 0.75;
    private const int MaxDays = 6;
    private const string Consonants = "bdfgklmnprtvz";
    private const string Vowels = "aou";

    private static readonly string[] Topics =
    [
        "earthquake rescue aftershock rubble tremor survivors shelter aid donations rebuild insurance",
        "election ballot candidate polls turnout recount coalition minister cabinet oath parliament",
        "outage server database login timeout rollback patch restored apology refund postmortem",
        "strike union railway picket wages commuters talks mediator offer vote settlement",
        "rocket launch countdown orbit capsule crew docking station spacewalk descent splashdown",
        "wildfire smoke evacuation wind firefighters helicopters contained ash damage arson arrest",
    ];

    public int Days { get; init; } = 30;

    /// <summary>The posts of each day.</summary>
    public int Posts { get; init; } = 100;

    /// <summary>The distinct made-up words of each post.</summary>
    public int Length { get; init; } = 12;

    public int Vocabulary { get; init; } = 20_000;

    public int Stories { get; init; } = 5;

    /// <summary>The share of a day's posts that each running story gets.</summary>
    public double Share { get; init; } = 0.08;

    public PlantedStory[] Plant(int seed)
    {
        InputException.ThrowUnless(Days is >= 1 and <= 100_000, "--snapshots", "from 1 to 100000", Days);
        InputException.ThrowUnless(Posts >= 1, "--documents", "at least 1", Posts);
        InputException.ThrowUnless(Vocabulary is >= 2 and <= 10_000_000, "--vocabulary", "from 2 to 10^7", Vocabulary);
        InputException.ThrowUnless(
            Length >= 0 && Length <= Vocabulary / 2, "--words", "from 0 to half of --vocabulary", Length);
        InputException.ThrowUnless(Stories is >= 0 and <= 10_000, "--stories", "from 0 to 10000", Stories);
        InputException.ThrowUnless(Share is > 0 and <= 1, "--share", "above 0 and at most 1", Share);
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, Stories).Select(story =>
        {
            var days = Math.Min(Days, random.Between(3, MaxDays));
            var first = random.Next(Days - days + 1);
            var words = story < Topics.Length
                ? Topics[story].Split(' ')
                : [.. Enumerable.Range(Vocabulary + (story * (WordsADay + MaxDays)), WordsADay + MaxDays).Select(Word)];
            return new PlantedStory(first, first + days - 1, words[..(WordsADay + days - 1)]);
        })];
    }

    /// <summary>
    /// The posts, day by day. Where the running stories need more posts than a day has, the first get them.
    /// </summary>
    public IEnumerable<(string Id, DateTimeOffset Time, string Text)> Write(int seed)
    {
        var stories = Plant(seed);
        var vocabulary = Enumerable.Range(0, Vocabulary).Select(Word).ToArray();
        var start = new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
        for (var day = 0; day < Days; day++)
        {
            var random = new SeededRandom(seed, day + 1);
            var running = Array.FindAll(stories, story => story.First <= day && day <= story.Last);
            for (var post = 0; post < Posts; post++)
            {
                var words = new HashSet<string>();
                while (words.Count < Length)
                {
                    words.Add(vocabulary[(int)Math.Pow(Vocabulary + 1, random.NextDouble()) - 1]);
                }

                if (running.ElementAtOrDefault(post / Math.Max(1, (int)(Share * Posts))) is { } story)
                {
                    var today = story.Keywords.Skip(day - story.First).Take(WordsADay);
                    words.UnionWith(today.Where(_ => random.NextDouble() < Mention));
                }

                var text = words.ToArray();
                random.Shuffle(text.AsSpan());
                var time = start.AddDays(day).AddSeconds(random.Next(24 * 60 * 60));
                yield return ($"{Words.Exact(day)}-{Words.Exact(post)}", time, string.Join(' ', text));
            }
        }
    }

    public Dataset ToDataset(int seed)
    {
        var rows = new DocumentRows(TimeKind.Date);
        foreach (var (id, time, text) in Write(seed))
        {
            rows.Add(time.ToUnixTimeSeconds(), Document.OfText(text, id));
        }

        return new Dataset(new() { Step = Step.Parse("1d") }, new(rows.Count, 0)).With(DocumentRows.Part, rows);
    }

    /// <summary>A word of two syllables or more that is its own English stem.</summary>
    private static string Word(int number)
    {
        var syllables = Consonants.Length * Vowels.Length;
        var word = "";
        for (var rest = number + syllables; rest > 0; rest /= syllables)
        {
            word += $"{Consonants[rest % syllables / Vowels.Length]}{Vowels[rest % Vowels.Length]}";
        }

        return word + "k";
    }
}

/// <summary>
/// A story that was planted: its first and last snapshots, and its words in the order that they enter.
/// </summary>
internal sealed record PlantedStory(int First, int Last, string[] Keywords)
{
    /// <summary>The share of its words that a story has.</summary>
    public double Recall(Story found) => (double)Keywords.Count(found.Involves) / Keywords.Length;
}
