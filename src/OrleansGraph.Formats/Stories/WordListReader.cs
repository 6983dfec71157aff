namespace OrleansGraph.Formats;

/// <summary>Reads a file of words, one a line or between commas. A line that starts with # is a comment.</summary>
internal static class WordListReader
{
    public static List<string> Read(string path)
    {
        var scan = new InputScan(InputFiles.Expand([path]), new());
        var words = new List<string>();
        foreach (var file in scan.Files)
        {
            using var content = file.Open();
            using var text = new StreamReader(TextDecoding.ToUtf8(content, file.Name, scan));
            while (text.ReadLine() is { } line)
            {
                if (!line.StartsWith('#'))
                {
                    words.AddRange(Split(line));
                }
            }
        }

        return words;
    }

    public static string[] Split(string line) =>
        line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
