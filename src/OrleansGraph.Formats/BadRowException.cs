namespace OrleansGraph.Formats;

/// <summary>
/// One row cannot be read, and the next can. The message has the cause and remedy, without the place.
/// </summary>
internal sealed class BadRowException(string message) : Exception(message);
