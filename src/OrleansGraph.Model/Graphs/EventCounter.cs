using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// Makes the spells of events without values, the most common input, as <see cref="SpellAggregator"/> would if each had
/// the value 1. Their keys say it all, so no row is looked up.
/// </summary>
internal sealed class EventCounter(EdgeTable table, InputOptions options)
{
    private readonly bool sums = options.Aggregate == Aggregate.Sum;

    /// <summary>A client may have an object's name, and the least weight is for links between objects.</summary>
    private readonly bool areAccesses = options.CoAccess;
    private readonly double least = options.CoAccess ? 0 : options.MinWeight ?? 0;

    public EdgeTable Table => table;

    public long SelfLoops { get; private set; }

    /// <summary>The events outside the range of time.</summary>
    public long Outside { get; private set; }

    /// <summary>Adds the edges of a source to the table, from its <see cref="EdgeGroups.KeysOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int source, ReadOnlySpan<ulong> keys)
    {
        var (latestKey, latestValue) = (0UL, 0);
        for (var at = 0; at < keys.Length;)
        {
            var (key, first) = (keys[at], at);
            do
            {
                at++;
            }
            while (at < keys.Length && keys[at] == key);

            var (target, snapshot) = ((int)(key >> 32), (int)key - 1);
            var value = sums ? at - first : 1;
            if (target == source && !areAccesses)
            {
                SelfLoops += at - first;
            }
            else if (snapshot < 0)
            {
                Outside += at - first;
            }
            else if (value >= least)
            {
                if (key == latestKey + 1 && value == latestValue)
                {
                    table.ProlongSpell();
                }
                else
                {
                    table.AddSpell(new Spell(snapshot, snapshot, value));
                }

                (latestKey, latestValue) = (key, value);
            }

            if (at == keys.Length || (int)(keys[at] >> 32) != target)
            {
                table.EndEdge(source, target);
            }
        }
    }
}
