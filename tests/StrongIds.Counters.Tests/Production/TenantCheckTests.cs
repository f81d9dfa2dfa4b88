using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;
using StackExchange.Profiling.Data;
using static StrongIds.Counters.Tests.TenantTests;

namespace StrongIds.Counters.Tests;

/// <summary>Whatever chooses the tenant, an ID comes from that tenant's counter, or its save is refused.</summary>
public sealed class TenantCheckTests
{
    private const string ChooseA = "SET LOCAL search_path = a";

    [SkippableTheory, InlineData("Add"), InlineData("NextId")]
    public void An_id_from_before_the_transaction_that_chooses_the_tenant_is_refused(string call)
    {
        using var app = Tenants();
        using var db = app.Open(app.Database.Options().AddInterceptors(new OnTransaction(ChooseA)));
        db.Database.AutoTransactionBehavior = AutoTransactionBehavior.Always;
        using (var transaction = db.Database.BeginTransaction())
        {
            Assert.Equal(1000, db.SaveItem<TensId>().Value);
            transaction.Commit();
        }

        db.AddItem(call == "Add" ? default : db.NextId<TensId>());

        Assert.Contains("begin that first", Assert.Throws<InvalidOperationException>(() => db.SaveChanges()).Message);
        Assert.Equal([1000], app.Database.Query<long>("""SELECT "Id" FROM a.items"""));
    }

    [SkippableTheory, InlineData(Engine.PostgreSql, true), InlineData(Engine.PostgreSql, false)]
    [InlineData(Engine.MariaDb, true), InlineData(Engine.MariaDb, false)]
    public async Task A_tenant_chosen_by_hand_after_Add_is_refused(Engine engine, bool isAddedInTransaction)
    {
        using var app = engine == Engine.PostgreSql ? Tenants() : new App(engine, Items<TensId>);
        using var other = new App(engine, Items<TensId>);
        using var db = app.Open();
        using var early = isAddedInTransaction ? db.Database.BeginTransaction() : null;
        await db.AddAsync(new Item<TensId>());
        using var late = isAddedInTransaction ? null : db.Database.BeginTransaction();
        db.Database.ExecuteSqlRaw(engine == Engine.PostgreSql ? ChooseA : string.Concat("USE ", other.State().Name));

        await Assert.ThrowsAsync<InvalidOperationException>(() => db.SaveChangesAsync());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_connection_string_that_changes_after_Add_is_refused(Engine engine)
    {
        using App first = new(engine, Items<TensId>), second = new(engine, Items<TensId>);
        using var db = first.Open();
        db.AddItem<TensId>();
        db.Database.SetConnectionString(second.Database.ConnectionString);

        Assert.Throws<InvalidOperationException>(() => db.SaveChanges());

        db.ChangeTracker.Clear();
        Assert.Equal(1, db.SaveItem<TensId>().Value);
    }

    [SkippableTheory, InlineData("SET LOCAL ROLE pg_write_all_data")]
    [InlineData("SET LOCAL search_path = Empty, public")]
    public void A_transaction_that_changes_the_role_or_path_but_not_the_counter_is_not_refused(string setup)
    {
        using var app = Tenants();
        app.Database.Execute("CREATE SCHEMA empty");
        using var db = app.Open(app.Database.Options().AddInterceptors(new OnTransaction(setup)));
        db.AddItem<TensId>();
        db.AddItem<TableTensId>();

        Assert.Equal(2, db.SaveChanges());
    }

    [SkippableFact]
    public void Data_sources_behind_a_wrapping_connection_keep_their_own_blocks()
    {
        using var app = Tenants();
        using NpgsqlDataSource a = DataSourceFor(app, A), b = DataSourceFor(app, B);

        var issued = new[] { a, b, a, b }.Select(source =>
        {
            using var wrapped = new ProfiledDbConnection(source.CreateConnection(), profiler: null);
            using var db = app.Open(app.Database.Options().UseNpgsql((string?)null).UseNpgsql(wrapped));
            return db.SaveItem<TensId>().Value;
        });

        Assert.Equal([1000, 5000, 1001, 5001], issued);
    }

    [SkippableTheory, InlineData("event"), InlineData("command")]
    public void A_choice_that_nothing_announces_is_refused_once_and_followed_from_then_on(string chooser)
    {
        using var app = Tenants();
        long Save(string schema)
        {
            var options = app.Database.Options();
            using var db = app.Open(chooser == "command" ? options.AddInterceptors(new OnCommand(schema)) : options);
            var connection = db.Database.GetDbConnection();
            connection.StateChange += (_, change) =>
            {
                if (chooser == "event" && change.CurrentState == ConnectionState.Open)
                {
                    Run(connection, $"SET search_path = {schema}");
                }
            };
            return db.SaveItem<TensId>().Value;
        }

        Assert.Equal(1000, Save(A));
        Assert.Throws<InvalidOperationException>(() => Save(B));
        Assert.Equal([5000, 1010, 5001], new[] { Save(B), Save(A), Save(B) });
    }

    [Theory]
    [InlineData("User ID=shop;Password=secret", true), InlineData("Trusted_Connection=true", true)]
    [InlineData("", false)]
    public void SqlServer_logins_count_as_alike_only_if_the_connection_string_names_one(string login, bool isNamed)
    {
        using var connection = new Microsoft.Data.SqlClient.SqlConnection($"Server=127.0.0.1;{login}");

        Assert.Equal(isNamed, Dialects.Of(DatabaseKind.SqlServer).Driver.NamesLogin(connection));
    }

    private sealed class OnTransaction(string sql) : DbTransactionInterceptor
    {
        public override DbTransaction TransactionStarted(
            DbConnection connection, TransactionEndEventData eventData, DbTransaction result)
        {
            Run(connection, sql);
            return result;
        }
    }

    private sealed class OnCommand(string schema) : DbCommandInterceptor
    {
        public override InterceptionResult<DbDataReader> ReaderExecuting(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result)
        {
            Run(command.Connection!, $"SET search_path = {schema}");
            return result;
        }
    }
}
