namespace OrleansGraph.Mining.Changes;

/// <summary>Consecutive snapshots, from the first to the last inclusive.</summary>
internal readonly record struct Window(int First, int Last)
{
    public int Length => Last - First + 1;

    public Window Shift(int snapshots) => new(First + snapshots, Last + snapshots);

    /// <summary>
    /// The sliding windows of section 3.2. The last ends at the last snapshot whatever the increment, and an input
    /// shorter than the window is one window.
    /// </summary>
    public static Window[] Slide(int snapshots, int length, int increment)
    {
        var windows = new List<Window>();
        for (var first = 0; first + length < snapshots; first += increment)
        {
            windows.Add(new Window(first, first + length - 1));
        }

        return [.. windows, new Window(Math.Max(0, snapshots - length), snapshots - 1)];
    }
}
