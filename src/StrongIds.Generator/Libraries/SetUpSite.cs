namespace StrongIds.Generator.Libraries;

/// <summary>How the fix of STRID025 adds its code. The code fix knows these by name.</summary>
internal enum SetUpEdit
{
    /// <summary>A call on the result of an expression.</summary>
    Chain,

    /// <summary>A call on the last parameter of the lambda that is passed to a method.</summary>
    InLambda,

    /// <summary>The first statement of the program.</summary>
    StartUp,

    /// <summary>A member of a type.</summary>
    Member,

    /// <summary>An interface of a type.</summary>
    Interface,
}

/// <summary>A place in code where an object of a library is made, and can be given the call.</summary>
/// <param name="Name">The type that is created, or the method that is called.</param>
/// <param name="Code">What follows the dot, as in "UseStrongIds()".</param>
internal sealed record SetUpSite(string Name, SetUpEdit Edit, string Code);
