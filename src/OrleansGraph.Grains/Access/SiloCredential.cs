using System.Security.Cryptography;
using System.Text;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Marks a silo's calls as the cluster's own. The mark is an HMAC of the target and the method, so the secret never
/// travels, and a mark that strayed would open nothing else. A call to a client gets none.
/// </summary>
internal sealed class SiloCredential(string clusterSecret) : IOutgoingGrainCallFilter
{
    private readonly byte[] secret = Encoding.UTF8.GetBytes(clusterSecret);

    public string For(IGrainCallContext call) =>
        Convert.ToBase64String(
            HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{call.MethodName} {call.TargetId}")));

    /// <remarks>Being async, it keeps its change of the request context from the caller.</remarks>
    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        if (context.TargetId.IsClient())
        {
            RequestContext.Remove(ApiKey.ContextEntry);
        }
        else
        {
            RequestContext.Set(ApiKey.ContextEntry, For(context));
        }

        await context.Invoke();
    }
}
