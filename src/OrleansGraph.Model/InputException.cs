namespace OrleansGraph;

/// <summary>
/// The input or an option is at fault. The message is written for the user: where, what, and how to mend it.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with a message for the user and the failure behind it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>Refuses an option whose value breaks its rule, as in "--window must be at least 2, not 1."</summary>
    internal static void ThrowUnless(bool holds, string option, string rule, object? value)
    {
        if (!holds)
        {
            throw new InputException(FormattableString.Invariant($"{option} must be {rule}, not {value}."));
        }
    }
}
