namespace StrongIds.Counters.Tests;

/// <summary>Servers that answer to a driver we know, and are not quite its database.</summary>
public sealed class OtherServerTests
{
    [SkippableTheory]
    [InlineData("pg_logical_emit_message", false), InlineData("pg_logical_emit_message|lo_create|int8send", true)]
    public void A_server_without_postgresqls_log_functions_is_drawn_from_plainly(string missing, bool isInTransaction)
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>, ids => ids.SpareConnections = !isInTransaction);
        app.Database.Execute($"UPDATE pg_proc SET proname = 'no_' || proname WHERE proname SIMILAR TO '{missing}'");
        using var db = app.Open();
        using var transaction = isInTransaction ? db.Database.BeginTransaction() : null;

        Assert.Equal(1, db.SaveItem<OrderId>().Value);
        Assert.Equal(Range(2, 100), db.Next<OrderId>(100));
        transaction?.Commit();
        Assert.InRange(app.Source().NextId<OrderId>().Value, 102, long.MaxValue);
    }

    [SkippableFact]
    public void The_plain_way_still_refuses_a_sequence_that_cycles()
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>);
        app.Database.Execute("""
            UPDATE pg_proc SET proname = 'gone' WHERE proname = 'pg_logical_emit_message';
            ALTER SEQUENCE order_id_seq CYCLE
            """);
        using var db = app.Open();

        Assert.Contains("NO CYCLE", Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>()).Message);
    }

    [SkippableFact]
    public async Task On_galera_no_number_is_issued_that_another_node_has_claimed()
    {
        using var server = LocalServer.CreateGalera();
        using var app = new App(Engine.MariaDb, Items<OrderId>, server: server);
        using var db = app.Open();
        Assert.Equal(Range(1, 3), db.Next<OrderId>(3));

        // The other node's draw has reached the row, but not this node's sequence.
        app.Database.Execute("UPDATE strong_id_counters SET last_used = 50");
        Assert.Equal(51, db.NextId<OrderId>().Value);

        var source = app.Source();
        await source.CreateCounterAsync<ParcelId>();
        Assert.Equal(1, source.NextId<ParcelId>().Value);
        AssertDistinct(await Race(4, _ => Enumerable.Range(0, 200).Select(_ => source.NextId<OrderId>())));
    }
}
