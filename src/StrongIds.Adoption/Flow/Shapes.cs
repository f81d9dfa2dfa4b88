using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.Adoption.Flow.Shape>;

namespace StrongIds.Adoption.Flow;

/// <summary>Makes the shapes of types, and relates one shape to another.</summary>
internal sealed class Shapes(Codebase code, FlowGraph graph)
{
    /// <summary>For a type that the compiler infers, and so will infer again.</summary>
    public Shape Inferred(ITypeSymbol? type) => Build(type, null, Freedom.Free, null);

    /// <summary>For a type that is what it is.</summary>
    public Shape Fixed(ITypeSymbol? type) => Build(type, null, Freedom.Pinned, null);

    /// <summary>For a type as it is written. Whatever part of it is not, or cannot be edited, is pinned.</summary>
    public Shape Written(ITypeSymbol? type, TypeSyntax? syntax, Bindings? bindings = null) =>
        Build(type, syntax is not null && code.CanEdit(syntax) ? syntax : null, Freedom.Pinned, bindings);

    /// <summary>What the type parameters of a type stand for, in a value of it or of a type derived from it.</summary>
    public Bindings Bind(INamedTypeSymbol? type, Shape? value)
    {
        var bindings = new Bindings(SymbolEqualityComparer.Default);
        if (type is { IsGenericType: true })
        {
            var viewed = value is null ? null : View(value, type);

            // As for a member of an extension block, which is no part of the value's type.
            value?.Restrict(viewed is null ? Freedom.Reluctant : Freedom.Free);
            Bind(bindings, type.OriginalDefinition.PartTypes(), (viewed ?? Fixed(type)).Parts);
        }

        return bindings;
    }

    public static void Bind(Bindings bindings, IEnumerable<ITypeSymbol> parameters, IEnumerable<Shape> arguments)
    {
        foreach (var (parameter, argument) in parameters.Zip(arguments, (parameter, argument) => (parameter, argument)))
        {
            bindings[parameter] = argument;
        }
    }

    /// <summary>Ties each type argument to its constraints, as in <c>T : Entity&lt;TKey&gt;</c>.</summary>
    public void ApplyConstraints(IEnumerable<ITypeParameterSymbol> parameters, Bindings bindings, SyntaxNode site)
    {
        foreach (var parameter in parameters)
        {
            var argument = bindings[parameter];
            foreach (var constraint in parameter.ConstraintTypes)
            {
                if (argument.Slot is null)
                {
                    Tie(argument, Written(constraint, null, bindings), site);
                }
                else if (constraint.Name is not ("IEquatable" or "IComparable" or "IFormattable" or "IParsable"))
                {
                    graph.Pin(argument, site);
                }
            }
        }
    }

    /// <summary>Makes a value of one shape assignable to the other with no conversion.</summary>
    public void Tie(Shape one, Shape other, SyntaxNode site)
    {
        if (one.Type is null || other.Type is null || !(one.Slots.Any() || other.Slots.Any()))
        {
            return;
        }

        if (one.Slot is not null && one.Slot.Primitive == other.Slot?.Primitive)
        {
            graph.Ties.Add(new(one.Slot, other.Slot, site));
        }
        else if (one.Slot is not null || other.Slot is not null)
        {
            graph.Pin(one, site);
            graph.Pin(other, site);
        }
        else if (View(one, other.Type) is { Parts.Count: > 0 } up)
        {
            TieParts(up, other, site);
        }
        else if (View(other, one.Type) is { Parts.Count: > 0 } down)
        {
            TieParts(one, down, site);
        }
        else
        {
            // As in a conversion to object, after which anything may be done with what the value holds.
            one.Restrict(Freedom.Reluctant);
            other.Restrict(Freedom.Reluctant);
        }
    }

    /// <summary>The shape of what a collection, a span or an asynchronous sequence yields, or null.</summary>
    public Shape? ElementOf(Shape collection)
    {
        if (collection.Type is IArrayTypeSymbol or { Name: "Span" or "ReadOnlySpan" or "IAsyncEnumerable" })
        {
            return collection.Parts is [var element] ? element : null;
        }

        return collection.Type is INamedTypeSymbol named
            && named.AllInterfaces.Prepend(named).FirstOrDefault(SymbolFacts.IsSequence) is { } sequence
            ? View(collection, sequence)?.Parts[0]
            : null;
    }

    private static bool IsOfOneDefinition(ITypeSymbol one, ITypeSymbol other) =>
        one.OriginalDefinition.IsSameAs(other.OriginalDefinition)
        || (one is IArrayTypeSymbol && other is IArrayTypeSymbol)
        || (one.IsAnonymousType && other.IsAnonymousType);

