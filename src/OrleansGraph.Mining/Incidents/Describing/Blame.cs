namespace OrleansGraph.Mining.Incidents;

/// <summary>Why a vertex is suspected.</summary>
internal enum Grounds
{
    /// <summary>Its own signals, or those of the calls to it.</summary>
    Own,

    /// <summary>It is unusual, but so is something that it depends on.</summary>
    Dependent,

    /// <summary>It looks well, but its callers do not.</summary>
    Callers,

    /// <summary>Most of its calls are unusual, and their targets look well otherwise.</summary>
    Calls,
}

/// <summary>A vertex with its share of the blame.</summary>
/// <param name="Vertex">Its name.</param>
/// <param name="Weight">Its blame.</param>
/// <param name="Grounds">Why.</param>
/// <param name="Signal">The strongest signal that points at it, if any does.</param>
/// <param name="Others">The vertices that the grounds refer to: its unusual callers, or what it depends on.</param>
internal sealed record Culprit(string Vertex, double Weight, Grounds Grounds, Signal? Signal, string[] Others);

/// <summary>
/// Shares an incident's evidence out among vertices. Slowness and errors travel from a service to its callers, so their
/// blame is passed back along the calls, to the last vertex that has trouble of its own.
/// </summary>
internal sealed class Blame
{
    /// <summary>A change in traffic is seldom a cause.</summary>
    private const double LoadWeight = 0.3;

    /// <summary>
    /// A dependency or a resource explains a vertex's symptoms if it has this share of their evidence.
    /// </summary>
    private const double Explains = 0.5;

    /// <summary>
    /// The share of its blame that an explained vertex keeps, and the share that reaches the dependency.
    /// </summary>
    private const double Kept = 0.15;
    private const double Passed = 0.5;

    /// <summary>Evidence counts less by this factor for each snapshot that it began later, up to three.</summary>
    private const double Lateness = 0.85;

    private readonly Neighbourhood neighbourhood;
    private readonly SortedDictionary<string, Account> accounts = new(StringComparer.Ordinal);

    private Blame(List<Signal> signals, int first, Neighbourhood neighbourhood)
    {
        this.neighbourhood = neighbourhood;
        foreach (var signal in signals)
        {
            var weight = signal.Score * Math.Pow(Lateness, Math.Clamp(signal.First - first - 1, 0, 3));
            var places = SignalRegions.PlacesOf(signal, neighbourhood.IsDirected);
            foreach (var (index, vertex) in places.Index())
            {
                var share = signal.Extent is { } extent
                    ? Math.Pow((double)extent.Core[index].Changed / extent.Centre.Changed, 2)
                    : 1;
                accounts.TryAdd(vertex, new Account());
                accounts[vertex].IsCutOff |=
                    index == 0 && signal.Key.Kind is SignalKind.LinksLost or SignalKind.Silence;
                accounts[vertex].Add(signal, share * weight * (index == 0 ? 1 : 0.95));
            }
        }
    }

    /// <summary>The suspects, the likeliest first.</summary>
    /// <param name="signals">An incident's signals, strongest first.</param>
    /// <param name="first">The snapshot in which it began.</param>
    /// <param name="neighbourhood">The network.</param>
    public static List<Culprit> Of(List<Signal> signals, int first, Neighbourhood neighbourhood)
    {
        var blame = new Blame(signals, first, neighbourhood);
        var culprits = neighbourhood.IsDirected
            ? blame.FollowCalls(signals)
            : blame.accounts.Select(own => new Culprit(own.Key, own.Value.Total, Grounds.Own, own.Value.Strongest, []));
        return
        [
            .. culprits.OrderByDescending(culprit => culprit.Weight)
                .ThenBy(culprit => culprit.Vertex, StringComparer.Ordinal)
                .DistinctBy(culprit => culprit.Vertex),
        ];
    }

    private IEnumerable<Culprit> FollowCalls(List<Signal> signals)
    {
        foreach (var vertex in CallersFirst())
        {
            PassOn(vertex);
        }

        return accounts.Select(own => Describe(own.Key, own.Value))
            .Concat(QuietDependencies())
            .Concat(FailingCallers(signals));
    }

    private string[] DependenciesOf(string vertex) =>
    [
        .. neighbourhood.TargetsAmong(vertex, accounts.Keys)
            .Where(target => accounts[target].Trouble > 0)
            .Order(StringComparer.Ordinal),
    ];

