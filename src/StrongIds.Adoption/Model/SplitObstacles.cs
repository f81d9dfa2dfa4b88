using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Model;

/// <summary>Finds what would compile after a shared base class is split, but do something else.</summary>
internal sealed class SplitObstacles(EfModel model, SharedBase shared)
{
    private const string Cure = "Give the class a type parameter for the key";

    private readonly Codebase _code = model.Code;
    private readonly SharedBase _shared = shared;

    // The classes that would be left without a key.
    private readonly List<INamedTypeSymbol> _keyless =
    [
        .. model.Keys.All.Where(key => key.SharedBase == shared)
            .SelectMany(key => key.Owner.BaseType.AndBases())
            .Where(parent => parent.DerivesFrom(shared.Type)),
    ];

    private string Name => _shared.Type.Name;

    /// <summary>Null if there is none.</summary>
    public string? Find()
    {
        if (_shared.Type.IsGenericType || _shared.Type.DeclaringSyntaxReferences.Length > 1
            || _shared.Declaration.ParameterList is not null)
        {
            return $"{Name} is generic, is in several parts or has a primary constructor. {Cure}";
        }

        if (_shared.OwnNames.Any() && !ChecksType())
        {
            return $"{Name} compares the keys of entities of any two types, which IDs cannot. Compare GetType() first";
        }

        if ((SharedState() ?? SkippedConstructor() ?? OverrideBetween()) is { } member)
        {
            return $"{Place.Quote(member)} would work otherwise once the key has left {Name}. {Cure}";
        }

        return SerializedAsBase() is { } use
            ? $"{Place.Quote(use)} may be written to JSON as a {Name}, which would have no key. {Cure}"
            : null;
    }

    private bool ChecksType() => _shared.Moved.SelectMany(member => member.DescendantTokens())
        .Any(token => token.ValueText is "GetType" or "GetUnproxiedType" or "GetRealType");

    // A generic class has its static fields once for each ID.
    private MemberDeclarationSyntax? SharedState() => _shared.Moved.FirstOrDefault(member =>
        member is FieldDeclarationSyntax or PropertyDeclarationSyntax
        && member.Modifiers.Any(SyntaxKind.StaticKeyword));

    // A constructor that moves would now run the parameterless one that stays.
    private ConstructorDeclarationSyntax? SkippedConstructor() =>
        _shared.Moved.OfType<ConstructorDeclarationSyntax>().Any(moved => moved.Initializer is null)
            ? _keyless.SelectMany(parent => parent.InstanceConstructors, (_, constructor) => constructor.Declaration())
                .OfType<ConstructorDeclarationSyntax>()
                .Where(kept => kept.ParameterList.Parameters.Count == 0 && !_shared.Moved.Contains(kept))
                .FirstOrDefault(kept => kept.Body?.Statements is not []
                    || kept.Initializer?.ArgumentList.Arguments is [_, ..])
            : null;

    // The moved member would come below the override, and win.
    private SyntaxNode? OverrideBetween() => _keyless
        .Where(parent => parent.Identity() != _shared.Type.Identity())
        .SelectMany(parent => _shared.Moved.OfType<MethodDeclarationSyntax>()
            .SelectMany(moved => parent.GetMembers(moved.Identifier.ValueText)))
        .Select(member => member.Declaration())
        .FirstOrDefault(declaration => declaration is not null);

    // System.Text.Json writes the members of the declared type.
    private SyntaxNode? SerializedAsBase()
    {
        var members = _code.Types.SelectMany(type => type.GetMembers()).Where(member => member.IsPublic());
        var holder = members.FirstOrDefault(member => member switch
        {
            IPropertySymbol property => property.Type.AndAllParts().Any(IsKeyless),
            IMethodSymbol { MethodKind: MethodKind.Ordinary } method =>
                method.ReturnType.AndAllParts().Select(part => part.ElementType()).Any(IsKeyless),
            _ => false,
        });
        return holder?.Declaration() ?? _code.Calls
            .FirstOrDefault(call => call.TargetMethod.TypeArguments.SelectMany(SymbolFacts.AndAllParts).Any(IsKeyless)
                && call.TargetMethod.ContainingType.Name.Contains("Json"))
            ?.Syntax;
    }

    private bool IsKeyless(ITypeSymbol? type) =>
        _keyless.Any(parent => parent.Name == type?.Name && parent.Identity() == type.Identity());
}
