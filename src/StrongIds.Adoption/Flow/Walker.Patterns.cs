using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

// Pattern matching.
internal sealed partial class Walker
{
    /// <summary>Whether a pattern asks no more of a primitive than whether it is null.</summary>
    private static bool FitsAnId(IPatternOperation pattern) => pattern switch
    {
        IConstantPatternOperation constant => IsTypeless(constant.Value),
        INegatedPatternOperation negated => FitsAnId(negated.Pattern),
        IDeclarationPatternOperation { MatchesNull: true } => true,
        IDeclarationPatternOperation { DeclaredSymbol: not null, MatchedType: var type } => IsPrimitive(type),
        IRecursivePatternOperation { PropertySubpatterns: [], DeconstructionSubpatterns: [] } => true,
        _ => pattern is IDiscardPatternOperation,
    };

    private static bool IsPrimitive(ITypeSymbol? type) => type.Primitive() is not null;

    private Shape Test(IIsPatternOperation test)
    {
        MatchValue(test.Value, test.Pattern);
        return shapes.Fixed(test.Type);
    }

    private Shape MatchValue(IOperation value, IPatternOperation pattern) =>
        IsPrimitive(value.Type) && !FitsAnId(pattern)
            ? Match(pattern, shapes.Fixed(GivePrimitive(value).Type))
            : Match(pattern, Evaluate(value));

    private Shape Match(IPatternOperation pattern, Shape input)
    {
        switch (pattern)
        {
            case INegatedPatternOperation or IBinaryPatternOperation:
                pattern.ChildOperations.OfType<IPatternOperation>().ToList().ForEach(part => Match(part, input));
                break;
            case IDeclarationPatternOperation declaration:
                Capture(declaration.DeclaredSymbol, input, pattern.Syntax);
                break;
            case IRecursivePatternOperation recursive:
                MatchMembers(recursive, input);
                break;
            case IConstantPatternOperation or IDiscardPatternOperation:
                break;
            default:
                input.Restrict(Freedom.Reluctant);
                Capture((pattern as IListPatternOperation)?.DeclaredSymbol, input, pattern.Syntax);
                Unrecognised(pattern);
                break;
        }

        return Shape.None;
    }

    private void Capture(ISymbol? variable, Shape input, SyntaxNode site)
    {
        if (variable is not null)
        {
            shapes.Tie(input, members.Declared(variable), site);
        }
    }

    private void MatchMembers(IRecursivePatternOperation pattern, Shape input)
    {
        Capture(pattern.DeclaredSymbol, input, pattern.Syntax);
        var matched = input;
        if (!SymbolEqualityComparer.Default.Equals(pattern.MatchedType, pattern.InputType) && input.Slot is null)
        {
            matched = shapes.Fixed(pattern.MatchedType);
            shapes.Tie(input, matched, pattern.Syntax);
        }

        var positions = pattern.DeconstructionSubpatterns;
        var pieces = positions.IsEmpty ? null : PiecesOf(matched, positions.Length, pattern.Syntax);
        for (var index = 0; index < positions.Length; index++)
        {
            MatchInPlace(positions[index], pieces?[index] ?? shapes.Fixed(positions[index].InputType));
        }

        foreach (var member in pattern.PropertySubpatterns)
        {
            // `{ Id.Value: 5 }` means what `{ Id: 5 }` did, but on a nullable `{ Id.Value: not 5 }` would not.
            var isNullable = member.Member.Type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
            With(ref _initialized, matched, () => isNullable
                ? MatchInPlace(member.Pattern, Evaluate(member.Member))
                : MatchValue(member.Member, member.Pattern));
        }
    }

    private Shape MatchInPlace(IPatternOperation pattern, Shape input)
    {
        if (input.Slot is { } slot && !FitsAnId(pattern))
        {
            graph.Pin(slot, pattern.Syntax.Parent!, "matches it against a number. Compare it with == instead");
        }

        return Match(pattern, input);
    }
}