    private string[] CallersOf(string vertex) =>
    [
        .. neighbourhood.SourcesAmong(vertex, accounts.Keys)
            .Where(source => accounts[source].Symptoms > 0)
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The vertices in an order in which callers come before what they call, as far as cycles allow.</summary>
    private List<string> CallersFirst()
    {
        var (seen, order) = (new HashSet<string>(), new List<string>());
        var pending = new Stack<(string Vertex, bool IsDone)>(accounts.Keys.Select(vertex => (vertex, false)));
        while (pending.TryPop(out var next))
        {
            if (next.IsDone)
            {
                order.Add(next.Vertex);
            }
            else if (seen.Add(next.Vertex))
            {
                pending.Push((next.Vertex, true));
                Array.ForEach(CallersOf(next.Vertex), caller => pending.Push((caller, false)));
            }
        }

        return order;
    }

    private void PassOn(string vertex)
    {
        var account = accounts[vertex];
        account.IsSettled = true;
        var dependencies = DependenciesOf(vertex);
        if (dependencies.Length == 0 || account.IsCutOff || account.Resources >= Explains * account.Symptoms)
        {
            return;
        }

        var troubles = Array.ConvertAll(dependencies, target => accounts[target].Trouble);
        account.Explained = Array.Exists(dependencies, target => accounts[target].IsCutOff)
            ? 1
            : Math.Min(1, troubles.Max() / (Explains * account.Trouble));
        var passed = Passed * account.Explained * (account.Symptoms + account.Received);
        foreach (var (target, trouble) in dependencies.Zip(troubles))
        {
            // In a cycle, blame that came back would be counted twice.
            accounts[target].Received += accounts[target].IsSettled ? 0 : passed * trouble / troubles.Sum();
        }
    }

    private Culprit Describe(string vertex, Account account)
    {
        var isDependent = account.Explained > 0.5 && account.Symptoms > account.Resources;
        return isDependent
            ? new Culprit(vertex, account.Total, Grounds.Dependent, account.Strongest, DependenciesOf(vertex))
            : new Culprit(vertex, account.Total, Grounds.Own, account.Strongest, CallersOf(vertex));
    }

    /// <summary>A delay on the way to a vertex shows in all its callers, and not in the vertex.</summary>
    private IEnumerable<Culprit> QuietDependencies()
    {
        var unexplained = accounts.Where(own => own.Value.Unexplained > 0).Select(own => own.Key).ToList();
        foreach (var vertex in unexplained.SelectMany(caller => neighbourhood.TargetsOf(caller)).Distinct())
        {
            var callers = CallersOf(vertex);
            var share = (double)callers.Length / neighbourhood.SourcesOf(vertex).Count;
            if (share >= 0.5 && accounts.GetValueOrDefault(vertex) is null or { Trouble: 0 })
            {
                // One slow caller is first its own suspect. Several are best explained by what they share.
                var weights = Array.ConvertAll(callers, caller => accounts[caller].Unexplained);
                var weight = share * ((0.4 * weights.Max()) + (1.5 * (weights.Sum() - weights.Max())));
                yield return new Culprit(vertex, weight, Grounds.Callers, null, callers);
            }
        }
    }

    private IEnumerable<Culprit> FailingCallers(List<Signal> signals)
    {
        var calls = signals.Where(signal => signal.Key.Name.Target is not null && signal.Class != MetricClass.Load);
        foreach (var caller in calls.GroupBy(signal => signal.Key.Name.Source))
        {
            string[] targets =
                [.. caller.Select(signal => signal.Key.Name.Target!).Distinct().Order(StringComparer.Ordinal)];
            if (targets.Length >= 3 && 3 * targets.Length >= 2 * neighbourhood.TargetsOf(caller.Key).Count)
            {
                var scores = caller.Select(signal => signal.Score).OrderDescending().ToList();
                var weight = scores.Skip(1).Sum() + (accounts.GetValueOrDefault(caller.Key)?.Resources ?? 0);
                yield return new Culprit(
                    caller.Key, weight, Grounds.Calls, caller.MaxBy(signal => signal.Score), targets);
            }
        }
    }

    /// <summary>The evidence at one vertex. Each further signal of a role counts less.</summary>
    private sealed class Account
    {
        private readonly double[] sums = new double[3];
        private readonly int[] counts = new int[3];
        private double strongest;

        public Signal? Strongest { get; private set; }

        public double Symptoms => sums[(int)MetricClass.Symptom];

        public double Resources => sums[(int)MetricClass.Resource];

        /// <summary>The evidence that could slow or fail its callers.</summary>
        public double Trouble => Symptoms + Resources;

        /// <summary>The blame that its callers have passed to it.</summary>
        public double Received { get; set; }

        /// <summary>The share of its symptoms that its dependencies explain.</summary>
        public double Explained { get; set; }

        public bool IsSettled { get; set; }

        /// <summary>
        /// Whether it has fallen silent or lost its links, which explains any trouble of its callers.
        /// </summary>
        public bool IsCutOff { get; set; }

        /// <summary>The symptoms that neither its dependencies nor its own resources explain.</summary>
        public double Unexplained => Math.Max(0, (Symptoms * (1 - Explained)) - Resources);

        public double Total => Resources + sums[(int)MetricClass.Load]
            + ((Symptoms + Received) * (1 - ((1 - Kept) * Explained)));

        /// <summary>Adds a signal. The strongest come first.</summary>
        public void Add(Signal signal, double weight)
        {
            weight *= signal.Class == MetricClass.Load ? LoadWeight : 1;
            var role = (int)(signal.Class == MetricClass.Unknown ? MetricClass.Symptom : signal.Class);
            sums[role] += weight / ++counts[role];

            // A vertex's own reading says more about it than a call to it does.
            var rank =
                weight * (signal.Key.Name.Target is null ? 1.5 : 1) * (signal.Class == MetricClass.Resource ? 1.5 : 1);
            if (Strongest is null || rank > strongest)
            {
                strongest = rank;
                Strongest = signal;
            }
        }
    }
}
