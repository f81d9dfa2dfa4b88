using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Libraries;

/// <summary>Version 2 of xunit drops a case whose argument it has had to cast to an ID.</summary>
internal sealed class Xunit() : Library("xunit", "Xunit")
{
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation)
    {
        if (attribute.AttributeClass!.ContainingAssembly.Name != "xunit.core" || marked is not IMethodSymbol theory)
        {
            return [];
        }

        var types = theory.Parameters.Select(parameter => parameter.Type.WithoutNullable()!).ToList();
        var data = attribute.ConstructorArguments.FirstOrDefault();
        var cast = attribute.AttributeClass.Name switch
        {
            "InlineDataAttribute" when data is { Kind: TypedConstantKind.Array, IsNull: false } =>
                types.Zip(data.Values, (type, value) => value.IsNull ? null : type),
            "ClassDataAttribute" => NeverMadeIn(data.ValueOrNull() as ISymbol, types, cancellation),
            "MemberDataAttribute" => NeverMadeIn(MemberNamedBy(attribute, theory), types, cancellation),
            _ => [],
        };
        return Obstacle.For(
            cast.FirstOrDefault(Symbols.IsStrongId),
            "it would never run a case that gives a number or text for an ID, so give it IDs, or make the parameter "
                + "a value and make the ID in the test");
    }

    private static ISymbol? MemberNamedBy(AttributeData attribute, IMethodSymbol theory)
    {
        var named = attribute.NamedArguments.FirstOrDefault(option => option.Key == "MemberType").Value.ValueOrNull();
        var name = attribute.ConstructorArguments.FirstOrDefault().ValueOrNull() as string ?? "";
        return (named as ITypeSymbol ?? theory.ContainingType).AndBases()
            .SelectMany(type => type.GetMembers(name))
            .FirstOrDefault();
    }

    /// <summary>The IDs that no expression in a source of literal cases has for its type.</summary>
    private static IEnumerable<ITypeSymbol?> NeverMadeIn(
        ISymbol? source, List<ITypeSymbol> types, CancellationToken cancellation)
    {
        if (source?.ContainingAssembly is not ISourceAssemblySymbol project || !types.Any(Symbols.IsStrongId))
        {
            return [];
        }

        var expressions = source.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax(cancellation).DescendantNodes().OfType<ExpressionSyntax>())
            .ToList();
        var made = expressions.GroupBy(expression => expression.SyntaxTree)
            .Select(file => (Model: project.Compilation.GetSemanticModel(file.Key), Expressions: file))
            .SelectMany(file => file.Expressions, (file, one) => file.Model.GetTypeInfo(one, cancellation).Type)
            .OfType<ITypeSymbol>();
        var ids = HandledIds.Within(made).ToList();
        return expressions.OfType<LiteralExpressionSyntax>().Any() ? types.Where(type => !ids.Any(type.IsSameAs)) : [];
    }
}
