using System.Text;
using OrleansGraph.Reports;

namespace OrleansGraph.Server.Pages;

/// <summary>The stylesheet, script and icon of the pages. The first two begin with those of the reports.</summary>
internal static class PageAssets
{
    public const string Stylesheet = "pages.css";
    public const string Script = "pages.js";
    public const string Icon = "icon.svg";

    private static readonly Dictionary<string, Asset> All = new()
    {
        [Stylesheet] = Read(Stylesheet, "text/css", ReportAssets.Stylesheet),
        [Script] = Read(Script, "text/javascript", ReportAssets.Script),
        [Icon] = Read(Icon, "image/svg+xml", ""),
    };

    /// <summary>An address that changes with the content, so that a browser may keep it for good.</summary>
    public static string LinkTo(string name) => $"{Links.Root}/assets/{name}?v={All[name].Version}";

    public static IResult Serve(HttpResponse response, string name, string? v)
    {
        var asset = All.GetValueOrDefault(name) ?? throw ServiceException.NoSuch("file", name);

        // During an upgrade, a silo of another release may be asked, and its content must not be kept.
        response.Headers.CacheControl = v == asset.Version ? "public, max-age=31536000, immutable" : "no-store";
        return Results.Bytes(asset.Bytes, $"{asset.Type}; charset=utf-8");
    }

    private static Asset Read(string name, string type, string shared)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        var bytes = Encoding.UTF8.GetBytes(shared + reader.ReadToEnd());
        return new Asset(bytes, type, Ids.HashOf(bytes)[..Ids.Length]);
    }

    private sealed record Asset(byte[] Bytes, string Type, string Version);
}
