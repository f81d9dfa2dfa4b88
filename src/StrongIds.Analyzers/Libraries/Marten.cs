namespace StrongIds.Analyzers.Libraries;

internal sealed class Marten() : Library("Marten", "Marten")
{
    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) => Obstacle.For(
        code is IInvocationOperation call ? HandledIds.Within(call.TargetMethod.TypeArguments).FirstOrDefault() : null,
        "it would issue its own values, whatever the kind and Start say, and a query on Value would find nothing, "
            + "so give the document a member of the ID's value type");
}
