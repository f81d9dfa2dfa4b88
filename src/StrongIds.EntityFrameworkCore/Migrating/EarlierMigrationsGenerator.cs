using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Steps;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating;

/// <summary>
/// The migrations of formats 1 and 2 create the counter table outright. Another context or branch may now have made it
/// first, so they too make it only if it is missing.
/// </summary>
internal sealed class EarlierMigrationsGenerator(IMigrationsSqlGenerator inner, Dialect dialect)
    : IMigrationsSqlGenerator
{
    public IMigrationsSqlGenerator Inner => inner;

    public IReadOnlyList<MigrationCommand> Generate(
        IReadOnlyList<MigrationOperation> operations,
        IModel? model = null,
        MigrationsSqlGenerationOptions options = MigrationsSqlGenerationOptions.Default)
    {
        List<MigrationOperation> rewritten = [.. operations];
        foreach (var create in operations.OfType<CreateTableOperation>().Where(one => one.Name == CounterTable.Name))
        {
            CounterTableSteps.CreateIfMissing(rewritten, create, dialect, ProviderSql.Of(create, inner, model));
        }

        return inner.Generate(rewritten, model, options);
    }
}
