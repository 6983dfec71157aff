using System.Text.Json.Nodes;

namespace OrleansGraph.Server.Pages;

/// <summary>The fields for some options records: a few that most people need, and the rest.</summary>
internal sealed class OptionForm
{
    /// <param name="defaults">The records with their defaults. Of two options of one name, the first counts.</param>
    /// <param name="main">The options to show first, in this order.</param>
    /// <param name="omitted">Those that have no field.</param>
    public OptionForm(object[] defaults, string[] main, string[] omitted)
    {
        var fields = defaults
            .SelectMany(record => record.GetType().GetProperties().Where(property => property.CanWrite)
                .Select(property => new OptionField(property, property.GetValue(record))))
            .ExceptBy(omitted, option => option.Name)
            .ToList();
        Main = [.. main.SelectMany(name => fields.Where(option => option.Name == name))];
        Others = [.. fields.Except(Main)];
    }

    public IReadOnlyList<OptionField> Main { get; }

    public IReadOnlyList<OptionField> Others { get; }

    /// <summary>The options that were filled in, as one JSON object.</summary>
    public string Read(Visit visit) => new JsonObject(
        from option in Main.Concat(Others)
        let text = visit.Given(option.Name)
        where text is not null
        select KeyValuePair.Create(option.Name, option.Parse(text))).ToJsonString();
}
