using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace StrongIds.EntityFrameworkCore.Migrating.Descriptions;

/// <summary>
/// EF Core takes a class that is renamed with its table for a drop and a create, and its users replace those with a
/// rename. So a table that is made while another is dropped may be that other one.
/// </summary>
internal static class ReplacedTables
{
    public static bool MayBeRenamed(this ModelChange change, ColumnDescription column) =>
        change.IsCreated(column.Table) && change.Operations.OfType<DropTableOperation>().Any();

    /// <summary>
    /// The counted columns that this one may have been: those of the tables that look like its own, or else all.
    /// </summary>
    public static (List<ColumnDescription> Columns, bool LookAlike) FormerSelvesOf(
        this ModelChange change, ColumnDescription column)
    {
        var dropped = change.DroppedColumns
            .Where(old => old.Counter is { IsUnknown: false } && change.IsDropped(old.Table))
            .Where(old => old.Property.IsKey() == column.Property.IsKey())
            .ToList();
        var names = OrdinaryColumnsBeside(column);
        var alike = dropped.FindAll(old => names.SetEquals(OrdinaryColumnsBeside(old)));
        return alike.Count > 0 ? (alike, true) : (dropped, false);
    }

    // Keys and foreign keys are often named after their classes.
    private static HashSet<string> OrdinaryColumnsBeside(ColumnDescription described) =>
    [
        .. from column in described.Column!.Table.Columns
           where !column.PropertyMappings.Any(mapping => mapping.Property.IsKey() || mapping.Property.IsForeignKey())
           select column.Name,
    ];
}
