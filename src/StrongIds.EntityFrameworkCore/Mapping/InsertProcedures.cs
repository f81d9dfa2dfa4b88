using System.Data;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>What an entity's insert procedure does with a property.</summary>
internal static class InsertProcedures
{
    /// <summary>
    /// Whether the procedure gives the value and takes none. EF Core reads that back only in place of a temporary one.
    /// </summary>
    public static bool ChooseValueOf(IReadOnlyProperty property) =>
        property.DeclaringType.ContainingEntityType.GetDerivedTypesInclusive()
            .Select(entity => entity.GetInsertStoredProcedure())
            .Any(procedure => procedure?.FindParameter(property.Name) is { Direction: ParameterDirection.Output }
                || procedure?.FindResultColumn(property.Name) is not null);
}
