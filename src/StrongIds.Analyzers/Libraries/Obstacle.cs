using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers.Libraries;

/// <summary>An ID that a library cannot handle where it stands.</summary>
/// <param name="Advice">What goes wrong, and what to do instead. Null where a generator cannot see the ID.</param>
internal sealed record Obstacle(ITypeSymbol Id, string? Advice)
{
    /// <summary>Set where a small edit is all that it takes, which makes it STRID025 and not STRID026.</summary>
    public MissingSetUp? Cure { get; init; }

    /// <summary>The first is enough to speak of, where one cure serves all.</summary>
    public static IEnumerable<Obstacle> For(ITypeSymbol? id, string advice) => id is null ? [] : [new(id, advice)];

    /// <summary>The IDs of the reader's project whose declaration lacks an interface that a generator needs.</summary>
    public static IEnumerable<Obstacle> Hidden(IEnumerable<ITypeSymbol> ids, ISymbol reader, string contract) => ids
        .Where(id => id.ContainingAssembly.IsSameAs(reader.ContainingAssembly) && !id.Shows(contract))
        .Select(id => new Obstacle(id, Advice: null));

    public Diagnostic ToDiagnostic(Library library, Location place) => (Advice, Cure) switch
    {
        (null, _) => Diagnostic.Create(Rules.HiddenFromGenerator, place, Id.FixLocation(), library.Name, Id.Name),
        (_, null) => Diagnostic.Create(Rules.LibraryLimit, place, library.Name, Id.Name, Advice),
        _ => Cure.ToDiagnostic(place, $"{library.Name} {library.Consequence} the ID '{Id.Name}'", Advice),
    };
}
