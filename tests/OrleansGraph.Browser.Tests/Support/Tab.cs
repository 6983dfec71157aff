using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace OrleansGraph.Browser.Tests;

/// <summary>A page, with what it asked for and what went wrong in it.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int PhoneWidth = 360;

    public Tab(IPage page)
    {
        Page = page;
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Every address that was asked for, the page's own included.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Uncaught exceptions and the console's complaints, such as a breach of the policy.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public Task<int> Count(string selector) => Page.Locator(selector).CountAsync();

    /// <summary>By how many pixels the page is too wide for a phone, with every list open.</summary>
    public async Task<int> OverflowOnPhone()
    {
        await Page.SetViewportSizeAsync(PhoneWidth, 740);
        return await Page.EvaluateAsync<int>("""
            () => {
              document.querySelectorAll("details").forEach(list => list.open = true);
              return document.documentElement.scrollWidth - document.documentElement.clientWidth;
            }
            """);
    }

    /// <summary>The pairs of visible labels that cover one another within a drawing.</summary>
    public Task<string[]> OverlappingLabels() => Page.EvaluateAsync<string[]>("""
        () => [...document.querySelectorAll("svg")].flatMap(svg => {
          const labels = [...svg.querySelectorAll("text")]
            .map(text => [text.textContent, text.getBoundingClientRect()]).filter(([, box]) => box.width > 0);
          return labels.flatMap(([name, a], index) => labels.slice(0, index)
            .filter(([, b]) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
              && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3)
            .map(([other]) => `${other} / ${name}`));
        })
        """);

    /// <summary>What holds for every report, and what a server's stricter policy needs of the views.</summary>
    public async Task AssertSoundReport()
    {
        Assert.Equal(0, await Count("[style], main script, main style"));
        Assert.Equal(1, await Count("html.scripted"));
        Assert.Empty(await OverlappingLabels());
        Assert.Equal(0, await OverflowOnPhone());
        Assert.Empty(await OverlappingLabels());
        Assert.Equal([Page.Url], Requests);
        Assert.Empty(Errors);
    }

    /// <summary>What holds for every page of a server.</summary>
    public async Task AssertSoundPage()
    {
        Assert.Equal(0, await OverflowOnPhone());
        Assert.Empty(await OverlappingLabels());
        Assert.Empty(Errors);
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();
}
