namespace StrongIds.Analyzers.Libraries;

/// <summary>It fills a message from another object by name, and skips a member that it has no converter for.</summary>
internal sealed class MassTransit() : Library("MassTransit", "MassTransit")
{
    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation call || MessageOf(call.TargetMethod) is not { } message)
        {
            return [];
        }

        var lost = call.Arguments.Where(IsInitializer)
            .SelectMany(argument => HandledIds.TypesOf(argument.Value).Take(1))
            .SelectMany(values => new TypePair(values, message).Members([], StringComparison.OrdinalIgnoreCase))
            .SelectMany(pair => Awaited(pair).Items())
            .FirstOrDefault(IsLost);
        return Obstacle.For(
            lost?.Id,
            $"it converts nothing to or from an ID and would leave a '{lost?.Target.Name}' empty, "
                + "so give the initializer's member the type that the message has");
    }

    // A request client's methods name the response.
    private static ITypeSymbol? MessageOf(IMethodSymbol method) =>
        method.Arity == 0 || method.ContainingType.Name == "IRequestClient"
            ? method.ContainingType.TypeArguments.LastOrDefault()
            : method.TypeArguments.Last();

    private static bool IsInitializer(IArgumentOperation argument) =>
        argument.Parameter is { Name: "values" or "input", Type.SpecialType: SpecialType.System_Object };

    private static TypePair Awaited(TypePair pair) =>
        pair.Source is INamedTypeSymbol { Name: "Task", TypeArguments: [var result] } ? new(result, pair.Target) : pair;

    private static bool IsLost(TypePair pair) =>
        pair.Id.IsStrongId()
        && !pair.Source.IsSameAs(pair.Target)
        && pair.Target.SpecialType != SpecialType.System_Object
        && pair.Other.TypeKind != TypeKind.TypeParameter;
}
