using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>Reads a model or a recording, whichever the content shows, and any labels that go with it.</summary>
internal static class DynamicGraphReader
{
    public static Dataset Read(IReadOnlyList<InputFile> files, InputScan scan, string? labels = null)
    {
        var rows = labels is null ? null : LabelReader.Read(OnlyFile(labels), scan);
        var dataset = ReadGraph(files, scan);
        return rows is null ? dataset : dataset.With(VertexLabels.Part, rows);
    }

    private static InputFile OnlyFile(string path) => InputFiles.Expand([path]) is [var only]
        ? only
        : throw new InputException($"--labels {Words.Quote(path)} holds several files. Name one.");

    private static Dataset ReadGraph(IReadOnlyList<InputFile> files, InputScan scan)
    {
        if (files is not [var first, ..])
        {
            return EdgeListReader.Read(files, scan);
        }

        using var content = first.Open();
        if (!MarkovModelReader.Recognises(content))
        {
            // A pipe cannot be opened again, so what was peeked at is handed on.
            var again = first.IsStream ? first with { OpenRaw = () => content } : first;
            return EdgeListReader.Read([again, .. files.Skip(1)], scan);
        }

        if (files.Count > 1)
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
