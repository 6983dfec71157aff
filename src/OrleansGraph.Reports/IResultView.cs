namespace OrleansGraph.Reports;

/// <summary>One analysis's result, laid out for people.</summary>
internal interface IResultView
{
    /// <summary>Writes a sentence on the whole, and a table of at most so many of the best findings.</summary>
    void WriteText(TextWriter output, int top);

    /// <summary>
    /// All findings for a spreadsheet: the header, then a row each. A cell is text, a number or null.
    /// </summary>
    IEnumerable<object?[]> Sheet();
}
