namespace OrleansGraph.Benchmarks;

/// <summary>The benchmarks of one part of the product. Every class that implements this is found and run.</summary>
internal interface IBenchmarks
{
    IEnumerable<(string Name, Action<Bench> Run)> All();
}
