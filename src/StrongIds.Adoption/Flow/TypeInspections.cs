using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Pins the keys whose generic base class asks at run time which primitive they are.</summary>
internal sealed class TypeInspections(Codebase code, FlowGraph graph)
{
    private const string Cause = "expects the type parameter to be a primitive. Compare with default instead";

    public void Read()
    {
        foreach (var operation in code.Operations)
        {
            if (Inspected(operation) is not ITypeParameterSymbol { DeclaringType: { } generic, Ordinal: var at })
            {
                continue;
            }

            foreach (var pair in graph.Keys)
            {
                var parent = pair.Key.Owner.AndBases().FirstOrDefault(type => type.Identity() == generic.Identity());
                if (parent?.TypeArguments[at].Primitive() == pair.Key.Primitive)
                {
                    graph.Pin(pair.Value, operation.Syntax, Cause);
                }
            }
        }
    }

    private static ITypeSymbol? Inspected(IOperation operation) => operation switch
    {
        ITypeOfOperation asked => asked.TypeOperand,
        IIsTypeOperation test => test.ValueOperand.AsWritten().Type,
        IPatternOperation pattern when pattern.NarrowedType.Primitive() is not null => pattern.InputType,
        IArgumentOperation { Parameter.ContainingType.Name: "Convert" } argument => argument.Value.AsWritten().Type,

        // As in (TKey)(object)Guid.NewGuid() and (int)(object)Id.
        IConversionOperation { IsImplicit: false, Operand.Type.SpecialType: SpecialType.System_Object } cast =>
            cast.Type.Primitive() is null ? cast.Type : (cast.Operand as IConversionOperation)?.Operand.Type,
        _ => null,
    };
}
