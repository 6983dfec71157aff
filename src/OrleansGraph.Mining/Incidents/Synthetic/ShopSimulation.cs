namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Runs a shop, a snapshot at a time. Requests flow from the gateways down the calls, and waiting and errors flow back
/// up. A fault changes only its own service, so all symptoms elsewhere follow from the calls.
/// </summary>
internal sealed class ShopSimulation(Shop shop, SeededRandom random)
{
    private const double UsualErrorRate = 0.002;
    private const double NetworkMilliseconds = 0.8;

    /// <summary>The share of failed calls that fail the caller too, despite its retries and fallbacks.</summary>
    private const double PassedOn = 0.6;

    private readonly Noise noise = new(random);
    private readonly ServiceState[] states = [.. shop.Services.Select(_ => new ServiceState())];
    private double trafficDrift;

    /// <summary>The rows of the next snapshot.</summary>
    /// <param name="traffic">The traffic that is due, as a multiple of the mean.</param>
    /// <param name="fault">The fault that is going on, if one is.</param>
    /// <param name="snapshot">The snapshot's number.</param>
    public List<ShopRow> Advance(double traffic, PlantedFault? fault, int snapshot)
    {
        trafficDrift = noise.Drift(trafficDrift, deviation: 0.04, memory: 0.9);
        foreach (var (service, state) in shop.Services.Zip(states))
        {
            state.Effect = service.Name == fault?.Service ? FaultEffect.Of(fault, snapshot) : FaultEffect.None;
        }

        var calls = SendRequests(traffic * Math.Exp(trafficDrift));
        var rows = new List<ShopRow>();
        for (var service = states.Length - 1; service >= 0; service--)
        {
            Answer(service, calls, rows);
        }

        rows.Reverse();
        return rows;
    }

    /// <summary>Sets the requests of each service, and returns those of each call.</summary>
    private Dictionary<ServiceCall, double> SendRequests(double traffic)
    {
        var calls = new Dictionary<ServiceCall, double>(shop.CallCount);
        foreach (var (service, state) in states.Index())
        {
            state.Requests = shop.CallsTo(service).Any() ? 0 : noise.Count(Shop.Visits * traffic);
            foreach (var call in shop.CallsTo(service))
            {
                calls[call] = state.Effect.IsCutOff ? 0 : noise.Successes(states[call.Caller].Requests, call.Share);
                state.Requests += calls[call];
            }
        }

        return calls;
    }

    /// <summary>Adds the rows of a service and of its calls. Those that it calls have answered already.</summary>
    private void Answer(int number, Dictionary<ServiceCall, double> calls, List<ShopRow> rows)
    {
        var service = shop.Services[number];
        var state = states[number];
        var effect = state.Effect;
        var load = state.Requests / service.Requests;
        state.CpuDrift = noise.Drift(state.CpuDrift, deviation: 0.04, memory: 0.8);
        state.MemoryDrift = noise.Drift(state.MemoryDrift, deviation: 0.015, memory: 0.97);
        var usualCpu = service.Cpu * (0.25 + (0.75 * load)) * Math.Exp(state.CpuDrift) * noise.Factor(0.05);
        var cpu = Math.Min(100, Math.Max(usualCpu, effect.LeastCpu * noise.Factor(0.02)));
        var memory = service.Memory * effect.MemoryFactor * Math.Exp(state.MemoryDrift) * noise.Factor(0.006);

        // Requests queue as the CPU fills up, and now and then a pause delays many of them.
        var queueing = (1 - (service.Cpu / 105)) / (1 - (cpu / 105));
        var pause = random.NextDouble() < 0.01 ? 1.2 + (0.4 * random.NextDouble()) : 1;
        state.Milliseconds = ((service.Milliseconds * queueing * pause) + effect.Delay) * noise.Factor(0.07);
        var success = 1 - UsualErrorRate - effect.ErrorRate;
        foreach (var call in shop.CallsFrom(number))
        {
            var callee = states[call.Callee];
            success *= 1 - (call.Share * PassedOn * (callee.Effect.IsCutOff ? 1 : callee.ErrorRate));
            if (calls[call] > 0)
            {
                var wait = (callee.Milliseconds + NetworkMilliseconds) * noise.Factor(0.03);
                state.Milliseconds += call.Share * wait;
                double[] readings = [calls[call], Math.Round(wait, 1), double.NaN, double.NaN, double.NaN];
                rows.Add(new ShopRow(service.Name, shop.Services[call.Callee].Name, readings));
            }
        }

        state.ErrorRate = 1 - success;
        var latency = state.Requests > 0 ? Math.Round(state.Milliseconds, 1) : double.NaN;
        var errorRate = Math.Round(noise.Successes(state.Requests, state.ErrorRate) / state.Requests, 4);
        rows.Add(new(service.Name, null, [state.Requests, latency, errorRate, Math.Round(cpu, 1), Math.Round(memory)]));
    }

    private sealed class ServiceState
    {
        public FaultEffect Effect { get; set; } = FaultEffect.None;

        public double Requests { get; set; }

        public double Milliseconds { get; set; }

        public double ErrorRate { get; set; }

        public double CpuDrift { get; set; }

        public double MemoryDrift { get; set; }
    }
}
