using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Libraries;

/// <summary>An ID that a library cannot handle where it stands.</summary>
/// <param name="Advice">What goes wrong, and what to do instead.</param>
internal sealed record Obstacle(ITypeSymbol Id, string Advice)
{
    /// <summary>Set where a small edit is all that it takes, which makes it STRID025 and not STRID026.</summary>
    public MissingSetUp? Cure { get; init; }

    /// <summary>With a cure, completes "CsvHelper ... the ID 'OrderId'".</summary>
    public string Harm { get; init; } = "cannot see how to read";

    /// <summary>The first is enough to speak of, where one cure serves all.</summary>
    public static IEnumerable<Obstacle> For(ITypeSymbol? id, string advice) => id is null ? [] : [new(id, advice)];
}

/// <summary>Something that a library cannot do with IDs, and how code shows that it is asked to.</summary>
/// <param name="Library">As users know it.</param>
/// <param name="Namespace">The root namespace of the members and attributes to look at.</param>
internal sealed record Limit(string Library, string Namespace)
{
    /// <summary>Looks at a call, a creation or an assignment, given the member around it.</summary>
    public Func<IOperation, ISymbol, IEnumerable<Obstacle>>? InCode { get; init; }

    /// <summary>Looks at an attribute, given what it is on.</summary>
    public Func<AttributeData, ISymbol, IEnumerable<Obstacle>>? OnAttribute { get; init; }
}
