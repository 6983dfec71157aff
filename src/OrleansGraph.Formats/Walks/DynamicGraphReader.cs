using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>Reads a model or a recording, whichever the content shows, and any labels that go with it.</summary>
internal static class DynamicGraphReader
{
    public static Dataset Read(InputScan scan, string? labels = null)
    {
        var rows = labels is null ? null : LabelReader.Read(InputFiles.Only(labels, "--labels"), scan);
        var dataset = ReadGraph(scan);
        return rows is null ? dataset : dataset.With(VertexLabels.Part, rows);
    }

    private static Dataset ReadGraph(InputScan scan)
    {
        var first = scan.Files[0];
        using var content = first.Open();
        if (!MarkovModelReader.Recognises(content))
        {
            // A pipe cannot be opened again, so what was peeked at is handed on.
            var again = first.IsStream ? first with { OpenRaw = () => content } : first;
            return EdgeListReader.Read(scan, [again, .. scan.Files.Skip(1)]);
        }

        if (scan.Files.Count > 1)
        {
            throw new InputException($"{first.Name} is a Markov model, which is a whole input. Give it alone.");
        }

        if (scan.Options is not { Step: null, From: null, To: null, Directed: false, MinWeight: null, CoAccess: false })
        {
            throw new InputException(
                $"{first.Name} is a Markov model, which has no times, directions or values. "
                + "Drop --step, --from, --to, --directed, --min-weight and --co-access.");
        }

        var model = MarkovModelReader.Read(first, content, scan);
        scan.Note(model.Graphs == 0
            ? $"Read an edge-Markov model of {Words.Count(model.Switches.Count, "edge")}."
            : $"Read a Markov model of {Words.Count(model.Graphs, "graph")}.");
        return model.ToDataset(scan.Options, scan.Finish().Notes);
    }
}
