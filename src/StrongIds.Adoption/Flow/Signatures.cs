using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Notes what declarations demand of their types, whatever any code does with them.</summary>
internal sealed class Signatures(FlowGraph graph, Shapes shapes, Members members)
{
    private const string PrimitiveAttribute = "works on the primitive, and would not on an ID. Remove it or replace it";

    public void Read(SourceFile file)
    {
        foreach (var type in file.Types)
        {
            ReadType(type);
        }

        ReadCrefs(file);
        foreach (var node in file.Root.DescendantNodes())
        {
            if (node is ParameterSyntax parameter && file.Model.GetDeclaredSymbol(parameter) is { } symbol)
            {
                ReadParameter(symbol, parameter);
            }
            else if (node is GenericNameSyntax name
                && file.Model.GetSymbolInfo(name).Symbol is INamedTypeSymbol { ContainingType: null } generic)
            {
                var bindings = shapes.Bind(generic, shapes.Written(generic, name));
                shapes.ApplyConstraints(generic.OriginalDefinition.TypeParameters, bindings, name);
            }
        }
    }

    // <see cref="Move(int)"/> must go on naming the method.
    private void ReadCrefs(SourceFile file)
    {
        foreach (var list in file.Root.DescendantNodes(descendIntoTrivia: true).OfType<BaseCrefParameterListSyntax>())
        {
            var cref = list.Ancestors().OfType<CrefSyntax>().Last();
            var parameters = file.Model.GetSymbolInfo(cref).Symbol is { } named ? ParametersOf(named) : [];
            foreach (var (parameter, written) in parameters.Zip(list.Parameters, (own, its) => (own, its.Type)))
            {
                shapes.Tie(members.Declared(parameter), shapes.Written(parameter.Type, written), cref);
            }
        }
    }

    private static IEnumerable<(ISymbol Own, ISymbol Other)> Counterparts(ISymbol own, ISymbol other) =>
        ParametersOf(own).Zip(ParametersOf(other), (one, two) => ((ISymbol)one, (ISymbol)two)).Append((own, other));

    private static ImmutableArray<IParameterSymbol> ParametersOf(ISymbol member) =>
        (member as IMethodSymbol)?.Parameters ?? (member as IPropertySymbol)?.Parameters ?? [];

    private void ReadType(INamedTypeSymbol type)
    {
        var self = shapes.Fixed(type);
        foreach (var member in type.GetMembers())
        {
            if (member.Declaration() is { } site && member.ValueType() is not null)
            {
                ReadMember(member, self, site);
            }
        }

        foreach (var required in type.AllInterfaces.SelectMany(contract => contract.GetMembers()))
        {
            if (required is IPropertySymbol or IMethodSymbol { AssociatedSymbol: null }
                && type.FindImplementationForInterfaceMember(required) is { } member)
            {
                TieSignatures(member, required, self, required.Declaration() ?? type.Declaration()!);
            }
        }

        foreach (var parameter in type.InstanceConstructors.SelectMany(constructor => constructor.Parameters))
        {
            TieToMemberOfItsName(parameter, self);
        }
    }

    private void ReadMember(ISymbol member, Shape self, SyntaxNode site)
    {
        var shape = members.Declared(member);
        ApplyAttributes(shape, member, member.ContainingType);
        PinComparedMembers(member, self);
        var overridden = (member as IMethodSymbol)?.OverriddenMethod
            ?? (ISymbol?)(member as IPropertySymbol)?.OverriddenProperty;
        if (overridden is not null)
        {
            TieSignatures(member, overridden, self, site);
        }

        if (member is IFieldSymbol { IsConst: true } or IFieldSymbol { IsVolatile: true } || IsHalfWritten(member))
        {
            graph.Pin(shape, site);
        }

        foreach (var slot in shape.Slots.Where(_ => member is not IMethodSymbol && !member.IsNamedLikeAKey()))
        {
            slot.LooksLikeQuantity = true;
        }
    }

    // As with [Compare(nameof(OrderId))], which gets the other member's value as an object.
    private void PinComparedMembers(ISymbol member, Shape self)
    {
        var named =
            from attribute in member.GetAttributes()
            where attribute.AttributeClass.IsOrExtends("System.ComponentModel.DataAnnotations", "ValidationAttribute")
            from other in member.ContainingType.DataMembers()
            where attribute.ConstructorArguments.Any(argument => other.Name.Equals(argument.ValueOrNull()))
            select (other, site: attribute.ApplicationSyntaxReference!.GetSyntax());
        foreach (var (other, site) in named)
        {
            graph.Pin(members.Of(other, self, site), site, PrimitiveAttribute);
        }
    }

    private static bool IsHalfWritten(ISymbol member) =>
        member is IMethodSymbol { IsPartialDefinition: true } or IMethodSymbol { PartialDefinitionPart: not null }
            or IPropertySymbol { IsPartialDefinition: true } or { IsExtern: true };

    private void ReadParameter(IParameterSymbol parameter, ParameterSyntax syntax)
    {
        var shape = members.Declared(parameter);
        ApplyAttributes(shape, parameter, parameter.ContainingSymbol);
        if (IsHalfWritten(parameter.ContainingSymbol))
        {
            graph.Pin(shape, syntax);
        }

        if (shape.Slot is not { } slot)
        {
            return;
        }

        slot.IsParameter = true;
        if (syntax.Default?.Value is LiteralExpressionSyntax { Token.Value: 0 or 0L } zero
            && syntax.Type is not NullableTypeSyntax)
        {
            slot.ZeroDefault = zero;
        }
        else if (syntax.Default?.Value.Kind() is not
            (null or SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression))
        {
            graph.Pin(slot, syntax);
        }
    }

    private void ApplyAttributes(Shape shape, ISymbol symbol, ISymbol container)
    {
        foreach (var attribute in symbol.GetAttributes().Concat(container.GetAttributes()))
        {
            if (attribute.AttributeClass is not { } type || !shape.Slots.Any())
            {
                continue;
            }

            var freedom = Libraries.FreedomUnder(type);
            if (freedom == Freedom.Pinned && attribute.ApplicationSyntaxReference?.GetSyntax() is { } site)
            {
                graph.Pin(shape, site, PrimitiveAttribute);
            }
            else if (freedom != Freedom.Free)
            {
                shape.Restrict(Freedom.Reluctant);
            }
        }
    }

    private void TieSignatures(ISymbol member, ISymbol inherited, Shape self, SyntaxNode site)
    {
        foreach (var (own, other) in Counterparts(member, inherited))
        {
            shapes.Tie(members.Of(own, self, site), members.Of(other, self, site), site);
        }
    }

    // EF Core and System.Text.Json call a constructor only if its parameters have their properties' types.
    private void TieToMemberOfItsName(IParameterSymbol parameter, Shape self)
    {
        if (parameter.Declaration() is not { } site)
        {
            return;
        }

        foreach (var member in parameter.ContainingType.DataMembers())
        {
            if (member.IsNamed(parameter.Name) && member.ValueType().IsSameAs(parameter.Type))
            {
                shapes.Tie(members.Of(parameter, self, site), members.Of(member, self, site), site);
            }
        }
    }
}
