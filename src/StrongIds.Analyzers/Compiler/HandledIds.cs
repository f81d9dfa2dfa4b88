using System.Runtime.CompilerServices;

namespace StrongIds.Analyzers.Compiler;

/// <summary>Finds the IDs that a call hands to a library, or asks of it.</summary>
internal static class HandledIds
{
    // Entities that refer to each other reach the whole project, and no single use may cost that much.
    private const int MostTypes = 50;

    private static readonly ConditionalWeakTable<ITypeSymbol, ReachedType[]> Contents = new();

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

    /// <summary>The IDs in some types or near them, nearest first.</summary>
    /// <param name="isChosen">Which members to follow, if not all that a serializer may see.</param>
    public static IEnumerable<ITypeSymbol> Within(IEnumerable<ITypeSymbol> types, Func<ISymbol, bool>? isChosen = null)
    {
        var visited = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var budget = MostTypes;
        return types.SelectMany(type => ReachableIds.From(type, visited, Next)).Select(reached => reached.Type);

        IEnumerable<ReachedType> Next(ITypeSymbol type)
        {
            var all = budget-- > 0 ? Contents.GetValue(type, Follow) : [];
            return isChosen is null ? all : all.Where(next => next.Member is null || isChosen(next.Member));
        }
    }

    /// <summary>Whether a type says too little to tell, as in a generic helper.</summary>
    public static bool MayBeAnything(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol or { SpecialType: SpecialType.System_Object } => true,
        IArrayTypeSymbol array => MayBeAnything(array.ElementType),
        INamedTypeSymbol named =>
            named.Is("System", "Type") || named.TypeArguments.Any(argument => argument is ITypeParameterSymbol),
        _ => false,
    };

    private static ReachedType[] Follow(ITypeSymbol type)
    {
        // The framework's types hold a user's only as type arguments, and a connection is not what is written.
        var contents = type is INamedTypeSymbol named && (named.IsWithin("System") || named.IsWithin("Microsoft"))
            ? named.TypeArguments.Where(_ => named.TypeKind != TypeKind.Delegate).Select(Unnamed)
            : ReachableIds.ItemsOrMembers(type, member => member.IsPublic() || !member.GetAttributes().IsEmpty);
        return [.. contents.Where(next => next.Type.SpecialType == SpecialType.None)];

        static ReachedType Unnamed(ITypeSymbol argument) => new(argument, null);
    }
}
