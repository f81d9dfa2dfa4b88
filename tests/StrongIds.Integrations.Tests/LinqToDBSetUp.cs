using LinqToDB;

namespace StrongIds.Integrations.Tests;

/// <summary>Makes the call once, before any test uses the default schema.</summary>
internal static class LinqToDBSetUp
{
    private static readonly Lazy<bool> Done = new(() =>
    {
        LinqToDBStrongIds.Register();
        return true;
    });

    public static void Ensure() => _ = Done.Value;
}
