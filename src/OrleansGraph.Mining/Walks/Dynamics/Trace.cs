using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// A recording, replayed (section 5.1). Each vertex's time is cut wherever its neighbours change, and each piece lists
/// them, so a look is one binary search.
/// </summary>
internal sealed class Trace : IDynamics, IGraphPath
{
    private readonly int[] firstPieces;
    private readonly double[] ends;
    private readonly int[] starts;

    public Trace(int vertices, List<Contact> contacts, double length, CancellationToken cancellation)
    {
        Length = length;
        firstPieces = new int[vertices + 1];
        var adjacency = new Adjacency(
            vertices, Enumerable.Range(0, contacts.Count), one => (contacts[one].Source, contacts[one].Target));
        var (pieceEnds, pieceStarts, neighbours) = (new List<double>(), new List<int> { 0 }, new List<int>());
        var (depths, present) = (new int[vertices], new List<int>());
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            var since = 0.0;
            foreach (var (time, other, change) in ChangesAt(vertex, adjacency, contacts))
            {
                if (time > since)
                {
                    MeanDegree += present.Count * (time - since) / (length * vertices);
                    Close(since = time);
                }

                // Contacts of one edge may overlap, and it is present while any lasts.
                depths[other] += change;
                if (depths[other] == 0)
                {
                    present.RemoveAt(present.BinarySearch(other));
                }
                else if (depths[other] == 1 && change == 1)
                {
                    present.Insert(~present.BinarySearch(other), other);
                }
            }

            Close(double.PositiveInfinity);
            firstPieces[vertex + 1] = pieceEnds.Count;
        }

        (ends, starts, Neighbours) = ([.. pieceEnds], [.. pieceStarts], [.. neighbours]);

        void Close(double end)
        {
            SparseMatrix.RefuseEntries((long)neighbours.Count + present.Count);
            neighbours.AddRange(present);
            pieceEnds.Add(end);
            pieceStarts.Add(neighbours.Count);
        }
    }

    /// <summary>When it ends.</summary>
    public double Length { get; }

    public int VertexCount => firstPieces.Length - 1;

    public double MeanDegree { get; }

    public double ChangeRate => ends.Length / (Length * VertexCount);

    public double Memory => Length;

    public int[] Neighbours { get; }

    public IGraphPath NewPath() => this;

    public void Restart(SeededRandom random)
    {
    }

    public Neighbourhood At(int vertex, double time, SeededRandom random)
    {
        var (piece, last) = (firstPieces[vertex], firstPieces[vertex + 1] - 1);
        while (piece < last)
        {
            var middle = (piece + last) >>> 1;
            (piece, last) = ends[middle] <= time ? (middle + 1, last) : (piece, middle);
        }

        return new(starts[piece], starts[piece + 1] - starts[piece], ends[piece]);
    }

    private static List<(double Time, int Other, int Change)> ChangesAt(
        int vertex, Adjacency adjacency, List<Contact> contacts)
    {
        var changes = new List<(double Time, int Other, int Change)>();
        foreach (var index in adjacency.EdgesOf(vertex))
        {
            var (source, target, start, end) = contacts[index];
            changes.Add((start, source + target - vertex, 1));
            changes.Add((end, source + target - vertex, -1));
        }

        changes.Sort();
        return changes;
    }
}
