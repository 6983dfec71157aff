using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// A walker in continuous time (sections 2.3 and 2.6), for one thread and many runs. It keeps each vertex's neighbours
/// until they may change, so a move costs the same on every kind of graph. A wait has no memory, so one that outlasts
/// the neighbours is simply drawn again.
/// </summary>
internal sealed class Walker(IDynamics dynamics, WalkerKind kind, double rate, CancellationToken cancellation)
{
    /// <summary>A stay is counted under the 11 bits of its exponent.</summary>
    public const int StayClasses = 2048;

    private const int EventsPerCheck = 1 << 14;

    private readonly IGraphPath path = dynamics.NewPath();
    private readonly Place[] places = new Place[dynamics.VertexCount];
    private readonly List<int> seen = [];
    private SeededRandom random = new(0);
    private Observer? observer;
    private double now;

    /// <summary>Told of time at a vertex during which it had the same neighbours, and of the moves from it.</summary>
    public delegate void Observer(int vertex, double time, long moves, ReadOnlySpan<int> neighbours);

    public int Vertex { get; private set; }

    /// <summary>When it came to <see cref="Vertex"/>, or when its burn-in ended.</summary>
    public double Arrival { get; private set; }

    /// <summary>How many watched stays, of all runs, ended in a move and fell in each class.</summary>
    public long[] Stays { get; } = new long[StayClasses];

    public static int ClassOf(double stay) => (int)(BitConverter.DoubleToUInt64Bits(stay) >> 52);

    /// <summary>The least stay that is too long for a class.</summary>
    public static double EndOfClass(int stayClass) => BitConverter.UInt64BitsToDouble((ulong)(stayClass + 1) << 52);

    /// <summary>Starts a run at time 0, and walks unwatched until the burn-in ends.</summary>
    public void Start(SeededRandom stream, int? origin, double burnIn)
    {
        seen.ForEach(vertex => places[vertex] = default);
        seen.Clear();
        (random, observer, now, Arrival) = (stream, null, 0, 0);
        Vertex = origin ?? random.Next(places.Length);
        path.Restart(random);
        WalkUntil(burnIn, null);
        Arrival = now;
    }

    /// <summary>Walks on, and tells the observer all about that stretch before it returns.</summary>
    public void WalkUntil(double end, Observer? watcher)
    {
        observer = watcher;
        while (now < end)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance(end, watcher is null ? 0 : 1);
        }

        seen.ForEach(Report);
    }

    private void Advance(double end, int watched)
    {
        var (all, neighbours, stays, stream) = (places, path.Neighbours, Stays, random);
        var (vertex, time, arrival) = (Vertex, now, Arrival);
        for (var events = 0; events < EventsPerCheck && time < end; events++)
        {
            ref var place = ref all[vertex];
            if (time >= place.Until)
            {
                Look(vertex, time);
            }

            // The lower half of the bits sets the wait, and the upper half picks the neighbour.
            var bits = stream.NextBits();
            var next = time + (Exponential.Draw((uint)bits, stream) * place.MeanWait);
            if (next < place.Until && next < end)
            {
                place.Time += next - time;
                place.Moves++;
                stays[ClassOf(next - arrival)] += watched;
                arrival = time = next;
                vertex = neighbours[place.Start + (int)(((bits >> 32) * (uint)place.Degree) >> 32)];
            }
            else
            {
                next = Math.Min(place.Until, end);
                place.Time += next - time;
                time = next;
            }
        }

        (Vertex, now, Arrival) = (vertex, time, arrival);
    }

    private void Look(int vertex, double time)
    {
        ref var place = ref places[vertex];
        if (place.Until == 0)
        {
            seen.Add(vertex);
        }

        Report(vertex);
        (place.Start, place.Degree, place.Until) = path.At(vertex, time, random);
        place.MeanWait = 1 / (rate * (kind == WalkerKind.Degree ? place.Degree : Math.Min(place.Degree, 1)));
    }

    private void Report(int vertex)
    {
        ref var place = ref places[vertex];
        if (place.Time > 0 || place.Moves > 0)
        {
            observer?.Invoke(vertex, place.Time, place.Moves, path.Neighbours.AsSpan(place.Start, place.Degree));
            (place.Time, place.Moves) = (0, 0);
        }
    }

    /// <summary>A vertex as last seen, and what happened there that is not yet reported.</summary>
    private struct Place
    {
        public int Start;
        public int Degree;
        public double Until;
        public double MeanWait;
        public double Time;
        public long Moves;
    }
}
