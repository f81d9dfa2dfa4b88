using System.Diagnostics;

namespace StrongIds.Kinds.Tests.Leases;

internal static class Eventually
{
    /// <summary>The limit only ends a test that has failed, so it is far above what a loaded machine needs.</summary>
    public static async Task HoldsAsync(Func<bool> condition, Func<string>? describe = null)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromSeconds(90), describe?.Invoke() ?? "The condition never held.");
            await Task.Delay(25);
        }
    }
}
