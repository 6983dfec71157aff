using System.Net;
using System.Text.RegularExpressions;
using OrleansGraph.Changes;
using OrleansGraph.Cli;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;
using OrleansGraph.Reports.Html;

namespace OrleansGraph.Browser.Tests;

/// <summary>What can be told from the text of a view, without a browser.</summary>
public sealed class ViewTests : IDisposable
{
    private static readonly Dataset Empty = new(new(), new ReadReport(0, 0));

    private readonly Reporter reporter = new();

    public void Dispose() => reporter.Dispose();

    [Fact]
    public void A_report_has_the_same_bytes_whatever_the_order_of_the_rows_and_the_threads()
    {
        var rows = Reporter.Outage(40).ToList();

        var report = Reporter.Run("changes", reporter.Write(rows), "--format", "html", "--threads", "1");
        rows.Reverse();

        Assert.Contains("class=\"network\"", report, StringComparison.Ordinal);
        Assert.Equal(report, Reporter.Run("changes", reporter.Write(rows), "--format", "html", "--threads", "2"));
    }

    [Fact]
    public void A_live_finding_is_played_over_the_snapshots_that_the_data_covers()
    {
        var region = ChangesAnalysis.Run(TemporalGraph.FromEvents(Reporter.Outage(8)), new ChangesOptions()).Regions[0];
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
        foreach (var (edge, time) in Reporter.Outage(8).Where(one => one.Time is >= 4 and <= 7))
        {
            rows.Add(edge.Source, edge.Target, time);
        }

        var around = new Dataset(new(), new ReadReport(0, 0)).With(EdgeRows.Part, rows);
        var html = HtmlViews.Finding(around, region, firstSnapshot: 4, new(), default);

        Assert.Contains($"<section id=\"{region.Id}\"", html, StringComparison.Ordinal);
        Assert.Contains("data-player=\"snapshot 4: 8 of 8 links up|snapshot 5: 0 of", html, StringComparison.Ordinal);
        Assert.Equal(8, html.Split("data-waveform=\"1001\"").Length - 1);
    }

    [Fact]
    public void Every_kind_of_finding_is_shown_with_all_or_none_of_its_data()
    {
        var findings = 0;
        foreach (var demo in Analyses.All.Select(module => module.CreateDemo(1)))
        {
            var result = demo.Kind.Prepare(demo.Dataset, demo.Options, new RunSettings()).Run(new RunSettings());
            foreach (var finding in result.Findings.Take(1))
            {
                findings++;
                Assert.All(
                    [(demo.Dataset, 0), (demo.Dataset, finding.Last), (demo.Dataset, 5000), (Empty, 0)],
                    ((Dataset Data, int First) scene) =>
                    {
                        var html = HtmlViews.Finding(scene.Data, finding, scene.First, new(), default);
                        var text = WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));
                        Assert.Contains(finding.Summary, text, StringComparison.Ordinal);
                        Assert.DoesNotMatch("NaN|Infinity|∞", html);
                    });
            }
        }

        Assert.Equal(7, findings);
    }

    [Fact]
    public void Any_structure_is_laid_out_the_same_each_time_with_no_vertex_on_another()
    {
        var random = new Random(1);
        for (var size = 1; size < 60; size += 1 + (size / 6))
        {
            var edges = Enumerable.Range(0, random.Next(2 * size + 2)).Select(_ =>
                new StructureEdge(random.Next(size), random.Next(size), Label(), random.Next(2) == 0));
            var structure = new Structure([.. Enumerable.Range(0, size).Select(_ => Label())], [.. edges]);

            var layout = StructureLayout.Of(structure);

            var boxes = layout.Vertices.ConvertAll(vertex => vertex.Box);
            Assert.Equal(Math.Min(size, 30), boxes.Count);
            Assert.All(boxes, box => Assert.Single(boxes, box.Overlaps));
            Assert.Equal(layout.Lines, StructureLayout.Of(structure).Lines);
        }

        string Label() => new('x', 4 * random.Next(4));
    }

    [Fact]
    public void A_long_curve_keeps_its_peak_and_its_gap()
    {
        var values = Enumerable.Range(0, 100_000).Select(at => at == 70_001 ? 10 : at / 1000 == 20 ? double.NaN : 0);
        var curve = Series.OverTime("", 0, values);

        var path = curve.Path(Scale.Linear("", [100_000]), Scale.Linear("", curve.Values));

        Assert.Contains("L700 0L", path, StringComparison.Ordinal);
        Assert.Equal(2, path.Count(command => command == 'M'));
        Assert.InRange(path.Length, 0, 10_000);
    }
}
