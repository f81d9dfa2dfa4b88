using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

// New objects, collections and tuples.
internal sealed partial class Walker
{
    private Shape? Creation(IOperation operation) => operation switch
    {
        IObjectCreationOperation creation when creation.Type.Primitive() is null => Construct(creation),
        ITypeParameterObjectCreationOperation creation =>
            Initialize(shapes.Fixed(creation.Type), creation.Initializer?.Initializers),
        IAnonymousObjectCreationOperation creation => Initialize(shapes.Inferred(creation.Type), creation.Initializers),
        IWithOperation copy => Initialize(Evaluate(copy.Operand), copy.Initializer.Initializers),
        IMemberInitializerOperation nested =>
            Initialize(Evaluate(nested.InitializedMember), nested.Initializer.Initializers),
        IArrayCreationOperation array => CreateArray(array),
        ICollectionExpressionOperation collection => Fill(shapes.Inferred(collection.Type), collection.Elements),
        ITupleOperation { Type: not null, Elements.Length: <= 7 } tuple => CreateTuple(tuple),
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => Lambda(lambda, operation.Type),
        IDelegateCreationOperation { Target: IMethodReferenceOperation method } => MethodGroup(method, operation.Type),
        _ => null,
    };

    private Shape Construct(IObjectCreationOperation creation)
    {
        var made = WrittenOrInferred(creation.Type, (creation.Syntax as ObjectCreationExpressionSyntax)?.Type);
        PassArguments(creation.Arguments, made, shapes.Bind(creation.Type as INamedTypeSymbol, made));
        return Initialize(made, creation.Initializer?.Initializers);
    }

    private Shape Initialize(Shape made, IEnumerable<IOperation>? initializers)
    {
        foreach (var initializer in initializers ?? [])
        {
            With(ref _initialized, made, () => Evaluate(initializer));
        }

        return made;
    }

    private Shape CreateArray(IArrayCreationOperation array)
    {
        foreach (var size in array.DimensionSizes)
        {
            GivePrimitive(size);
        }

        var written = array.IsImplicit ? null : (array.Syntax as ArrayCreationExpressionSyntax)?.Type;
        return Fill(WrittenOrInferred(array.Type, written), array.Initializer?.ElementValues ?? []);
    }

    private Shape Fill(Shape collection, IEnumerable<IOperation> elements)
    {
        var element = shapes.ElementOf(collection) ?? shapes.Fixed(file.Model.Compilation.ObjectType);
        foreach (var value in elements)
        {
            if (value is IArrayInitializerOperation row)
            {
                Fill(collection, row.ElementValues);
            }
            else if (value is ISpreadOperation spread)
            {
                TieToElements(Evaluate(spread.Operand), element, spread.Syntax);
            }
            else
            {
                Assign(value, element);
            }
        }

        return collection;
    }

    private void TieToElements(Shape collection, Shape element, SyntaxNode site)
    {
        if (shapes.ElementOf(collection) is { } own)
        {
            shapes.Tie(own, element, site);
        }
        else
        {
            collection.Restrict(Freedom.Reluctant);
            graph.Pin(element, site);
        }
    }

    private Shape CreateTuple(ITupleOperation tuple)
    {
        var made = shapes.Inferred(tuple.Type);
        for (var index = 0; index < tuple.Elements.Length; index++)
        {
            Assign(tuple.Elements[index], made.Parts[index]);
        }

        return made;
    }
}
