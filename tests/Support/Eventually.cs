namespace OrleansGraph.Tests;

/// <summary>Waits for what happens in the background. The deadline only keeps a failing test from hanging.</summary>
internal static class Eventually
{
    public static async Task Holds(
        Func<Task<bool>> condition,
        int seconds = 120,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var end = DateTime.UtcNow.AddSeconds(seconds); !await condition(); await Task.Delay(50))
        {
            Assert.True(DateTime.UtcNow < end, $"This never came to hold: {text}");
        }
    }
}
