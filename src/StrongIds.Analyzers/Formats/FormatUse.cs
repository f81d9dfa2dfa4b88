namespace StrongIds.Analyzers.Formats;

/// <summary>A format that is applied to some value, which may be an ID.</summary>
/// <param name="Type">The value's type.</param>
/// <param name="Format">The format, which is not empty.</param>
/// <param name="Place">What the warning marks.</param>
/// <param name="Source">Where the format is written.</param>
internal sealed record FormatUse(ITypeSymbol? Type, string Format, SyntaxNode Place, SyntaxNode Source)
{
    /// <summary>The member that gets the format, or null where that is up to a library.</summary>
    public string? Member { get; init; }

    /// <summary>The expression after which .Value can be put. Null where that would break something.</summary>
    public SyntaxNode? Value { get; init; }

    /// <summary>The hole, when the source is a template.</summary>
    public FormatHole? Hole { get; init; }
}
