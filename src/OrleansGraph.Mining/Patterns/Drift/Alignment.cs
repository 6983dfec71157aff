using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A chromosome of the search for a median. For each input, it has a permutation that says which of its vertices fills
/// each slot of the median; numbers past its vertices leave the slot empty. A weighted vote in each slot, and on the
/// edges between each two, then gives the median for that alignment (figure 16).
/// </summary>
internal sealed class Alignment
{
    public Alignment(int[][] slots, EdgeBundles[] inputs, double[] weights)
    {
        Slots = slots;
        var (labels, links, places) = (new List<int>(), new List<Link>(), new int[slots[0].Length]);
        var votes = new int[inputs.Length][];
        var labelVotes = Array.ConvertAll(inputs, _ => new int[1]);
        for (var slot = 0; slot < places.Length; slot++)
        {
            for (var input = 0; input < inputs.Length; input++)
            {
                labelVotes[input][0] = inputs[input].LabelOf(slots[input][slot]);
                votes[input] = labelVotes[input][0] == EdgeBundles.Absent ? [] : labelVotes[input];
            }

            var label = Elect(votes, weights, mayExist: true);
            places[slot] = label.Length == 0 ? -1 : labels.Count;
            labels.AddRange(label);
            for (var other = 0; other <= slot; other++)
            {
                for (var input = 0; input < inputs.Length; input++)
                {
                    votes[input] = inputs[input][slots[input][slot], slots[input][other]];
                }

                foreach (var code in Elect(votes, weights, mayExist: places[slot] >= 0 && places[other] >= 0))
                {
                    links.Add(EdgeBundles.LinkOf(code, places[slot], places[other]));
                }
            }
        }

        Median = new([.. labels], [.. links]);
    }

    public int[][] Slots { get; }

    public Pattern Median { get; }

    /// <summary>The weighted edits from the median to the inputs as they are aligned.</summary>
    public double Cost { get; private set; }

    /// <summary>
    /// The vote, or nothing, that is the fewest weighted edits from all votes. Those edits add to the cost.
    /// </summary>
    private int[] Elect(int[][] votes, double[] weights, bool mayExist)
    {
        int[] winner = [];
        var least = CostOf(winner);
        for (var input = 0; mayExist && least > 0 && input < votes.Length; input++)
        {
            if (votes[input].Length > 0 && CostOf(votes[input]) is var cost && cost < least)
            {
                (winner, least) = (votes[input], cost);
            }
        }

        Cost += least;
        return winner;

        double CostOf(int[] choice)
        {
            var sum = 0.0;
            for (var input = 0; input < votes.Length; input++)
            {
                sum += weights[input] * EdgeBundles.Edits(choice, votes[input]);
            }

            return sum;
        }
    }
}
