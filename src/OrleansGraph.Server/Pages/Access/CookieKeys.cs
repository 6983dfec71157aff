using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Orleans.Storage;

namespace OrleansGraph.Server.Pages;

/// <summary>
/// The keys that seal cookies and anti-forgery tokens, in one record that all silos share. Data Protection reads them
/// at the start and about once a day, and offers no way to do so without blocking.
/// </summary>
internal sealed class CookieKeys(IRecordStore store) : IXmlRepository
{
    private readonly string path = new Folder(store)[IDirectoryGrain.Key].PathOf("cookie-keys");
    private (string[] Keys, string? ETag) known = ([], null);

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        known = Task.Run(() => store.Read(path)).GetAwaiter().GetResult() is var (bytes, etag)
            ? (RecordFormat.Parse<string[]>(bytes), etag)
            : ([], null);
        return Array.ConvertAll(known.Keys, XElement.Parse);
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        string[] keys = [.. known.Keys, element.ToString(SaveOptions.DisableFormatting)];
        try
        {
            Task.Run(() => store.Replace(path, RecordFormat.ToBytes(keys), known.ETag)).GetAwaiter().GetResult();
        }
        catch (InconsistentStateException)
        {
            // Another silo has just made a key. The caller reads again and takes that one, so all seal with the same.
        }
    }
}
