using System.Text;

namespace OrleansGraph.Stories;

/// <summary>A text, or a set of ready-made tags.</summary>
public sealed class Document
{
    internal const char TagSeparator = '\n';

    internal Document(string? id, byte[] content, bool isTags) => (Id, Content, IsTags) = (id, content, isTags);

    /// <summary>What its owner calls it, if anything.</summary>
    public string? Id { get; }

    /// <summary>UTF-8: the text, or the tags with <see cref="TagSeparator"/> between them.</summary>
    internal byte[] Content { get; }

    internal bool IsTags { get; }

    /// <summary>A document whose keywords are the stems of its words.</summary>
    public static Document OfText(string text, string? id = null) => new(id, Encoding.UTF8.GetBytes(text), false);

    /// <summary>A document whose keywords are its tags, whole and in lower case.</summary>
    public static Document OfTags(IEnumerable<string> tags, string? id = null)
    {
        var lines = string.Join(TagSeparator, tags.Select(tag => tag.Replace(TagSeparator, ' ').Trim()));
        return new(id, Encoding.UTF8.GetBytes(lines), true);
    }

    /// <summary>An order that owes nothing to the order of the rows.</summary>
    internal static int Compare(Document a, Document b)
    {
        var order = string.CompareOrdinal(a.Id, b.Id);
        order = order != 0 ? order : a.Content.AsSpan().SequenceCompareTo(b.Content);
        return order != 0 ? order : a.IsTags.CompareTo(b.IsTags);
    }
}
