namespace StrongIds.Analyzers.Libraries;

internal sealed class DapperAot() : Library("Dapper.AOT", "Dapper")
{
    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod.ContainingType.Name: "SqlMapper" } call || !IsAot(caller))
        {
            return [];
        }

        var handled = caller.ContainingAssembly.TypesNamedBy("Dapper", "TypeHandlerAttribute").ToList();
        return Obstacle.For(
            HandledIds.Within(HandledIds.TypesIn(call)).FirstOrDefault(id => !handled.Any(id.IsSameAs)),
            "its generated code ignores DapperStrongIds.Register(), so mark this method [DapperAot(false)], "
                + "or pass and read the ID's value");
    }

    // The nearest attribute decides.
    private static bool IsAot(ISymbol? symbol) => symbol?.FindAttribute("Dapper", "DapperAotAttribute") switch
    {
        { } found => found.ConstructorArguments.FirstOrDefault().ValueOrNull() is true,
        null => symbol is not null && IsAot(symbol.ContainingSymbol),
    };
}
