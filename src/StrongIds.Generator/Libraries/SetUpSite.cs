using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Libraries;

/// <summary>How the fix of STRID025 adds its code. The code fix knows these by name.</summary>
internal enum SetUpEdit
{
    /// <summary>A call on the result of an expression.</summary>
    Chain,

    /// <summary>A call on the last parameter of the lambda that is passed to a method.</summary>
    InLambda,

    /// <summary>The same, on its first parameter.</summary>
    InLambdaOnFirst,

    /// <summary>A call on the same services, in a statement that follows.</summary>
    NextStatement,

    /// <summary>An expression in place of another.</summary>
    Replace,

    /// <summary>Nothing: a package is missing, or the place for the call is in another project.</summary>
    None,

    /// <summary>The first statement of the program.</summary>
    StartUp,

    /// <summary>A type at the end of a file.</summary>
    Type,

    /// <summary>A member of a type.</summary>
    Member,

    /// <summary>An interface of a type.</summary>
    Interface,

    /// <summary>The expression that a partial method is to return.</summary>
    Body,

    /// <summary>An attribute of the assembly.</summary>
    AssemblyAttribute,
}

/// <summary>A place in code where an object of a library is made, and can be given the call.</summary>
/// <param name="Name">The type that is created, or the static member or extension method that is used.</param>
/// <param name="Code">What follows the dot, as in "UseStrongIds()".</param>
internal sealed record SetUpSite(string Name, SetUpEdit Edit, string Code)
{
    /// <summary>Whether the object cannot change, so that each "With" method gives another.</summary>
    public bool IsCopied { get; init; }

    /// <summary>Tells the site from the library's other members of that name.</summary>
    public Func<ISymbol, bool> Fits { get; init; } = _ => true;
}
