using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.SqlClient;
using TSql140Parser = Microsoft.SqlServer.TransactSql.ScriptDom.TSql140Parser;

namespace StrongIds.Counters.Tests;

/// <summary>
/// A connection for SQL Server's real provider. It parses and records each statement, and lets a script answer it.
/// </summary>
internal sealed class ScriptedSqlServer(string settings, Func<string, object[]?> answer) : DbConnection
{
    public List<string> Statements { get; } = [];

    [AllowNull]
    public override string ConnectionString { get; set; } = $"Data Source={Guid.NewGuid()};{settings}";

    public override string Database => "scripted";

    public override string DataSource => "";

    public override string ServerVersion => "";

    public override ConnectionState State => ConnectionState.Open;

    public override void ChangeDatabase(string databaseName) => throw new NotSupportedException();

    public override void Close()
    {
    }

    public override void Open()
    {
    }

    protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) => new Transaction(this);

    protected override DbCommand CreateDbCommand() => new Command(this);

    private object[]? Run(string sql)
    {
        new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message}\n{sql}");
        Statements.Add(sql);
        return sql.Contains("USER_NAME()", StringComparison.Ordinal) ? ["scripted", "dbo", "app"] : answer(sql);
    }

    private sealed class Transaction(ScriptedSqlServer server) : DbTransaction
    {
        public override IsolationLevel IsolationLevel => IsolationLevel.ReadCommitted;

        protected override DbConnection DbConnection => server;

        public override void Commit() => server.Run("COMMIT");

        public override void Rollback() => server.Run("ROLLBACK");
    }

    private sealed class Command(ScriptedSqlServer server) : DbCommand
    {
        [AllowNull]
        public override string CommandText { get; set; } = "";

        public override int CommandTimeout { get; set; }

        public override CommandType CommandType { get; set; }

        public override bool DesignTimeVisible { get; set; }

        public override UpdateRowSource UpdatedRowSource { get; set; }

        protected override DbConnection? DbConnection { get; set; } = server;

        protected override DbParameterCollection DbParameterCollection { get; } = new SqlCommand().Parameters;

        protected override DbTransaction? DbTransaction { get; set; }

        public override void Cancel() => throw new NotSupportedException();

        public override int ExecuteNonQuery() => server.Run(CommandText) is null ? 0 : 1;

        public override object? ExecuteScalar() => server.Run(CommandText)?[0];

        public override void Prepare() => throw new NotSupportedException();

        protected override DbParameter CreateDbParameter() => new SqlParameter();

        protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior)
        {
            using var table = new DataTable();
            if (server.Run(CommandText) is { } row)
            {
                Array.ForEach(row, value => table.Columns.Add(null, value.GetType()));
                table.Rows.Add(row);
            }

            return table.Copy().CreateDataReader();
        }
    }
}
