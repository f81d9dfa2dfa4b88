using System.Data.Common;
using System.Globalization;

namespace StrongIds.Sql;

/// <summary>Where a sequence stands. Behind a server-side cache its next value is known only within bounds.</summary>
internal readonly record struct SequenceState(long NextAtLeast, long NextAtMost, bool Cycles)
{
    /// <summary>Reads the columns next-at-least, next-at-most and cycles. The first two may exceed a long.</summary>
    public static SequenceState Read(DbDataReader reader) =>
        new(Clamp(reader.GetValue(0)), Clamp(reader.GetValue(1)), SqlSession.ToNumber(reader.GetValue(2)) != 0);

    private static long Clamp(object value) =>
        long.CreateSaturating(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
}

/// <summary>How one database works with sequences.</summary>
internal abstract class SequenceDialect
{
    public virtual int MaxNameBytes => 128;

    /// <summary>Whether a draw writes to the counter table to make itself durable.</summary>
    public virtual bool NeedsCounterTable => false;

    /// <summary>The rights that drawing and validating need, in words.</summary>
    public abstract string Rights { get; }

    /// <summary>
    /// Takes values in one round trip: durably, or as part of the caller's transaction. Returns none from a sequence
    /// that cycles.
    /// </summary>
    public abstract ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count);

    /// <summary>The way to draw on this session's server, where that is not the same on all. It may ask.</summary>
    public virtual ValueTask<SequenceDialect> ForServerAsync(SqlSession session) => new(this);

    /// <summary>Selects the columns of a <see cref="SequenceState"/>, or no row when the sequence is missing.</summary>
    public abstract FormattableString SelectState(SqlName sequence);

    /// <summary>
    /// Makes every later value exceed a number, or does nothing for NULL. It never moves back, whoever else draws
    /// meanwhile. It serves migrations and running applications alike.
    /// </summary>
    public abstract FormattableString AdvancePast(SqlName sequence, FormattableString number);

    /// <summary><see cref="AdvancePast"/> with the number that a query selects.</summary>
    public virtual FormattableString AdvancePastResult(SqlName sequence, FormattableString query) =>
        AdvancePast(sequence, $"({query})");

    /// <summary>Runs <see cref="AdvancePast"/> durably.</summary>
    public virtual async ValueTask AdvancePastAsync(SqlSession session, SqlName sequence, long number) =>
        await session.ExecuteAsync(session.AsWrite(AdvancePast(sequence, $"{number}"))).ConfigureAwait(false);

    /// <summary>Moves towards a number or past it, with no more rights than a draw and without waiting.</summary>
    public virtual ValueTask CatchUpAsync(SqlSession session, SqlName sequence, long number) =>
        AdvancePastAsync(session, sequence, number);

    /// <summary>
    /// Selects a row if each session caches values of its own, and the sequence has reached a number. Null where all
    /// sessions share one cache.
    /// </summary>
    public virtual FormattableString? SelectIfCachedPast(SqlName sequence, long number) => null;

    public abstract bool IsExhausted(DbException error);

    public virtual FormattableString CreateIfMissing(SqlName sequence, long start) =>
        $"CREATE SEQUENCE IF NOT EXISTS {sequence} MINVALUE 0 START WITH {SqlStatement.Number(start)} INCREMENT BY 1";

    /// <summary>
    /// Selects the schema and name of an identity column's sequence. Null where an explicit insert moves the identity
    /// by itself.
    /// </summary>
    public virtual FormattableString? SelectIdentitySequence(SqlName table, string column) => null;
}
