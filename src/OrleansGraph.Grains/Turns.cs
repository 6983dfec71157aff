namespace OrleansGraph.Grains;

/// <summary>
/// Lets a reentrant grain answer reads at any time, while its changes take turns. Only its own scheduler may use it.
/// </summary>
internal sealed class Turns
{
    private Task last = Task.CompletedTask;

    /// <summary>How many changes are running or waiting.</summary>
    public int Waiting { get; private set; }

    /// <summary>Waits for those who came before. Disposing of the result ends the turn.</summary>
    public async Task<IDisposable> Take()
    {
        var (before, turn) = (last, new Turn(this));
        last = turn.Ended.Task;
        Waiting++;
        await before;
        return turn;
    }

    private sealed class Turn(Turns turns) : IDisposable
    {
        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            turns.Waiting--;
            Ended.SetResult();
        }
    }
}
