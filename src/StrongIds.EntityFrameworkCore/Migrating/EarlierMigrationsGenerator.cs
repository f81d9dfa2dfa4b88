using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Migrating.Steps;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating;

/// <summary>
/// The migrations of formats 1 and 2 create the counter table outright. Another context or branch may now have made it
/// first, so they too make it only if it is missing. They also get what today's steps do for strict servers.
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

        return inner.Generate(rewritten.ConvertAll(operation => ForEveryServer(operation, model)), model, options);
    }

    private MigrationOperation ForEveryServer(MigrationOperation operation, IModel? model) => operation switch
    {
        CreateTableOperation create => MigrationScript.WithKey(create, dialect),
        CreateSequenceOperation create when model is not null
            && dialect.Migrations.ForEveryServer(ProviderSql.Of(create, inner, model)) is { } adapted
            && new ModelDescription(model.GetRelationalModel(), dialect).CountsWith(new(create.Name, create.Schema)) =>
            new MigrationScript(dialect).Sql(adapted),
        _ => operation,
    };
}
