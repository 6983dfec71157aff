using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Denies every call to a grain or to Orleans' own system targets, unless it bears a silo's mark, or the method is
/// <see cref="OpenToAttribute">open</see> and the call bears a key of the target's tenant. It never looks at the
/// sender's id, which a client writes itself.
/// </summary>
internal sealed class CallGuard(SiloSettings settings, IServiceProvider services) : IIncomingGrainCallFilter
{
    /// <summary>
    /// A client asks the first for the cluster's grain types as it connects, which are no tenant's data. The second is
    /// the tick of a timer, which has no serialised form and so cannot come from outside.
    /// </summary>
    private static readonly string[] Unguarded =
        ["Orleans.Runtime.IClusterManifestSystemTarget", "Orleans.Runtime.IGrainTimerInvoker"];

    private readonly SiloCredential silos = new(settings.ClusterSecret);

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        var credential = RequestContext.Get(ApiKey.ContextEntry) as string ?? "";
        RequestContext.Remove(ApiKey.ContextEntry);
        if (ApiKey.Same(credential, silos.For(context))
            || Unguarded.Contains(context.InterfaceMethod.DeclaringType?.FullName))
        {
            await context.Invoke();
            return;
        }

        try
        {
            // Whatever else a client put there, such as a placement hint, must not flow on to the cluster's calls.
            RequestContext.Clear();
            await Admit(credential, context);
            await context.Invoke();
        }
        catch (StoreException failure)
        {
            throw new ServiceException(Refusal.Failed, failure.Message);
        }
    }

    private async Task Admit(string key, IIncomingGrainCallContext call)
    {
        var tenant = new TenantGrains(
            services.GetRequiredService<IGrainFactory>(), ApiKey.TenantOf(key) ?? throw ApiKey.Refused);
        var pass = await tenant.Tenant.Admit(ApiKey.HashOf(key));
        var open = call.InterfaceMethod.GetCustomAttribute<OpenToAttribute>()
            ?? throw new ServiceException(Refusal.Forbidden, "Only silos may make this call.");
        if (GrainKey.Split(call.TargetId.Key.ToString())[0] != tenant.Id)
        {
            throw ServiceException.NoSuch("thing in this tenant");
        }

        pass.Require(open.Scope);
        if (call.Request.GetArgumentCount() > 0 && call.Request.GetArgument(0) is Delivery delivery
            && delivery.Bytes > pass.BodyBytes)
        {
            throw ServiceException.TooLarge(pass.BodyBytes);
        }
    }
}
