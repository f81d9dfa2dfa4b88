namespace StrongIds.EntityFrameworkCore.Conventions;

internal static class SeedData
{
    /// <summary>Whether it, or a type that derives from it, has rows from HasData.</summary>
    public static bool IsSeeded(this IReadOnlyEntityType entity) =>
        entity.GetDerivedTypesInclusive().Any(type => type.GetSeedData().Any());
}
