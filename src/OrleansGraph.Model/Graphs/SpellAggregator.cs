using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>
/// Combines the overlapping spells of one edge's rows into disjoint ones. It sorts them first, so a sum does not depend
/// on the order of the rows. Missing values are left out.
/// </summary>
internal sealed class SpellAggregator(Aggregate aggregate, double? minWeight)
{
    private readonly PriorityQueue<double, int> byEnd = new();
    private readonly PriorityQueue<int, double> byValue = new();
    private readonly List<Spell> combined = [];
    private double sum;
    private int known;

    /// <summary>The result is in order of time, and valid until the next call.</summary>
    public ReadOnlySpan<Spell> Combine(Span<Spell> spells)
    {
        combined.Clear();
        spells.Sort();
        var next = 0;
        while (next < spells.Length)
        {
            var spell = spells[next];
            if (next + 1 == spells.Length || spells[next + 1].First > spell.Last)
            {
                Append(spell);
                next++;
            }
            else
            {
                next = Sweep(spells, next);
            }
        }

        return CollectionsMarshal.AsSpan(combined);
    }

    /// <summary>
    /// Combines the run of overlapping spells that starts at <paramref name="next"/>. Returns its end.
    /// </summary>
    private int Sweep(ReadOnlySpan<Spell> spells, int next)
    {
        var snapshot = spells[next].First;
        byValue.Clear();
        do
        {
            for (; next < spells.Length && spells[next].First == snapshot; next++)
            {
                Enter(spells[next]);
            }

            byEnd.TryPeek(out _, out var last);
            last = next < spells.Length ? Math.Min(last, spells[next].First - 1) : last;
            Append(new Spell(snapshot, last, ValueAt(snapshot)));
            snapshot = last + 1;
            while (byEnd.TryPeek(out var value, out var end) && end < snapshot)
            {
                byEnd.Dequeue();
                known -= double.IsNaN(value) ? 0 : 1;
                sum = known == 0 ? 0 : double.IsNaN(value) ? sum : sum - value;
            }
        }
        while (byEnd.Count > 0);
        return next;
    }

    private void Enter(Spell spell)
    {
        byEnd.Enqueue(spell.Value, spell.Last);
        if (double.IsNaN(spell.Value))
        {
            return;
        }

        sum += spell.Value;
        known++;
        if (aggregate is Aggregate.Min or Aggregate.Max)
        {
            byValue.Enqueue(spell.Last, aggregate == Aggregate.Min ? spell.Value : -spell.Value);
        }
    }

    private double ValueAt(int snapshot)
    {
        if (known == 0)
        {
            return double.NaN;
        }

        if (aggregate is Aggregate.Sum or Aggregate.Mean)
        {
            return aggregate == Aggregate.Sum ? sum : sum / known;
        }

        double best;
        while (byValue.TryPeek(out var last, out best) && last < snapshot)
        {
            byValue.Dequeue();
        }

        return aggregate == Aggregate.Min ? best : -best;
    }

    private void Append(Spell spell)
    {
        if (minWeight is { } least && !(spell.Value >= least))
        {
            return;
        }

        if (combined is [.., var previous] && previous.Last + 1 == spell.First && previous.Value.Equals(spell.Value))
        {
            combined[^1] = previous with { Last = spell.Last };
        }
        else
        {
            combined.Add(spell);
        }
    }
}
