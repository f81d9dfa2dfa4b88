using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// Other contexts may have rows in the counter table. So it is made if it is missing, and never dropped or moved.
/// </summary>
internal static class CounterTableSteps
{
    public static void Share(ModelChange change, Dialect dialect, ProviderSql provider)
    {
        var operations = change.Operations;

        // Only the name of its key ever changes, and that is the name which the table's maker gave it.
        operations.RemoveAll(operation => operation is DropTableOperation { Name: CounterTable.Name }
            or DropPrimaryKeyOperation { Table: CounterTable.Name }
            or AddPrimaryKeyOperation { Table: CounterTable.Name });
        foreach (var move in operations.OfType<RenameTableOperation>().Where(IsMove).ToList())
        {
            operations[operations.IndexOf(move)] = provider.Creations.OfType<CreateTableOperation>()
                .Single(create => create.Name == CounterTable.Name && create.Schema == move.NewSchema);
        }

        foreach (var create in operations.OfType<CreateTableOperation>().Where(IsCounterTable).ToList())
        {
            CreateIfMissing(operations, create, dialect, provider.Of(create));
        }

        static bool IsMove(RenameTableOperation rename) =>
            rename is { Name: CounterTable.Name, NewName: CounterTable.Name };

        static bool IsCounterTable(CreateTableOperation create) => create.Name == CounterTable.Name;
    }

    public static void CreateIfMissing(
        List<MigrationOperation> operations, CreateTableOperation create, Dialect dialect, string providersSql)
    {
        // A provider that rebuilds tables warns of SQL that follows a change to one.
        var place = dialect.Migrations.RebuildsTables ? 0 : operations.IndexOf(create);
        var statement = dialect.Migrations.IfMissing(new(create.Name, create.Schema), providersSql);
        operations.Remove(create);
        operations.Insert(place, new MigrationScript(dialect).Sql(statement));
    }
}
