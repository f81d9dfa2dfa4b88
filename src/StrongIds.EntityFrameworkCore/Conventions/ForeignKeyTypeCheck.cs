using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Values;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Warns of a foreign key that was left behind when its key became an ID, or the reverse. EF Core quietly adds another
/// column, and the migration drops the constraint on the one that holds the data.
/// </summary>
internal sealed class ForeignKeyTypeCheck(IDiagnosticsLogger<DbLoggerCategory.Model> logger)
    : IModelFinalizingConvention
{
    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        var keys = modelBuilder.Metadata.GetEntityTypes().SelectMany(entity => entity.GetDeclaredForeignKeys());
        foreach (var key in keys.Where(key => key.IsMadeUp()))
        {
            if (FindLeftBehind(key) is var (property, principal))
            {
                Warn(Describe(key, property, principal));
            }
        }
    }

    private static Type TypeOf(IReadOnlyProperty property) =>
        Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType;

    private static (IConventionProperty, IConventionProperty)? FindLeftBehind(IConventionForeignKey key)
    {
        var principal = key.PrincipalKey.Properties;
        var free = key.DeclaringEntityType.GetProperties().Where(one => !one.IsImplicitlyCreated()).ToList();
        foreach (var names in ForeignKeyNames.For(key, [.. principal.Select(part => part.Name)]))
        {
            var pairs = names
                .Select(name => free.Find(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                .Zip(principal)
                .Where(pair => pair.First is null || TypeOf(pair.First) != TypeOf(pair.Second))
                .ToList();
            if (pairs.Count > 0 && pairs.TrueForAll(pair => IsHalfTyped(pair.First, pair.Second)))
            {
                return pairs[0]!;
            }
        }

        return null;
    }

    private static bool IsHalfTyped(IConventionProperty? dependent, IConventionProperty principal) =>
        dependent is not null && !dependent.IsForeignKey()
        && (Holds(principal, dependent) || Holds(dependent, principal));

    private static bool Holds(IConventionProperty id, IConventionProperty plain) =>
        IdDescriptor.Find(id.ClrType)?.Held is { } held && IdValueType.Find(TypeOf(plain)) is { } other
        && (held == other || (held.IsInteger && other.IsInteger));

    private static string Describe(
        IConventionForeignKey key, IConventionProperty property, IConventionProperty principal)
    {
        var (plain, id) = IdDescriptor.Find(property.ClrType) is null ? (property, principal) : (principal, property);
        var type = TypeOf(id).Name + (TypeOf(plain) == plain.ClrType && !plain.IsNullable ? "" : "?");
        var entity = plain.DeclaringType.ShortName();
        var line = plain.IsShadowProperty()
            ? $"modelBuilder.Entity<{entity}>().Property<{type}>(\"{plain.Name}\");"
            : $"public {type} {plain.Name} {{ get; set; }}";
        var added = string.Join(", ", key.Properties.Select(one => one.Name));
        return $"{property.DeclaringType.DisplayName()}.{property.Name} is a {TypeOf(property).Name}, but the key "
            + $"{principal.DeclaringType.DisplayName()}.{principal.Name} is a {TypeOf(principal).Name}. So EF Core "
            + $"made {added} the foreign key instead, and existing rows would lose their relationship. "
            + $"For {entity}, write: {line} If it is no foreign key, name the real one with HasForeignKey.";
    }

    private void Warn(string message)
    {
        var warning = StrongIdsEventId.ForeignKeyTypeMismatch;
        if (logger.Options.WarningsConfiguration.GetBehavior(warning) is null)
        {
            throw new InvalidOperationException(
                $"{message} To go on regardless, pass StrongIdsEventId.ForeignKeyTypeMismatch to Log or Ignore in "
                + "ConfigureWarnings.");
        }

        logger.Warn(warning, message);
    }
}
