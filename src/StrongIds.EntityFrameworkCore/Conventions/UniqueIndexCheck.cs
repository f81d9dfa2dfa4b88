using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Providers;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Warns of a generated ID whose duplicate the database would accept. Adding the index would change users' schemas.
/// </summary>
internal sealed class UniqueIndexCheck(DatabaseProvider provider, IDiagnosticsLogger<DbLoggerCategory.Model> logger)
    : IModelFinalizingConvention
{
    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        var generated = IdProperties.In<IConventionProperty>(modelBuilder.Metadata)
            .Where(found => found.IsCounted || found.Property[ModelAnnotations.Maker] is not null);
        foreach (var found in generated.Where(LacksIndex))
        {
            logger.Warn(
                StrongIdsEventId.MissingUniqueIndex,
                $"{found} is a generated {found.Id.Name} with no unique index, so the database would accept a "
                + $"duplicate that is set by hand or imported. {LineFor(found)}");
        }
    }

    private bool LacksIndex(IdProperty<IConventionProperty> found) =>
        provider.IsRelational && CanBeIndexed(found) && !IsUnique(found);

    private static bool CanBeIndexed(IdProperty<IConventionProperty> found) =>
        found.Property.DeclaringType is IConventionEntityType entity
        && !entity.IsMappedToJson() && !entity.IsTableExcludedFromMigrations()
        && entity.GetDerivedTypesInclusive().Any(type => type.GetTableName() is not null);

    private static bool IsUnique(IdProperty<IConventionProperty> found) =>
        found.Property.IsKey() || found.Property.GetContainingIndexes().Any(index => index.IsUnique);

    private static string LineFor(IdProperty<IConventionProperty> found)
    {
        IReadOnlyProperty[] parts = found.FindScope() is { } scope ? [scope, found.Property] : [found.Property];
        var entity = found.Entity;
        var columns = parts switch
        {
            _ when entity.HasSharedClrType || parts.Any(part => part.PropertyInfo is null) =>
                string.Join(", ", parts.Select(part => $"\"{part.Name}\"")),
            [var only] => $"e => e.{only.Name}",
            _ => $"e => new {{ {string.Join(", ", parts.Select(part => $"e.{part.Name}"))} }}",
        };
        var index = $"HasIndex({columns}).IsUnique();";
        var builder = entity.HasSharedClrType ? $"Entity(\"{entity.Name}\")" : $"Entity<{entity.DisplayName()}>()";
        return entity.IsOwned()
            ? $"Where {entity.ShortName()} is configured as owned, call: {index}"
            : $"In OnModelCreating, write: modelBuilder.{builder}.{index}";
    }
}
