using System.Text.RegularExpressions;

namespace StrongIds.Modelling.Tests.Tooling;

public sealed partial class DotnetEfTests : IDisposable
{
    private readonly List<TestDatabase> _databases = [];

    /// <summary>One story for all engines at once, since each stage needs a build.</summary>
    [SkippableFact]
    public void A_long_key_becomes_an_id_is_renamed_and_runs_from_a_compiled_model()
    {
        var wanted = Engines.Main.Select(row => (Engine)row[0]).Where(engine => engine.HasProvider()).ToList();
        foreach (var engine in wanted)
        {
            // An engine that is not installed is left out, and reported at the end.
            var failure = Record.Exception(() => _databases.Add(new TestDatabase(engine)));
            Assert.True(failure is null or SkipException, failure?.Message);
        }

        var engines = _databases.ConvertAll(database => database.Engine);
        using var project = new ScratchProject(_databases.ToDictionary(database => $"SHOP_{database.Engine}", database => database.ConnectionString));
        string Add(string name, Engine engine) =>
            project.Ef(engine, "migrations", "add", $"{name}{engine}", "--output-dir", $"Migrations/For{engine}");
        void AddMigration(string name) => engines.ForEach(engine => Add(name, engine));
        string Migration(string name, Engine engine) => File.ReadAllText(Directory.GetFiles(project.Folder, $"*_{name}{engine}.cs", SearchOption.AllDirectories).Single());

        project.Build("PLAIN");
        AddMigration("Plain");
        project.Build("PLAIN");
        Assert.All(project.Run(engines), line => Assert.Equal("1", line));
        _databases.ForEach(database => database.Execute("""INSERT INTO "Orders" ("Id", "Item") VALUES (41, 'imported')"""));

        project.Build("IDS");
        AddMigration("Ids");
        project.Build("IDS");
        AddMigration("Nothing");
        Assert.All(engines, engine => Assert.DoesNotContain("migrationBuilder.", Migration("Nothing", engine)));
        ApplyByScriptOrBundle(project);
        Assert.All(project.Run(engines), line => Assert.Equal("OD42 new 2 north~INV1 v7 RuntimeModel", line));
        foreach (var database in _databases)
        {
            Assert.Equal(["new", "imported", "new"], database.Query<string>("""SELECT "Item" FROM "Orders" WHERE "Id" IN (1, 41, 42) ORDER BY "Id" """));
            Assert.Equal([1, 42], database.Query<long>("""SELECT "OrderId" FROM "Line" ORDER BY "Id" """));

            // Only a counter that is carried over, not one that is seeded again, still knows of 42.
            database.Execute("""DELETE FROM "Line"; DELETE FROM "Orders" """);
        }

        project.Build("RENAMED");
        Assert.All(engines, engine => Assert.Contains("Stop the old version", Add("Renamed", engine)));
        engines.ForEach(engine => project.Ef(engine, "dbcontext", "optimize", "--output-dir", $"Compiled/For{engine}"));
        project.Build("RENAMED");
        Assert.All(engines.Zip(project.Run(engines)), run => Assert.Matches($"^OD(43|10[0-9][0-9]) new 3 north~INV2 v7 {run.First}Model$", run.Second));

        // Down takes the count back to the identity, which alone would know only the stored IDs.
        project.Ef(Engine.Sqlite, "database", "update", "PlainSqlite");
        Assert.Equal([44], _databases[0].Query<long>("DELETE FROM Line; DELETE FROM Orders; INSERT INTO Orders (Item) VALUES ('old') RETURNING Id"));

        project.Build("TEXT");
        Assert.Contains("it holds integers and would hold text like OD1", project.FailingEf(Engine.Sqlite, "migrations", "add", "Text"));
        Skip.If(engines.Count < wanted.Count, $"Passed on {string.Join(" and ", engines)} only: the other servers are not installed.");
    }

    /// <summary>Runs on EF Core 11, through <c>.ci/matrix ef11-tools</c>.</summary>
    [SkippableFact]
    public void A_composite_key_and_its_foreign_keys_become_stored_and_run_from_a_compiled_model()
    {
        Skip.If(typeof(DbContext).Assembly.GetName().Version!.Major == 10);
        _databases.Add(new TestDatabase(Engine.Sqlite));
        using var project = new ScratchProject(new() { ["SHOP_Sqlite"] = _databases[0].ConnectionString });

        project.Build("PARTS");
        project.Ef(Engine.Sqlite, "migrations", "add", "Parts");
        project.Build("PARTS");
        Assert.Equal(["A7~1  RuntimeModel"], project.Run([Engine.Sqlite]));

        // The second migration starts from a snapshot of the stored form.
        foreach (var name in new[] { "Stored", "Nothing" })
        {
            project.Build("STORED");
            project.Ef(Engine.Sqlite, "migrations", "add", name);
            Assert.DoesNotContain("migrationBuilder.", File.ReadAllText(Directory.GetFiles(project.Folder, $"*_{name}.cs", SearchOption.AllDirectories).Single()));
        }

        Assert.Equal(["A7~2 A7~1 RuntimeModel"], project.Run([Engine.Sqlite]));
        project.Ef(Engine.Sqlite, "dbcontext", "optimize");
        project.Build("STORED");
        Assert.Equal(["A7~3 A7~2 SqliteModel"], project.Run([Engine.Sqlite]));
    }

    public void Dispose() => _databases.ForEach(database => database.Dispose());

    private void ApplyByScriptOrBundle(ScratchProject project)
    {
        foreach (var database in _databases)
        {
            if (database.Engine == Engine.Sqlite)
            {
                project.ApplyBundle(database.Engine);
                continue;
            }

            // DELIMITER is for the command-line client. The second run must change nothing.
            var script = Delimiter().Replace(project.Ef(database.Engine, "migrations", "script", "--idempotent"), "").Replace("END //", "END;");
            database.Execute(script);
            database.Execute(script);
        }
    }

    [GeneratedRegex("^DELIMITER .*$", RegexOptions.Multiline)]
    private static partial Regex Delimiter();
}
