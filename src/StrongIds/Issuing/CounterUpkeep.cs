using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;
using StrongIds.Sql;

namespace StrongIds.Issuing;

/// <summary>Compares one counter with the IDs already stored, and moves it on.</summary>
internal sealed class CounterUpkeep(
    DatabaseState database, SqlSession session, CounterPlan plan, StrongIdOptions options)
{
    private const long NoneStored = -1;

    private CounterAddress Unscoped => new(plan, Scope: null, Period: 0);

    public static async ValueTask RunAsync(
        CounterHost host, CounterPlan plan, StrongIdOptions options, Func<CounterUpkeep, ValueTask> work, CallMode mode)
    {
        var visit = await host.VisitAsync(plan.Id.Name, plan.IsQualified, mode).ConfigureAwait(false);
        await using var leave = visit.ConfigureAwait(false);
        var session = await visit.OpenAsync().ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        try
        {
            await work(new(visit.Database, session, plan, options)).ConfigureAwait(false);
        }
        catch (DbException error) when (host.Dialect.IsDenied(error))
        {
            throw CounterErrors.Denied(plan, host.Dialect, error);
        }
    }

    /// <summary>Returns the cause and the cure if another schema also counts this ID, and otherwise null.</summary>
    public async ValueTask<string?> FindRivalAsync(RivalCounters rivals) => plan.IsIdentityColumn
        ? null
        : await rivals.FindAsync(session, plan, ExistsAsync).ConfigureAwait(false);

    /// <summary>Returns a sentence for each count that is missing or behind.</summary>
    public async ValueTask<List<string>> FindProblemsAsync()
    {
        try
        {
            if (plan.IsIdentityColumn)
            {
                return await FindIdentitySequenceAsync().ConfigureAwait(false) is var (sequence, stored)
                    ? await UpkeepOf(sequence).FindProblemsAsync(stored).ConfigureAwait(false)
                    : [];
            }

            var highest = await HighestNumbersAsync().ConfigureAwait(false);
            if (plan.UsesCounterTable || !plan.IsSequence)
            {
                // Proves that the table is there, also when no ID is stored yet.
                await new RowCounter(session, Unscoped).ReadLastAsync().ConfigureAwait(false);
            }

            return plan.IsSequence
                ? await UpkeepOf(plan.Name).FindProblemsAsync(Highest(highest)).ConfigureAwait(false)
                : await FindRowProblemsAsync(highest).ConfigureAwait(false);
        }
        catch (DbException error) when (session.Dialect.IsMissingObject(error))
        {
            var cause = error.Message.TrimEnd('.');
            return [$"{plan.Id.Name}: the counter {plan.Name} or a table of it is missing ({cause})."];
        }
    }

    /// <summary>Creates what is missing, except a foreign table, and moves each count past the stored IDs.</summary>
    /// <exception cref="InvalidOperationException">That would give the ID a second counter.</exception>
    public async ValueTask AdvanceAsync(RivalCounters? rivals = null)
    {
        if (plan.IsIdentityColumn)
        {
            if (await FindIdentitySequenceAsync().ConfigureAwait(false) is var (sequence, stored))
            {
                await UpkeepOf(sequence).AdvancePastAsync(stored).ConfigureAwait(false);
            }

            return;
        }

        if (await FindRivalAsync(rivals ?? new()).ConfigureAwait(false) is { } rival
            && !await ExistsAsync().ConfigureAwait(false))
        {
            throw new InvalidOperationException(rival);
        }

        var highest = await HighestNumbersAsync().ConfigureAwait(false);
        var table = new SqlName(CounterTable.Name, plan.Name.Schema);
        if (plan.UsesCounterTable && !await session.HasTableAsync(table).ConfigureAwait(false))
        {
            await CreateAsync(CounterTable.CreateIfMissing(session.Dialect, table.Schema)).ConfigureAwait(false);
        }

        if (plan.IsSequence)
        {
            await CreateSequenceIfMissingAsync(Highest(highest)).ConfigureAwait(false);
            await UpkeepOf(plan.Name).AdvancePastAsync(Highest(highest)).ConfigureAwait(false);
            return;
        }

        foreach (var (address, number) in highest)
        {
            await new RowCounter(session, address).RaiseAsync(number).ConfigureAwait(false);
        }

        // A role that sees only some rows needs a sign that someone who sees all has found no ID.
        if (highest.Count == 0 && await RowSecurityCheck.HasPolicyAsync(session, plan).ConfigureAwait(false))
        {
            var address = Unscoped with { Period = plan.CurrentPeriod(options) };
            await new RowCounter(session, address).EnsureAsync().ConfigureAwait(false);
        }
    }

    private static long Highest(Dictionary<CounterAddress, long> numbers) =>
        numbers.Values.DefaultIfEmpty(NoneStored).Max();

    private SequenceUpkeep UpkeepOf(SqlName sequence) => new(database, session, plan, sequence);

    private async ValueTask<bool> ExistsAsync()
    {
        if (plan.IsSequence)
        {
            return await UpkeepOf(plan.Name).ReadStateAsync().ConfigureAwait(false) is not null;
        }

        return await session.HasTableAsync(Unscoped.Row.Table).ConfigureAwait(false)
            && await new RowCounter(session, Unscoped).HasAnyRowAsync().ConfigureAwait(false);
    }

    private async ValueTask<Dictionary<CounterAddress, long>> HighestNumbersAsync()
    {
        var (period, stripe) = (plan.CurrentPeriod(options), plan.DatabaseNumber(options));
        var counts = await HighestIdScan.FindCountsAsync(session, plan, period, stripe).ConfigureAwait(false);
        return counts.ToDictionary(pair => pair.Key, pair => plan.NumberOf(pair.Value));
    }

    private async ValueTask<List<string>> FindRowProblemsAsync(Dictionary<CounterAddress, long> highest)
    {
        // A missing row is made above the stored IDs by its first draw, unless that cannot see them all or add a row.
        var needsRow = Unscoped.Row.Key.Length == 0
            || await RowSecurityCheck.HasPolicyAsync(session, plan).ConfigureAwait(false);
        List<string> problems = [];
        foreach (var (address, number) in highest)
        {
            var last = await new RowCounter(session, address).ReadLastAsync().ConfigureAwait(false);
            if (last is null && needsRow)
            {
                problems.Add($"{plan.Id.Name}: the counter row {address} is missing, though its table holds IDs.");
            }
            else if (last < number)
            {
                problems.Add(CounterErrors.Behind(plan, address, last.Value + 1, number));
            }
        }

        return problems;
    }

    // A new sequence starts above the stored IDs at once, so nobody can draw from it while it is behind.
    private async ValueTask CreateSequenceIfMissingAsync(long highest)
    {
        if (await UpkeepOf(plan.Name).ReadStateAsync().ConfigureAwait(false) is null)
        {
            var start = Math.Max(plan.FirstNumber, checked(highest + 1));
            var sequences = await session.Dialect.Sequences!.ForServerAsync(session).ConfigureAwait(false);
            await CreateAsync(sequences.CreateIfMissing(plan.Name, start)).ConfigureAwait(false);
        }
    }

    private async ValueTask<(SqlName Sequence, long Highest)?> FindIdentitySequenceAsync()
    {
        if (plan.Columns is not [var column, ..])
        {
            return null;
        }

        // The tables of a TPC hierarchy have no identity of their own. Their defaults draw from one sequence.
        var (dialect, table, name) = (session.Dialect, column.Table, column.Column.Name);
        var sequence = await ReadNameAsync(dialect.Sequences?.SelectIdentitySequence(table, name)).ConfigureAwait(false)
            ?? await ReadNameAsync(dialect.Catalog?.SelectDefaultSequence(table, name)).ConfigureAwait(false);
        return sequence is not null && await HighestNumbersAsync().ConfigureAwait(false) is { Count: > 0 } highest
            ? (sequence.Value, Highest(highest))
            : null;
    }

    private async ValueTask<SqlName?> ReadNameAsync(FormattableString? select)
    {
        return select is not null && await session.QueryAsync(select, Read).ConfigureAwait(false) is [var name]
            ? name
            : null;

        static SqlName Read(DbDataReader reader) => new(reader.GetString(1), reader.GetString(0));
    }

    private async ValueTask CreateAsync(FormattableString create)
    {
        await session.CreateAsync(create).ConfigureAwait(false);

        // Blocks held until now came from a counter that is gone.
        database.DropBlocks();
    }
}
