namespace StrongIds.Counters.Tests;

/// <summary>The grants here are those that docs/production.md lists.</summary>
public sealed class GrantTests
{
    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task The_listed_grants_are_enough_for_every_size_of_draw(Engine engine)
    {
        using var app = Account.NewApp(engine, Model);
        var account = new Account(app, "SELECT ON items", "SELECT ON tickets");
        using var db = account.Open();
        var denied = Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>());

        account.Grant(engine == Engine.PostgreSql ? "USAGE ON order_id_seq" : "SELECT, INSERT ON order_id_seq");
        account.Grant("SELECT, INSERT, UPDATE ON strong_id_counters");
        List<OrderId> ids = [];
        foreach (var count in new[] { 1, 2, 8, 9, 4097 })
        {
            ids.AddRange(await db.NextIdsAsync<OrderId>(count));
        }

        Assert.Matches("OrderId .* a right is missing.* on the sequence", denied.Message);
        Assert.Equal(Range(1, 4117), ids.Select(id => id.Value));
        Assert.Equal((4118, 1), (db.NextId<OrderId>().Value, db.NextId<TicketId>().Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task A_reader_can_validate_and_validating_takes_no_number(Engine engine)
    {
        using var app = Account.NewApp(engine, Model);
        using var db = app.Open();
        string[] grants = ["SELECT ON items", "SELECT ON tickets", "SELECT ON order_id_seq", "SELECT ON strong_id_counters"];
        using var reader = new Account(app, grants).Open();
        db.SaveItem<OrderId>();
        db.SaveItem<TicketId>();

        await reader.Database.ValidateStrongIdsAsync();
        await db.Database.ValidateStrongIdsAsync();
        await db.Database.ValidateStrongIdsAsync();
        app.Restart();

        Assert.Equal(2, db.NextId<OrderId>().Value);
        db.SaveItem(new OrderId(3));
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => reader.Database.ValidateStrongIdsAsync());
        Assert.Contains("behind its table", error.Message);
    }

    [SkippableFact]
    public async Task Validating_names_the_right_that_it_lacks_on_a_PostgreSql_sequence()
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<OrderId>);
        using var db = new Account(app, "SELECT ON items", "USAGE ON order_id_seq").Open();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => db.Database.ValidateStrongIdsAsync());

        Assert.Contains("SELECT on the sequence", error.Message);
    }

    [SkippableFact]
    public void Replication_decodes_nothing_of_a_sequence_draw_and_a_revoked_function_is_done_without()
    {
        using var server = LocalServer.Create(Engine.PostgreSql);
        using var app = new App(Engine.PostgreSql, Items<OrderId>, server: server);
        app.Database.Execute("ALTER SYSTEM SET wal_level = logical");
        app.Database.ClearPool();
        server.Crash();
        server.Start();
        using var db = new Account(app, "USAGE ON order_id_seq").Open();
        app.Database.Execute("SELECT 1 FROM pg_create_logical_replication_slot('capture', 'test_decoding')");

        db.Next<OrderId>(3);
        app.Database.Execute(Account.RevokeLogMessages);
        Assert.Equal([4, 5], db.Next<OrderId>(2));
        app.Database.Execute("""INSERT INTO items ("Id") VALUES (1); REVOKE EXECUTE ON FUNCTION lo_create FROM PUBLIC""");

        var decoded = app.Database.Query<string>(
            "SELECT data FROM pg_logical_slot_get_changes('capture', NULL, NULL, 'skip-empty-xacts', 'on', 'include-xids', 'off')");
        Assert.Equal(["BEGIN", "table", "COMMIT"], decoded.Select(change => change.Split(' ')[0]));
        Assert.Empty(app.Database.Query<long>("SELECT 1 FROM pg_largeobject_metadata"));
        Assert.Contains("EXECUTE on pg_logical_emit_message", Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>()).Message);
    }

    private static void Model(ModelBuilder model)
    {
        Items<OrderId>(model);
        model.Entity<Item<TicketId>>().ToTable("tickets");
    }
}
