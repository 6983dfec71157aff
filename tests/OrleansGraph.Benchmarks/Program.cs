using OrleansGraph.Benchmarks;

// Usage: [NAME...] [--KEY VALUE]...  A name selects the benchmarks that start with it.
var names = args.TakeWhile(word => !word.StartsWith("--", StringComparison.Ordinal)).ToList();
var settings = args.Skip(names.Count).Chunk(2).ToDictionary(pair => pair[0][2..], pair => pair[^1]);
var all = typeof(IBenchmarks).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarks)))
    .SelectMany(type => ((IBenchmarks)Activator.CreateInstance(type)).All())
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var chosen = all.FindAll(benchmark =>
    names.Count == 0 || names.Exists(name => benchmark.Name.StartsWith(name, StringComparison.Ordinal)));
if (chosen.Count == 0)
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(", ", all.Select(benchmark => benchmark.Name))}.");
    return 2;
}

var bench = new Bench(settings);
foreach (var (name, run) in chosen)
{
    Console.WriteLine($"\n{name}");
    run(bench);
}

return bench.Missed == 0 ? 0 : 1;
