namespace OrleansGraph.Contracts;

/// <summary>
/// Lets a client call a grain method, with a key of the grain's own tenant that has this scope. Only silos can call a
/// method without it. Released clients depend on each open method's alias and messages.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OpenToAttribute(KeyScope scope) : Attribute
{
    public KeyScope Scope => scope;
}
