using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.Adoption.Flow.Shape>;

namespace StrongIds.Adoption.Flow;

/// <summary>Gives the shape of a property, field, parameter, local or return value.</summary>
internal sealed class Members
{
    private readonly FlowGraph _graph;
    private readonly Shapes _shapes;
    private readonly Dictionary<ISymbol, Shape> _inferred = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<Slot, SharedBase> _sharedBy = [];

    public Members(EfModel model, FlowGraph graph, Shapes shapes)
    {
        _graph = graph;
        _shapes = shapes;
        foreach (var shared in model.Keys.SharedBases)
        {
            var parameter = graph.TypeParameters[shared] = new(shared.Primitive);
            foreach (var syntax in shared.KeyTypes)
            {
                var type = model.Code.FileOf(syntax)!.Model.GetTypeInfo(syntax).Type;
                var slot = shapes.Written(type, syntax).Slot!;
                _sharedBy[slot] = shared;
                graph.Ties.Add(new(parameter, slot, syntax));
            }
        }

        foreach (var key in model.Keys.All.Where(key => key.SharedBase is not null))
        {
            graph.Keys[key] = new(key.Primitive);
        }
    }

    /// <summary>The shape as the symbol's own code sees it.</summary>
    public Shape Declared(ISymbol symbol, Bindings? bindings = null)
    {
        var declared = Canonical(symbol.OriginalDefinition);
        var syntax = TypeSyntaxOf(declared);
        var isInferred = declared is ILocalSymbol
            or IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } };
        if (!isInferred || syntax is { IsVar: false })
        {
            return _shapes.Written(declared.ValueType(), syntax, bindings);
        }

        if (!_inferred.TryGetValue(declared, out var shape))
        {
            _inferred.Add(declared, shape = _shapes.Inferred(declared.ValueType()));
        }

        return shape;
    }

    /// <summary>The shape of a member, or of its parameter, as it is reached through the receiver.</summary>
    public Shape Of(ISymbol symbol, Shape? receiver, SyntaxNode site, Bindings? bindings = null)
    {
        if (symbol is IPropertySymbol { ContainingType.IsAnonymousType: true }
            or IFieldSymbol { ContainingType.IsTupleType: true })
        {
            return PartOf(receiver ?? Shape.None, symbol);
        }

        var shape = Declared(symbol, bindings ?? _shapes.Bind(symbol.ContainingType, receiver));
        return shape.Slot is { } slot && _sharedBy.TryGetValue(slot, out var shared)
            ? shape with { Slot = KeyOf(shared, receiver?.Type, site) }
            : shape;
    }

    private Shape PartOf(Shape whole, ISymbol member)
    {
        var type = member.ContainingType;
        var name = (member as IFieldSymbol)?.CorrespondingTupleField?.Name ?? member.Name;
        var names = type.IsTupleType
            ? type.TupleElements.Select(element => element.CorrespondingTupleField?.Name).ToList()
            : [.. type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Name)];

        // From its eighth element a tuple nests.
        if (names.Count == whole.Parts.Count && names.Contains(name) && !(type.IsTupleType && names.Count > 7))
        {
            return whole.Parts[names.IndexOf(name)];
        }

        whole.Restrict(Freedom.Reluctant);
        return _shapes.Fixed(member.ValueType());
    }

    /// <summary>The symbol whose declaration gives the type of one that the compiler made up.</summary>
    private static ISymbol Canonical(ISymbol symbol) => symbol switch
    {
        IFieldSymbol { AssociatedSymbol: IPropertySymbol property } => property,
        IMethodSymbol { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } => property,
        IParameterSymbol { ContainingSymbol: IMethodSymbol { AssociatedSymbol: IPropertySymbol property } } own =>
            own.Ordinal < property.Parameters.Length ? property.Parameters[own.Ordinal] : property,
        IParameterSymbol { ContainingSymbol: { Name: "Deconstruct", IsImplicitlyDeclared: true } } =>
            symbol.ContainingType.DataMembers().FirstOrDefault(member => member.Name == symbol.Name) ?? symbol,
        _ => symbol,
    };

    private static TypeSyntax? TypeSyntaxOf(ISymbol symbol) => symbol.Declaration() switch
    {
        VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax variables } => variables.Type,
        ParameterSyntax parameter => parameter.Type,
        BasePropertyDeclarationSyntax property => property.Type,
        MethodDeclarationSyntax method => method.ReturnType,
        LocalFunctionStatementSyntax function => function.ReturnType,
        DelegateDeclarationSyntax @delegate when symbol.Name == "Invoke" => @delegate.ReturnType,
        ForEachStatementSyntax loop => loop.Type,
        SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax variable } => variable.Type,
        SingleVariableDesignationSyntax { Parent: DeclarationPatternSyntax pattern } => pattern.Type,
        SingleVariableDesignationSyntax { Parent: RecursivePatternSyntax pattern } => pattern.Type,
        _ => null,
    };

    private Slot KeyOf(SharedBase shared, ITypeSymbol? receiver, SyntaxNode site)
    {
        var owners = receiver is ITypeParameterSymbol parameter ? [.. parameter.ConstraintTypes] : new[] { receiver };
        var key = _graph.Keys.Keys.FirstOrDefault(
            key => key.SharedBase == shared && owners.Any(owner => owner.DerivesFrom(key.Owner)));
        if (key is not null)
        {
            return _graph.Keys[key];
        }

        if (!shared.Holds(site))
        {
            var name = shared.Type.Name;
            _graph.Pin(
                _graph.TypeParameters[shared],
                site,
                $"uses the key of any {name}. Give {name} and that code a type parameter for the key");
        }

        return _graph.TypeParameters[shared];
    }
}