    private static IEnumerable<INamedTypeSymbol> AndSupertypes(INamedTypeSymbol type) =>
        type.AndBases().Concat(type.AllInterfaces);

    private static TypeSyntax? Unwrap(TypeSyntax? syntax) =>
        syntax is NullableTypeSyntax nullable ? nullable.ElementType : syntax;

    private static List<TypeSyntax> WrittenParts(TypeSyntax? syntax) => syntax switch
    {
        ArrayTypeSyntax { RankSpecifiers.Count: 1 } array => [array.ElementType],
        TupleTypeSyntax tuple => [.. tuple.Elements.Select(element => element.Type)],
        GenericNameSyntax generic => [.. generic.TypeArgumentList.Arguments],
        QualifiedNameSyntax name => [.. WrittenParts(name.Left), .. WrittenParts(name.Right)],
        _ => [],
    };

    private void TieParts(Shape one, Shape other, SyntaxNode site)
    {
        for (var index = 0; index < Math.Min(one.Parts.Count, other.Parts.Count); index++)
        {
            Tie(one.Parts[index], other.Parts[index], site);
        }
    }

    /// <summary>The shape as one of its base types or interfaces, or null if the target is none of them.</summary>
    private Shape? View(Shape shape, ITypeSymbol target)
    {
        if (shape.Slot is not null)
        {
            return target.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
                ? new(target, null, [shape])
                : null;
        }

        if (shape.Type is null || IsOfOneDefinition(shape.Type, target))
        {
            return shape.Type is null ? null : shape;
        }

        if (shape.Type is IArrayTypeSymbol or { Name: "Span" })
        {
            return target is INamedTypeSymbol { Arity: 1 } ? new(target, null, shape.Parts) : null;
        }

        if (shape.Type.OriginalDefinition is not INamedTypeSymbol definition)
        {
            return null;
        }

        // A class can implement one generic interface several times.
        var next = definition.Interfaces.Prepend(definition.BaseType).OfType<INamedTypeSymbol>()
            .Where(parent => AndSupertypes(parent).Any(type => IsOfOneDefinition(type, target)))
            .OrderByDescending(parent => AndSupertypes(parent).Any(type => type.IsSameAs(target)))
            .FirstOrDefault();
        return next is null ? null : View(Written(next, FindBase(definition, next), Bind(definition, shape)), target);
    }

    private TypeSyntax? FindBase(INamedTypeSymbol type, INamedTypeSymbol parent) => !parent.IsGenericType
        ? null
        : type.DeclaringSyntaxReferences
            .SelectMany(part => (part.GetSyntax() as TypeDeclarationSyntax)?.BaseList?.Types ?? [])
            .Select(entry => entry.Type)
            .FirstOrDefault(name =>
                code.FileOf(name)?.Model.GetTypeInfo(name).Type?.ToDisplayString() == parent.ToDisplayString());

    private Shape Build(ITypeSymbol? type, TypeSyntax? syntax, Freedom unwritten, Bindings? bindings)
    {
        syntax = Unwrap(syntax);
        if (type is null)
        {
            return Shape.None;
        }

        if (type.WithoutNullable() is ITypeParameterSymbol parameter)
        {
            return bindings is not null && bindings.TryGetValue(parameter, out var bound) ? bound : new(type, null, []);
        }

        if (type.Primitive() is { } primitive)
        {
            var name = WrittenParts(syntax) is [var withinNullable] ? withinNullable : syntax;
            var isWritten = name is not null && (name is PredefinedTypeSyntax || name.ToString() != "var");
            return new(type, isWritten ? SlotAt(name!, primitive) : new(primitive, unwritten), []);
        }

        type = type.WithoutNullable()!;
        var types = type.PartTypes().ToList();
        var written = WrittenParts(syntax);
        var parts = types.Select((part, index) =>
            Build(part, written.Count == types.Count ? written[index] : null, unwritten, bindings));
        var shape = new Shape(type, null, [.. parts]);
        if (type is INamedTypeSymbol { IsGenericType: true, IsAnonymousType: false })
        {
            RestrictArguments(type, shape.Parts);
        }

        return shape;
    }

    public static void RestrictArguments(ISymbol generic, IEnumerable<Shape> arguments)
    {
        foreach (var slot in arguments.SelectMany(argument => argument.Slots))
        {
            if (!Libraries.OnlyCarries(generic) || (slot.Primitive == "Guid" && Libraries.Sorts(generic)))
            {
                slot.Restrict(Freedom.Reluctant);
            }
        }
    }

    private Slot SlotAt(TypeSyntax syntax, string primitive)
    {
        if (!graph.Written.TryGetValue(Place.Of(syntax), out var slot))
        {
            graph.Written.Add(Place.Of(syntax), slot = new(primitive) { Written = syntax });
        }

        return slot;
    }
}
