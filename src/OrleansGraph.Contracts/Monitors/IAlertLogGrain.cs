namespace OrleansGraph.Contracts;

/// <summary>A graph's alerts, numbered from 1, each exactly once.</summary>
[Alias("alert-log")]
internal interface IAlertLogGrain : IGrainWithStringKey
{
    /// <summary>
    /// The alerts after a number. If there are none, it waits for the given time, up to five seconds.
    /// </summary>
    [OpenTo(KeyScope.Read), Alias("read")]
    Task<AlertPage> Read(long after, int limit, TimeSpan wait);

    /// <summary>Adds those of a monitor's alerts that the log does not have yet.</summary>
    /// <param name="monitorId">The monitor.</param>
    /// <param name="raisedBefore">How many alerts it had raised before these.</param>
    /// <param name="alerts">Its next ones. The log numbers them.</param>
    [Alias("append")]
    Task Append(string monitorId, long raisedBefore, [Immutable] Alert[] alerts);

    /// <summary>The alerts that are not yet in a stored page.</summary>
    [Alias("tail")]
    Task<AlertTail> GetTail();

    [Alias("webhooks")]
    Task<string[]> ListWebhooks();

    /// <summary>Adds a webhook to those that new alerts wake, or removes it.</summary>
    [Alias("enlist")]
    Task Enlist(string webhook, bool listed);

    /// <summary>Wakes the webhooks, and drops the pages whose alerts came before a snapshot and were sent.</summary>
    [Alias("resume")]
    Task Resume(int? horizon);

    /// <summary>Stops the webhooks, and takes no more alerts.</summary>
    [Alias("destroy")]
    Task Destroy();
}

/// <summary>The end of an alert log.</summary>
/// <param name="FirstPage">The oldest page that is kept.</param>
/// <param name="Pages">How many pages were ever stored.</param>
/// <param name="Entries">The alerts after them.</param>
[GenerateSerializer, Immutable, Alias("alert-tail")]
internal sealed record AlertTail(
    [property: Id(0)] long FirstPage, [property: Id(1)] long Pages, [property: Id(2)] AlertEntry[] Entries);

/// <summary>An alert, and the id of the monitor that raised it.</summary>
[GenerateSerializer, Immutable, Alias("alert-entry")]
internal sealed record AlertEntry([property: Id(0)] string MonitorId, [property: Id(1)] Alert Alert);
