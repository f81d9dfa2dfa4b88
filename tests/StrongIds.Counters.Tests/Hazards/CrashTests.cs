namespace StrongIds.Counters.Tests;

public sealed class CrashTests
{
    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void No_number_comes_back_after_a_crash(Engine engine)
    {
        using var server = LocalServer.Create(engine);
        if (engine == Engine.PostgreSql)
        {
            // With the log writer slowed, only a draw's own commit can flush it.
            using var settings = new TestDatabase(engine, server);
            Array.ForEach(["ALTER SYSTEM SET wal_writer_delay = '10s'", "SELECT pg_reload_conf()"], settings.Execute);
        }

        using var app = new App(engine, model =>
        {
            Items<TensId>(model);
            model.Entity<Item<TableTensId>>().ToTable("second");
        }, server: server);
        List<long> sequence = [], rows = [];
        void Survive(Action<DbContext> beforeCrash)
        {
            var db = app.Open("Pooling=false");
            beforeCrash(db);
            server.Crash();
            Record.Exception(db.Dispose);
            server.Start();

            // Or the process's own memory would hide a counter that went back.
            app.Restart();
        }

        // A draw with no transaction, and one inside a transaction that never commits.
        Survive(db => sequence.AddRange(db.Next<TensId>(10)));
        Survive(db =>
        {
            db.Database.BeginTransaction();
            sequence.AddRange(db.Next<TensId>(10));
        });

        // A draw that follows another writer's uncommitted nextval, whose log record it relies on.
        Survive(db =>
        {
            db.Database.BeginTransaction();
            db.Database.ExecuteSqlRaw(engine == Engine.PostgreSql ? "SELECT nextval('tens_id_seq')" : "SELECT NEXTVAL(tens_id_seq)");
            sequence.AddRange(db.Next<TensId>(10));
        });

        // The same for a role that may not emit messages, and for a draw that commits with its caller.
        if (engine == Engine.PostgreSql)
        {
            app.Database.ClearPool();
            var account = new Account(app, "USAGE ON tens_id_seq");
            app.Database.Execute(Account.RevokeLogMessages);
            Survive(db =>
            {
                db.Database.BeginTransaction();
                db.Database.ExecuteSqlRaw("SELECT nextval('tens_id_seq')");
                using var restricted = account.Open();
                sequence.AddRange(restricted.Next<TensId>(10));
            });
            Survive(db =>
            {
                db.Database.BeginTransaction();
                db.Database.ExecuteSqlRaw("SELECT nextval('tens_id_seq')");
                using var joining = app.OpenWithoutSpares(app.Database.Options("Pooling=false"));
                using var transaction = joining.Database.BeginTransaction();
                sequence.AddRange(joining.Next<TensId>(10));
                transaction.Commit();
            });
        }

        // A counter row, where the server is told not to wait for its log.
        Survive(db =>
        {
            using var hasty = app.Open(engine == Engine.PostgreSql ? "Pooling=false;Options=-c synchronous_commit=off" : "Pooling=false");
            rows.AddRange(hasty.Next<TableTensId>(10));
        });

        using var after = app.Open("Pooling=false");
        AssertDistinct([.. sequence, .. after.Next<TensId>(50)]);
        AssertDistinct([.. rows, .. after.Next<TableTensId>(50)]);
    }
}
