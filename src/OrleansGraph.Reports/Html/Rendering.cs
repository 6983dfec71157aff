using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace OrleansGraph.Reports.Html;

/// <summary>Turns a component into text. No component awaits anything, so the calling thread does the work.</summary>
internal static class Rendering
{
    private static readonly ServiceProvider Services =
        new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();

    /// <param name="parameters">The component's parameters.</param>
    /// <param name="injected">What <c>@inject</c> gives, by type. Unlike a parameter, it may be internal.</param>
    public static string Of<TComponent>(Dictionary<string, object?> parameters, params object[] injected)
        where TComponent : IComponent
    {
        using var renderer = new HtmlRenderer(new Injector(injected), NullLoggerFactory.Instance);
        return renderer.Dispatcher.InvokeAsync(Render).GetAwaiter().GetResult();

        async Task<string> Render() =>
            (await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters))).ToHtmlString();
    }

    private sealed class Injector(object[] injected) : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            Array.Find(injected, serviceType.IsInstanceOfType) ?? Services.GetService(serviceType);
    }
}
