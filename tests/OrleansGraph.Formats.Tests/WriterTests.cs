namespace OrleansGraph.Formats.Tests;

public class WriterTests
{
    [Fact]
    public void Text_stays_text_in_a_spreadsheet_and_numbers_stay_numbers()
    {
        var text = new StringWriter();

        new CsvWriter(text).WriteRow("=1+1", "@x", "-2", -2.5, "a,\"b\"", null, "\u001b[2J");

        Assert.Equal("'=1+1,'@x,'-2,-2.5,\"a,\"\"b\"\"\",,\\u001b[2J\n", text.ToString());
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TempFolder();
        var path = folder.Write("result.json", "old");

        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal([path], Directory.GetFiles(folder.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }
}
