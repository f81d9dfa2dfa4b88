using System.Data;
using Microsoft.EntityFrameworkCore.Migrations;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating;

/// <summary>
/// Drops held blocks around EnsureCreated and migrations, since the counters that gave them may be gone.
/// </summary>
internal sealed class BlockDroppingExecutor(IMigrationCommandExecutor inner, ContextIssuer issuer)
    : IMigrationCommandExecutor
{
    public void ExecuteNonQuery(IEnumerable<MigrationCommand> migrationCommands, IRelationalConnection connection)
    {
        CallMode.Wait(ForgetDrawsIfTableIsGoneAsync(connection, CallMode.Sync));
        inner.ExecuteNonQuery(migrationCommands, connection);
        DropBlocks();
    }

    public int ExecuteNonQuery(
        IReadOnlyList<MigrationCommand> migrationCommands,
        IRelationalConnection connection,
        MigrationExecutionState executionState,
        bool commitTransaction,
        IsolationLevel? isolationLevel = null)
    {
        CallMode.Wait(ForgetDrawsIfTableIsGoneAsync(connection, CallMode.Sync));
        var rows = inner.ExecuteNonQuery(
            migrationCommands, connection, executionState, commitTransaction, isolationLevel);
        DropBlocks();
        return rows;
    }

    public async Task ExecuteNonQueryAsync(
        IEnumerable<MigrationCommand> migrationCommands,
        IRelationalConnection connection,
        CancellationToken cancellationToken = default)
    {
        await ForgetDrawsIfTableIsGoneAsync(connection, CallMode.Async(cancellationToken)).ConfigureAwait(false);
        await inner.ExecuteNonQueryAsync(migrationCommands, connection, cancellationToken).ConfigureAwait(false);
        DropBlocks();
    }

    public async Task<int> ExecuteNonQueryAsync(
        IReadOnlyList<MigrationCommand> migrationCommands,
        IRelationalConnection connection,
        MigrationExecutionState executionState,
        bool commitTransaction,
        IsolationLevel? isolationLevel = null,
        CancellationToken cancellationToken = default)
    {
        await ForgetDrawsIfTableIsGoneAsync(connection, CallMode.Async(cancellationToken)).ConfigureAwait(false);
        var executing = inner.ExecuteNonQueryAsync(
            migrationCommands, connection, executionState, commitTransaction, isolationLevel, cancellationToken);
        var rows = await executing.ConfigureAwait(false);
        DropBlocks();
        return rows;
    }

    private void DropBlocks() => issuer.Host?.Database.DropBlocks();

    // Remembered draws guard against reissue, so they go only with the table that they were drawn from.
    private async ValueTask ForgetDrawsIfTableIsGoneAsync(IRelationalConnection connection, CallMode mode)
    {
        if (issuer.Host is not { Dialect.HasOneWriter: true, Database.Uncommitted: { IsEmpty: false } draws } host)
        {
            return;
        }

        // Such a database is a file, which its driver opens synchronously in any case.
        connection.Open();
        try
        {
            var session = new SqlSession(host.Dialect, connection.DbConnection, mode)
            {
                Transaction = connection.CurrentTransaction?.GetDbTransaction(),
            };
            if (!await session.HasTableAsync(new(CounterTable.Name)).ConfigureAwait(false))
            {
                draws.Clear();
            }
        }
        finally
        {
            connection.Close();
        }
    }
}
