using System.Buffers;
using Microsoft.Extensions.DependencyInjection;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// The records under one prefix of a store. A grain's folder follows its key, so all that belongs to a tenant, a graph
/// or a job lies under one prefix.
/// </summary>
/// <remarks>
/// A name of lower-case letters, digits and hyphens stands as it is, and any other as a tilde and its hash. Only a
/// record's path has a dot. So no two names share a path, in a store of any case rules or length limit.
/// </remarks>
internal sealed record Folder(IRecordStore Store, string Prefix = "")
{
    /// <summary>How many records are read or deleted at once.</summary>
    public const int Parallelism = 32;

    private static readonly SearchValues<char> Plain = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789-");

    public Folder this[string name] => this with { Prefix = $"{Prefix}{Safe(name)}/" };

    public static Folder Of(IGrainContext grain) => GrainKey.Split(grain.GrainId.Key.ToString()).Aggregate(
        new Folder(grain.ActivationServices.GetRequiredService<IRecordStore>()), (folder, name) => folder[name]);

    public static Folder Of(IRecordStore store, GraphGrains graph) => new Folder(store)[graph.Owner.Id][graph.Id];

    public string PathOf(string record) => $"{Prefix}{Safe(record)}.og";

    public async Task<T?> Read<T>(string record)
        where T : class =>
        await Store.Read(PathOf(record)) is var (bytes, _) ? RecordFormat.Parse<T>(bytes) : null;

    /// <summary>Reads a record that another one names.</summary>
    public async Task<T> Require<T>(string record)
        where T : class =>
        await Read<T>(record) ?? throw new StoreException(
            $"The record {PathOf(record)} is missing. Unless it has just been deleted, restore it from a backup.");

    public Task Put(string record, object value) => Store.Put(PathOf(record), RecordFormat.ToBytes(value));

    public Task Delete(string record) => Store.Delete(PathOf(record));

    /// <summary>Deletes every record under it.</summary>
    public Task DeleteAll() => Parallel.ForEachAsync(
        Store.List(Prefix),
        new ParallelOptions { MaxDegreeOfParallelism = Parallelism },
        async (path, _) => await Store.Delete(path));

    private static string Safe(string name) =>
        name.Length is > 0 and <= 64 && !name.AsSpan().ContainsAnyExcept(Plain)
            ? name
            : "~" + Ids.HashOf(name);
}
