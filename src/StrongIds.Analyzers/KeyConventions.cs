namespace StrongIds.Analyzers;

/// <summary>How EF Core finds a key that no fluent call names.</summary>
internal static class KeyConventions
{
    public const string EntityFramework = "Microsoft.EntityFrameworkCore";

    /// <summary>Starts the comment in which the fix says why it left a key alone.</summary>
    public const string RefusalComment = "// STRID101: ";

    /// <summary>"int", "long", "short" or "Guid", also for their nullables. Null for any other type.</summary>
    public static string? Primitive(this ITypeSymbol? type) => type.WithoutNullable() switch
    {
        { SpecialType: SpecialType.System_Int32 } => "int",
        { SpecialType: SpecialType.System_Int64 } => "long",
        { SpecialType: SpecialType.System_Int16 } => "short",
        var other => other.Is("System", "Guid") ? "Guid" : null,
    };

    public static IPropertySymbol? FindKey(ITypeSymbol entity)
    {
        IPropertySymbol? id = null;
        IPropertySymbol? entityId = null;
        foreach (var property in entity.AndBases().SelectMany(type => type.GetMembers()).OfType<IPropertySymbol>())
        {
            if (property.FindAttribute("System.ComponentModel.DataAnnotations", "KeyAttribute") is not null)
            {
                return property;
            }

            id ??= IsNamedAsKey(property, "") ? property : null;
            entityId ??= IsNamedAsKey(property, entity.Name) ? property : null;
        }

        return id ?? entityId;
    }

    private static bool IsNamedAsKey(IPropertySymbol property, string owner) =>
        property.Name.Length == owner.Length + 2
        && property.Name.StartsWith(owner, StringComparison.OrdinalIgnoreCase)
        && property.Name.EndsWith("Id", StringComparison.OrdinalIgnoreCase)
        && !property.IsStatic;
}
