using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Runs statements by way of a context's command interceptors, any of which may choose the tenant.</summary>
internal static class InterceptedCommands
{
    public static async ValueTask<NameResolution?> AskAsync(ContextHost host, CatalogDialect catalog, CallMode mode)
    {
        var (answer, question) = (new NameAnswer(), catalog.SelectNameResolution);
        foreach (var statement in host.Dialect.MustSplit(mode) ? SqlStatement.Split(question) : [question])
        {
            await RunAsync(host, host.Dialect.Inline(statement), answer.Add, mode).ConfigureAwait(false);
        }

        return answer.Read(catalog, host.Connection.DbConnection);
    }

    public static async ValueTask RunAsync(ContextHost host, string sql, Action<DbDataReader> onRow, CallMode mode)
    {
        var context = host.Context;
        var command = context.GetService<IRawSqlCommandBuilder>().Build(sql);
        var logger = context.GetService<IRelationalCommandDiagnosticsLogger>();

        // The interceptors are to treat it as they will the save.
        var call = new RelationalCommandParameterObject(
            host.Connection, parameterValues: null, readerColumns: null, context, logger, CommandSource.SaveChanges);
        var result = mode.IsAsync
            ? await command.ExecuteReaderAsync(call, mode.Cancellation).ConfigureAwait(false)
            : command.ExecuteReader(call);
        try
        {
            await mode.ReadAllAsync(result.DbDataReader, onRow).ConfigureAwait(false);
        }
        finally
        {
            await mode.DisposeAsync(result).ConfigureAwait(false);
        }
    }
}
