using System.IO.Compression;
using System.Text;
using Parquet.Serialization;

namespace OrleansGraph.Formats.Tests;

/// <summary>Small files of every format, made in memory.</summary>
internal static class Samples
{
    public const string Gexf = """
        <gexf xmlns="http://www.gexf.net/1.2draft"><graph mode="dynamic" timeformat="integer">
        <nodes><node id="a"/><node id="b" start="1" end="2"/><node id="c"/><node id="alone"/></nodes><edges>
        <edge source="a" target="b"/>
        <edge source="a" target="c"><attvalues><attvalue for="weight" value="5" start="3" end="3"/></attvalues>
        <spells><spell start="0" endopen="1"/><spell start="3" end="4"/></spells></edge>
        </edges></graph></gexf>
        """;

    public const string GraphMl = """
        <?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="edge" attr.name="seen"><default>2001</default></key><key id="d1" for="node" attr.name="time"/>
        <graph edgedefault="undirected"><node id="a"><data key="d1">7</data></node><node id="alone"/>
        <edge source="a" target="b"><data key="d0">2000</data></edge><edge source="b" target="c"/>
        <edge source="a" target="b"><data key="d0"> 2002 </data></edge></graph></graphml>
        """;

    public const string Routes = """
        TABLE_DUMP2|1400824800|B|192.0.2.1|1|10.0.0.0/8|1 2 2 3 {4,5}|IGP|192.0.2.1|0|0||NAG||
        BGP4MP|1400911200|W|192.0.2.1|1|10.0.0.0/8
        BGP4MP|1400911200|A|192.0.2.1|1|10.0.0.0/8|(7 8) 1 2|IGP|192.0.2.1|0|0||NAG||
        """;

    public const string AccessLog = """
        192.0.2.1 - - [12/Jun/1998:23:55:36 -0100] "GET /a?x=1 HTTP/1.0" 200 2326
        192.0.2.1 - kim [13/Jun/1998:02:00:00 +0000] "GET /b HTTP/1.0" 200 - "-" "Browser/1.0 (X11; a b)"
        192.0.2.2 - - [13/Jun/1998:03:00:00 +0000] "-" 408 0
        192.0.2.2 - - [14/Jun/1998:03:00:00 +0000] "GET /c HTTP/1.0" 200 1
        """;

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Reads content as a file that can be opened again, or as a pipe.</summary>
    public static TemporalGraph Read(byte[] content, InputOptions options = null, bool asPipe = false)
    {
        var file = new InputFile(
            "input", () => asPipe ? new PeekStream(new MemoryStream(content), "") : new MemoryStream(content))
        {
            IsStream = asPipe,
        };
        var scan = new InputScan([.. ZipFiles.Expand(file)], options ?? new());
        return TemporalGraph.From(EdgeListReader.Read(scan), default);
    }

    public static TemporalGraph Read(string text, InputOptions options = null) => Read(Bytes(text), options);

    public static byte[] Gzip(byte[] content)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2024, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] ParquetFile<T>(params T[] rows)
    {
        var bytes = new MemoryStream();
        Task.Run(() => ParquetSerializer.SerializeAsync(rows, bytes)).GetAwaiter().GetResult();
        return bytes.ToArray();
    }

    /// <summary>A workbook whose cells are text, dates, or numbers that show as 007.</summary>
    public static byte[] Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var numbers = Enumerable.Range(1, sheets.Length);
        (string, string)[] parts =
        [
            ("[Content_Types].xml", "<Types/>"),
            ("_rels/.rels", Links(Link("r", "officeDocument", "xl/workbook.xml"))),
            ("xl/_rels/workbook.xml.rels", Links(
                Link("s", "styles", "styles.xml") + string.Concat(
                    numbers.Select(n => Link($"r{n}", "worksheet", $"{n}.xml"))))),
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Office}\"><sheets>"
                + string.Concat(
                    numbers.Select(n => $"<sheet name=\"{sheets[n - 1].Name}\" sheetId=\"{n}\" r:id=\"r{n}\"/>"))
                + "</sheets></workbook>"),
            ("xl/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"000\"/></numFmts>"
                + "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>"),
            .. numbers.Select(n => ($"xl/{n}.xml", $"<worksheet {Main}><sheetData>"
                + string.Concat(sheets[n - 1].Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                + "</sheetData></worksheet>")),
        ];
        return Zip([.. parts.Select(part => (part.Item1, Bytes(part.Item2)))]);

        static string Link(string id, string type, string target) =>
            $"<Relationship Id=\"{id}\" Type=\"{Office}/{type}\" Target=\"{target}\"/>";
        static string Links(string links) =>
            $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + $"{links}</Relationships>";
        static string Cell(object value) => value switch
        {
            DateTime date => $"<c s=\"1\"><v>{date.ToOADate()}</v></c>",
            int number => $"<c s=\"2\"><v>{number}</v></c>",
            _ => $"<c t=\"inlineStr\"><is><t>{value}</t></is></c>",
        };
    }
}
