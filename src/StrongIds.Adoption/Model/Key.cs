using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Model;

/// <summary>A primitive key, and the ID that it would become.</summary>
/// <param name="column">The key.</param>
/// <param name="name">The ID's name.</param>
/// <param name="kind">The member of Kind that keeps the key's behaviour.</param>
/// <param name="marked">The declaration that has its diagnostic, and gets the comment if it is refused.</param>
/// <param name="sharedBase">The class that declares it for several entities, if one does.</param>
internal sealed class Key(Column column, string name, string kind, SyntaxNode marked, SharedBase? sharedBase)
{
    public Column Column => column;

    public INamedTypeSymbol Owner => column.Entity.Type;

    public SyntaxNode OwnerDeclaration => Owner.Declaration()!;

    public string Name => name;

    public string Kind => kind;

    public string Primitive { get; } = column.Primitive!;

    public SyntaxNode Marked => marked;

    public SharedBase? SharedBase => sharedBase;

    /// <summary>Whether it is also a foreign key, and so takes its principal's ID and declares none.</summary>
    public bool IsForeign { get; init; }

    /// <summary>Keys that are declared in one place change together or not at all.</summary>
    public Place Group => Place.Of(marked);

    public bool IsMarkedAt(Place diagnostic) => column.Entity.Mentions
        .Append(marked is TypeDeclarationSyntax type
            ? Place.Of(type.Identifier.GetLocation())
            : Group)
        .Any(place => place.Contains(diagnostic));
}
