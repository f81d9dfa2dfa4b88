namespace StrongIds.Analyzers.SetUps;

/// <summary>How the fix of STRID025 adds its code.</summary>
internal enum SetUpEdit
{
    /// <summary>A call on the result of an expression.</summary>
    Chain,

    /// <summary>The last statement of the lambda with which a method lets options be set.</summary>
    InLambda,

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

    /// <summary>The expression that a partial method is to return.</summary>
    Body,

    /// <summary>An attribute of the assembly.</summary>
    AssemblyAttribute,
}
