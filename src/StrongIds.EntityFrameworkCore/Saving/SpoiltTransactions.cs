using System.Data.Common;
using System.Runtime.CompilerServices;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// The transactions that hold Gapless numbers of a failed save, and had no savepoint. They are not rolled back here,
/// since the caller's next statements would then commit one by one.
/// </summary>
internal static class SpoiltTransactions
{
    // Process-wide: one entry for as long as such a transaction's object lives.
    private static readonly ConditionalWeakTable<DbTransaction, Exception> Causes = [];

    public static void Add(DbTransaction transaction, Exception cause) => Causes.TryAdd(transaction, cause);

    public static void RefuseCommit(DbTransaction transaction)
    {
        if (Causes.TryGetValue(transaction, out var cause))
        {
            throw new InvalidOperationException(
                "A save failed in this transaction after it drew Gapless numbers, and with MultipleActiveResultSets "
                + "there is no savepoint to give them back. Roll the transaction back and run it again, or remove "
                + "that setting from the connection string.",
                cause);
        }
    }
}
