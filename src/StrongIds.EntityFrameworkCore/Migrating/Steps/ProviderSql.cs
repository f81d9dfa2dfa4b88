using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>What EF Core and its provider would write for one model, so that a step can make it conditional.</summary>
internal sealed class ProviderSql(
    IMigrationsModelDiffer differ, IMigrationsSqlGenerator generator, IRelationalModel? model)
{
    /// <summary>The operations that make the model in an empty database.</summary>
    public IReadOnlyList<MigrationOperation> Creations => field ??= differ.GetDifferences(null, model);

    public static string Of(MigrationOperation operation, IMigrationsSqlGenerator generator, IModel? model) =>
        string.Join('\n', generator.Generate([operation], model).Select(command => command.CommandText.Trim()));

    public string Of(MigrationOperation operation) => Of(operation, generator, model?.Model);
}
