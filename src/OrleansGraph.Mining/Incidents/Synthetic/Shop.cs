namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The services of a web shop and the calls between them. A shop of over 14 services has further copies of them, such
/// as <c>cart-2</c>, whose gateways also call the first <c>auth</c>.
/// </summary>
internal sealed class Shop
{
    /// <summary>The requests that reach a gateway in a snapshot, on average.</summary>
    public const double Visits = 1200;

    /// <summary>Each comes after all its callers, so that any first few make a connected shop.</summary>
    private static readonly Role[] Roles =
    [
        new("gateway", 4, 35, 260),
        new("auth", 6, 18, 180, ("gateway", 0.6)),
        new("checkout", 22, 14, 420, ("gateway", 0.2)),
        new("search", 35, 42, 1500, ("gateway", 0.35)),
        new("recommendations", 28, 38, 900, ("gateway", 0.3)),
        new("cart", 7, 16, 240, ("gateway", 0.3), ("checkout", 1)),
        new("catalog", 9, 27, 510, ("gateway", 0.5), ("search", 0.8), ("recommendations", 1), ("cart", 0.4)),
        new("payment", 85, 9, 310, ("checkout", 0.7)),
        new("shipping", 18, 7, 200, ("checkout", 0.9), ("cart", 0.2)),
        new("email", 30, 4, 150, ("checkout", 0.6)),
        new("inventory", 8, 15, 280, ("checkout", 1), ("catalog", 0.3)),
        new("cache", 1, 11, 2100, ("auth", 0.9), ("cart", 1), ("catalog", 0.8)),
        new("orders-db", 6, 22, 3400, ("checkout", 1), ("payment", 1), ("shipping", 0.5)),
        new("catalog-db", 5, 31, 2800, ("catalog", 0.4), ("inventory", 1)),
    ];

    private readonly ILookup<int, ServiceCall> callsFrom;
    private readonly ILookup<int, ServiceCall> callsTo;

    public Shop(int size)
    {
        var members = Enumerable.Range(0, size)
            .OrderBy(number => number % Roles.Length)
            .Select(number => (Role: Roles[number % Roles.Length], Copy: number / Roles.Length))
            .ToList();
        var numbers = members.Index().ToDictionary(one => NameOf(one.Item.Role.Name, one.Item.Copy), one => one.Index);
        List<ServiceCall> calls =
        [
            .. from member in members.Index()
               from caller in member.Item.Role.Callers
               select new ServiceCall(numbers[NameOf(caller.Name, member.Item.Copy)], member.Index, caller.Share),
            .. from member in members.Index()
               where member.Item is { Role.Callers: [], Copy: > 0 }
               select new ServiceCall(member.Index, numbers["auth"], 0.1),
        ];
        callsFrom = calls.ToLookup(call => call.Caller);
        callsTo = calls.ToLookup(call => call.Callee);
        CallCount = calls.Count;
        foreach (var (role, copy) in members)
        {
            var requests = CallsTo(Services.Count)
                .Select(call => call.Share * Services[call.Caller].Requests).DefaultIfEmpty(Visits).Sum();
            Services.Add(new ShopService(NameOf(role.Name, copy), role.Milliseconds, role.Cpu, role.Memory, requests));
        }
    }

    /// <summary>The services, numbered so that a caller comes before those that it calls.</summary>
    public List<ShopService> Services { get; } = [];

    public int CallCount { get; }

    public IEnumerable<ServiceCall> CallsFrom(int service) => callsFrom[service];

    public IEnumerable<ServiceCall> CallsTo(int service) => callsTo[service];

    private static string NameOf(string role, int copy) => copy == 0 ? role : $"{role}-{Words.Exact(copy + 1)}";

    private sealed record Role(
        string Name, double Milliseconds, double Cpu, double Memory, params (string Name, double Share)[] Callers);
}

/// <summary>A service, and what is usual for it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Milliseconds">How long its own work on a request takes.</param>
/// <param name="Cpu">Its use of CPU, in percent.</param>
/// <param name="Memory">Its use of memory, in megabytes.</param>
/// <param name="Requests">Its requests in a snapshot.</param>
internal sealed record ShopService(string Name, double Milliseconds, double Cpu, double Memory, double Requests);

/// <summary>That one service depends on another.</summary>
/// <param name="Caller">The number of the first.</param>
/// <param name="Callee">That of the second.</param>
/// <param name="Share">The share of the caller's requests that make this call.</param>
internal readonly record struct ServiceCall(int Caller, int Callee, double Share);
