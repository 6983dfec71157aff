using Microsoft.AspNetCore.Components;

namespace OrleansGraph.Reports.Html;

/// <summary>A component that shows a result or a finding against the data that it came from.</summary>
public abstract class View<TSubject> : ComponentBase
{
    [Parameter]
    [EditorRequired]
    public Scene Scene { get; set; } = null!;

    [Parameter]
    [EditorRequired]
    public TSubject Subject { get; set; } = default!;
}
