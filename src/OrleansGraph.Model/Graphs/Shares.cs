using System.Runtime.ExceptionServices;

namespace OrleansGraph;

/// <summary>Shares a pass over the entries of an edge list among threads.</summary>
internal static class Shares
{
    private const int FewestEntries = 1 << 16;

    /// <summary>Such a pass waits mostly for memory, so more threads would add little.</summary>
    private const int Most = 4;

    public static int For(int entries, int threads) => entries < FewestEntries ? 1 : Math.Min(threads, Most);

    /// <summary>Does the work of each share. A failure is thrown as it would be on one thread.</summary>
    public static void Run(int shares, Action<int> work)
    {
        if (shares == 1)
        {
            work(0);
        }
        else
        {
            RunInParallel(shares, work);
        }
    }

    private static void RunInParallel(int shares, Action<int> work)
    {
        try
        {
            Parallel.For(0, shares, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
