namespace OrleansGraph.Grains;

/// <summary>Stored data cannot be read or written, and trying again at once will not help.</summary>
internal sealed class StoreException(string message) : Exception(message);
