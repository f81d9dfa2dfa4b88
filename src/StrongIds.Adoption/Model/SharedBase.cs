using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Model;

/// <summary>
/// A class that declares the key for several entities. The key, and what depends on it, moves down into a generic class
/// between it and them, so that code which uses the base class for anything else stays as it is.
/// </summary>
internal sealed class SharedBase
{
    private readonly SemanticModel _model;

    public SharedBase(PropertyDeclarationSyntax key, SemanticModel model)
    {
        _model = model;
        Property = key;
        Declaration = (TypeDeclarationSyntax)key.Parent!;
        Type = model.GetDeclaredSymbol(Declaration)!;
        Primitive = model.GetTypeInfo(key.Type).Type.Primitive()!;
        var fields = MembersUsedBy(key).OfType<FieldDeclarationSyntax>()
            .Where(field => model.GetTypeInfo(field.Declaration.Type).Type.Primitive() == Primitive)
            .ToList();
        List<MemberDeclarationSyntax> holders = [key, .. fields];
        Moved = FindMoved(holders);
        KeyTypes = [key.Type, .. fields.Select(field => field.Declaration.Type), .. AssignedParameters(holders)];
    }

    public INamedTypeSymbol Type { get; }

    public TypeDeclarationSyntax Declaration { get; }

    public PropertyDeclarationSyntax Property { get; }

    public string Primitive { get; }

    /// <summary>The members that go into the generic class, in their order.</summary>
    public IReadOnlyList<MemberDeclarationSyntax> Moved { get; }

    /// <summary>The written types that become the type parameter.</summary>
    public List<TypeSyntax> KeyTypes { get; }

    /// <summary>The constructors in between that only hand the key up. The one that moves takes their place.</summary>
    public List<ConstructorDeclarationSyntax> Relays { get; } = [];

    /// <summary>Where the bodies of moved members name the base class, as in <c>other is Entity</c>.</summary>
    public IEnumerable<IdentifierNameSyntax> OwnNames => Moved
        .SelectMany(member => member.DescendantNodes())
        .OfType<IdentifierNameSyntax>()
        .Where(name => name.Identifier.ValueText == Type.Name && _model.GetSymbolInfo(name).Symbol.IsSameAs(Type))
        .Where(name => name.Ancestors().Any(parent => parent is BlockSyntax or ArrowExpressionClauseSyntax));

    /// <summary>Whether the code is the base class's own, or a relay.</summary>
    public bool Holds(SyntaxNode site) =>
        Relays.Append<SyntaxNode>(Declaration).Any(own => Place.Of(own).Contains(Place.Of(site)));

    /// <summary>Call this for a class between the base class and an entity, after those above it.</summary>
    public void AddRelaysOf(INamedTypeSymbol between, Codebase code)
    {
        foreach (var own in between.InstanceConstructors.Select(one => one.Declaration()))
        {
            if (own is ConstructorDeclarationSyntax { Body.Statements: [], Initializer: { } call } relay
                && code.FileOf(relay)?.Model.GetSymbolInfo(call).Symbol is { } called
                && called.Declaration() is ConstructorDeclarationSyntax next
                && (Moved.Contains(next) || Relays.Contains(next))
                && call.ArgumentList.Arguments.Select(one => one.ToString()).SequenceEqual(NamesIn(relay))
                && NamesIn(relay).SequenceEqual(NamesIn(next)))
            {
                Relays.Add(relay);
                KeyTypes.AddRange(relay.ParameterList.Parameters
                    .Where((_, index) => KeyTypes.Contains(next.ParameterList.Parameters[index].Type!))
                    .Select(parameter => parameter.Type!)
                    .ToList());
            }
        }

        static IEnumerable<string> NamesIn(ConstructorDeclarationSyntax constructor) =>
            constructor.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text);
    }

    private List<MemberDeclarationSyntax> FindMoved(List<MemberDeclarationSyntax> start)
    {
        var uses = Declaration.Members.ToDictionary(member => member, member => MembersUsedBy(member).ToList());
        var moved = new HashSet<MemberDeclarationSyntax>(start);
        while (Declaration.Members.FirstOrDefault(member => !moved.Contains(member) && Follows(member)) is { } next)
        {
            moved.Add(next);
        }

        return [.. Declaration.Members.Where(moved.Contains)];

        bool Follows(MemberDeclarationSyntax member)
        {
            var users = Declaration.Members.Where(user => uses[user].Contains(member)).ToList();
            return uses[member].Any(used => moved.Contains(used) && !OverridesObject(used))
                || (IsPrivate(member) && users.Count > 0 && users.All(moved.Contains));
        }
    }

    // Whoever calls Equals or GetHashCode still reaches the override.
    public static bool OverridesObject(MemberDeclarationSyntax member) =>
        member is MethodDeclarationSyntax { Identifier.ValueText: "Equals" or "GetHashCode" or "ToString" }
        && member.Modifiers.Any(SyntaxKind.OverrideKeyword);

    public static bool IsPrivate(MemberDeclarationSyntax member) => !member.Modifiers.Any(
        modifier => modifier.Kind() is SyntaxKind.PublicKeyword or SyntaxKind.ProtectedKeyword
            or SyntaxKind.InternalKeyword);

    private IEnumerable<MemberDeclarationSyntax> MembersUsedBy(MemberDeclarationSyntax member) => member
        .DescendantNodes()
        .Where(node => node is SimpleNameSyntax or ConstructorInitializerSyntax)
        .Select(MemberNamedBy)
        .OfType<MemberDeclarationSyntax>()
        .Where(used => used != member);

    private MemberDeclarationSyntax? MemberNamedBy(SyntaxNode name) =>
        _model.GetSymbolInfo(name).Symbol is { Kind: not (SymbolKind.Local or SymbolKind.Parameter) } symbol
        && symbol.Declaration()?.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } member
        && member.Parent == Declaration
            ? member
            : null;

    private IEnumerable<TypeSyntax> AssignedParameters(List<MemberDeclarationSyntax> holders) => Moved
        .SelectMany(member => member.DescendantNodes())
        .OfType<AssignmentExpressionSyntax>()
        .Where(assignment => MemberNamedBy(assignment.Left) is { } target && holders.Contains(target))
        .Select(assignment => _model.GetSymbolInfo(assignment.Right).Symbol)
        .OfType<IParameterSymbol>()
        .Where(parameter => parameter.Type.Primitive() == Primitive)
        .Select(parameter => (parameter.Declaration() as ParameterSyntax)?.Type)
        .OfType<TypeSyntax>();
}
