using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>Finds the IDs that a call hands to a library, or asks of it.</summary>
internal static class HandledIds
{
    /// <summary>The type arguments, and the types of the arguments as they were before any boxing.</summary>
    public static IEnumerable<ITypeSymbol> TypesIn(IInvocationOperation call) =>
        call.TargetMethod.TypeArguments.Concat(call.Arguments.SelectMany(argument => TypesOf(argument.Value)));

    public static IEnumerable<ITypeSymbol> TypesOf(IOperation value) => value switch
    {
        { IsImplicit: true, Kind: OperationKind.DefaultValue } or { ConstantValue.HasValue: true } => [],
        IConversionOperation { OperatorMethod: null } conversion => TypesOf(conversion.Operand),
        ITypeOfOperation typeOf => [typeOf.TypeOperand],
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues.SelectMany(TypesOf),
        ICollectionExpressionOperation collection => collection.Elements.SelectMany(TypesOf),

        // As in Dapper's "new CommandDefinition(sql, new { id })".
        IObjectCreationOperation { Type: { IsValueType: true } made } created =>
            created.Arguments.SelectMany(argument => TypesOf(argument.Value)).Prepend(made),
        _ => value.Type is { } type ? [type] : [],
    };

    public static IEnumerable<ITypeSymbol> Within(IEnumerable<ITypeSymbol> types)
    {
        var visited = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        return types.SelectMany(type => ReachableIds.From(type, visited, Follow)).Select(reached => reached.Type);
    }

    /// <summary>All the code of the member that some code is in.</summary>
    public static IEnumerable<IOperation> StepsAround(IOperation code) =>
        code.Parent is { } outer ? StepsAround(outer) : code.Descendants();

    /// <summary>Whether a type says too little to tell, as in a generic helper.</summary>
    public static bool MayBeAnything(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol or { SpecialType: SpecialType.System_Object } => true,
        IArrayTypeSymbol array => MayBeAnything(array.ElementType),
        INamedTypeSymbol named =>
            named.Is("System", "Type") || named.TypeArguments.Any(argument => argument is ITypeParameterSymbol),
        _ => false,
    };

    private static IEnumerable<ReachedType> Follow(ITypeSymbol type)
    {
        // The framework's types hold a user's only as type arguments, and a connection is not what is written.
        if (type is INamedTypeSymbol named && (named.IsWithin("System") || named.IsWithin("Microsoft")))
        {
            return named.TypeKind == TypeKind.Delegate
                ? []
                : named.TypeArguments.Select(argument => new ReachedType(argument, null));
        }

        return ReachableIds.ItemsOrMembers(type, member => member.IsPublic() || !member.GetAttributes().IsEmpty);
    }
}
