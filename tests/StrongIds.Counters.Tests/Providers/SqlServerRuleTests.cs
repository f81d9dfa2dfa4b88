using System.Text.RegularExpressions;
using StrongIds.CompilerServices;
using StrongIds.Issuing.Stores;

namespace StrongIds.Counters.Tests;

/// <summary>That our statements follow the rules in SQL Server's manual. No server runs them.</summary>
public sealed partial class SqlServerRuleTests
{
    private static readonly Dialect SqlServer = Dialects.Of(DatabaseKind.SqlServer);

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_missing_row_takes_a_range_lock_only_in_the_callers_own_transaction(bool isInTransaction)
    {
        using var server = new ScriptedSqlServer("", _ => null);

        await CounterOf<InvoiceId>(server, isInTransaction).EnsureAsync();

        var insert = Assert.Single(server.Statements, sql => sql.Contains("INSERT", StringComparison.Ordinal));
        Assert.Equal(isInTransaction, insert.Contains("HOLDLOCK", StringComparison.Ordinal));
        Assert.Equal(!isInTransaction, insert.Contains("NOT IN (2627, 2601) THROW", StringComparison.Ordinal));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_foreign_tables_key_is_sent_as_varchar_and_only_its_lack_takes_a_range_lock(bool isUnique)
    {
        using var server = new ScriptedSqlServer("", sql => isUnique && sql.Contains("is_unique") ? [1] : null);

        await CounterOf<LegacyId>(server, isInTransaction: false).RaiseAsync(5);

        var onTheRow = server.Statements.FindAll(sql => sql.Contains("[name]", StringComparison.Ordinal));
        Assert.All(onTheRow, sql => Assert.Matches(@"CAST\(@p\d+ AS VARCHAR\(6\)\)", sql));
        Assert.DoesNotContain(onTheRow, sql => Regex.IsMatch(sql, @"\[name\] = @"));
        Assert.Equal(!isUnique, onTheRow.Exists(sql => sql.Contains("HOLDLOCK", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_draw_that_commits_by_itself_is_flushed_under_forced_delayed_durability()
    {
        using var server = new ScriptedSqlServer("", _ => [7L]);

        await CounterOf<TicketId>(server, isInTransaction: false).TakeAsync(1);
        await CounterOf<TicketId>(server, isInTransaction: true).TakeAsync(1);

        Assert.Equal([true, false], server.Statements.Select(sql => Regex.IsMatch(sql, "(?s)COMMIT.*sp_flush_log")));
    }

    [Theory]
    [InlineData("", true), InlineData("MultipleActiveResultSets=false", true)]
    [InlineData("MultipleActiveResultSets=True", false), InlineData("multiple active result sets=yes", false)]
    public void A_failed_gapless_save_goes_back_to_a_savepoint_or_under_mars_cannot_be_committed(
        string settings, bool hasSavepoints)
    {
        using var server = new ScriptedSqlServer(settings, sql =>
            sql.Contains("INSERT INTO [items]", StringComparison.Ordinal) ? throw new ArithmeticException() : [1L]);
        var options = new DbContextOptionsBuilder().UseSqlServer(server);
        using var db = new ModelContext(options.UseStrongIds(ids => ids.SpareConnections = false), Items<InvoiceId>);
        db.Database.AutoSavepointsEnabled = false;
        using var transaction = db.Database.BeginTransaction();

        Assert.Throws<DbUpdateException>(() => db.SaveItem<InvoiceId>());
        var refusal = Record.Exception(transaction.Commit);

        string[] withSavepoint = ["SAVE TRANSACTION [strong_ids]", "ROLLBACK TRANSACTION [strong_ids]", "COMMIT"];
        Assert.Equal(hasSavepoints ? withSavepoint : [], server.Statements.Intersect(withSavepoint));
        Assert.Equal(hasSavepoints ? null : true, refusal?.Message.Contains("Roll the transaction back"));
    }

    [Fact]
    public void Text_that_a_wide_fixed_length_column_has_padded_still_counts() =>
        Assert.Equal(41, IdColumn.TextDecoder(IdDescriptor<TextId>.Instance)("TX41".PadRight(200)));

    private static RowCounter CounterOf<TId>(ScriptedSqlServer server, bool isInTransaction)
        where TId : struct, IStrongId<TId> => new(
        new SqlSession(SqlServer, server, CallMode.Sync) { IsInCallersTransaction = isInTransaction },
        new CounterAddress(new CounterPlan(IdDescriptor<TId>.Instance, SqlServer, null, []), null, 0));

    [StrongId(Kind.Table, Name = "legacy"), CounterTable("numbers", KeyColumn = "name", ValueColumn = "next_val")]
    private readonly partial struct LegacyId;
}
