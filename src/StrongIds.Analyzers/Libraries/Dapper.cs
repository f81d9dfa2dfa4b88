using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Dapper() : Library("Dapper", "Dapper")
{
    public override AdoptionTraits Traits => AdoptionTraits.WritesAlike;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Uses = ["Query*", "Execute*", "Read*", "Parse", "GetRowParser", "Add", "Get*", "Insert*", "Update*"],
            StartUp = "DapperStrongIds.Register()",
            ListsIds = true,
        },
    ];

    // Given a DbType, Dapper asks no handler.
    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) =>
        code is IInvocationOperation { TargetMethod: { Name: "Add", ContainingType.Name: "DynamicParameters" } } call
        && call.Arguments.Any(IsGivenDbType)
            ? AdoNet.InValues(call.Arguments)
            : [];

    private static bool IsGivenDbType(IArgumentOperation argument) =>
        argument is { Parameter.Name: "dbType", ArgumentKind: ArgumentKind.Explicit }
        && argument.Value.Syntax.ToString() != "null";
}
