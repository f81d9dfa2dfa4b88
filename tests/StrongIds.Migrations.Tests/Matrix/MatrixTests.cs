using System.Collections.Concurrent;
using System.Globalization;

namespace StrongIds.Migrations.Tests.Matrix;

/// <summary>
/// Each change is refused, or through Up, Down and Up again every row reads back and no ID repeats. A seeded sample runs
/// unless STRONGIDS_TEST_MIGRATIONS is "all".
/// </summary>
public sealed class MatrixTests
{
    private const int OneIn = 25;

    // Models and snapshots are cached by their delegates, so one design of each name saves building them again.
    private static readonly ConcurrentDictionary<(string, bool, string?), Design> Designs = new();

    public static TheoryData<string, Engine, string?> Cases()
    {
        // MariaDB's provider refuses schemas.
        (Engine, string?)[] settings =
        [
            (Engine.Sqlite, null), (Engine.Sqlite, "app"), (Engine.PostgreSql, null), (Engine.PostgreSql, "app"),
            (Engine.MariaDb, null), .. Engines.MySqlItself.Select(engine => (engine, (string?)null)),
        ];
        var (all, random) = (Environment.GetEnvironmentVariable("STRONGIDS_TEST_MIGRATIONS") == "all", new Random(13));
        TheoryData<string, Engine, string?> cases = [];
        foreach (var (name, change) in Changes.ByName)
        {
            foreach (var (engine, schema) in settings)
            {
                var fits = change.From.OnlyOn?.Contains(engine) != false && change.To.OnlyOn?.Contains(engine) != false;
                if ((random.Next(OneIn) == 0 || all) && fits)
                {
                    cases.Add(name, engine, schema);
                }
            }
        }

        return cases;
    }

    [SkippableTheory, MemberData(nameof(Cases))]
    public void A_change_is_refused_or_keeps_every_row_and_repeats_no_id(string name, Engine engine, string? schema)
    {
        var change = Changes.ByName[name];
        var (from, to) = (Cached(change.From, schema), Cached(change.To, schema));
        if (change.IsRefusedOn(engine))
        {
            Scaffolded.Refusal(from, to, engine);
            return;
        }

        var migration = Scaffolded.Between(from, to, engine);
        using var deployment = new Deployment(engine, from);
        CreateOtherPeoplesTables(deployment.Database, engine == Engine.PostgreSql && schema is not null ? $"{schema}." : "");
        var ledger = new Ledger(deployment, remembersDeleted: KeepsCount(from) && KeepsCount(to) && PartitionOf(from) == PartitionOf(to));

        // Whole tens use up the blocks of EF Core's own hi/lo, which it would keep across a migration.
        ledger.Work(30);
        deployment.Apply(migration.Up, to);
        ledger.Work(20);
        deployment.Apply(migration.Down, from);
        ledger.Work(20);
        deployment.Apply(migration.Up, to);
        ledger.Work(20);
    }

    private static Design Cached(Design design, string? schema) =>
        Designs.GetOrAdd((design.Name, design.UsesStrongIds, schema), _ => design.InSchema(schema));

    // What an application assigned, or made without a counter, leaves no count behind once its row is deleted.
    private static bool KeepsCount(Design design) => design.Declaration is { } id
        ? id is { Kind: Kind.Identity or Kind.Auto or Kind.Sequence or Kind.Table or Kind.HiLo or Kind.Gapless, Sql: null }
        : !design.Name.Contains("assigned");

    private static (string?, bool) PartitionOf(Design design) => (design.Declaration?.Scope, design.Declaration?.Prefix?.Contains('{') == true);

    private static void CreateOtherPeoplesTables(TestDatabase database, string schema)
    {
        const string Columns = "(name VARCHAR(20), other_name VARCHAR(20), next_val BIGINT DEFAULT 1, other_val BIGINT DEFAULT 1)";
        database.Execute($"""
            {(schema.Length > 0 ? $"CREATE SCHEMA IF NOT EXISTS {schema[..^1]};" : "")}
            CREATE TABLE {schema}numbers {Columns}; CREATE TABLE {schema}figures {Columns};
            CREATE TABLE {schema}control (next_val BIGINT); INSERT INTO {schema}control VALUES (0);
            CREATE TABLE tickets (n BIGINT); INSERT INTO tickets VALUES ({string.Join("), (", Enumerable.Range(1, 100))})
            """);
    }

    /// <summary>Every row that is stored, and every one that was.</summary>
    private sealed class Ledger(Deployment deployment, bool remembersDeleted)
    {
        private readonly List<RowBase> _stored = [];
        private readonly List<RowBase> _deleted = [];

        public void Work(int count)
        {
            Assert.Equal(_stored.Select(Describe), deployment.Read().OrderBy(row => row.Tag).Select(Describe));

            var earlier = _stored.Concat(remembersDeleted ? _deleted : []).Select(IdentityOf).ToHashSet();
            var added = deployment.Add(count, seen: _stored.Concat(_deleted).Select(row => row.Value).ToHashSet());
            Assert.All(added, row => Assert.True(earlier.Add(IdentityOf(row)), $"{deployment.Current} issued {IdentityOf(row)} again."));

            // Only the counter knows of these, so a scan of the table cannot stand in for carrying it over.
            deployment.Delete(added[^5..]);
            _stored.AddRange(added[..^5]);
            _deleted.AddRange(added[^5..]);
        }

        private static string Describe(RowBase row) => string.Create(CultureInfo.InvariantCulture, $"{row.Tag}: {row.Value}");

        private string IdentityOf(RowBase row)
        {
            var scope = deployment.Current.Declaration?.Scope is { } name ? typeof(RowBase).GetProperty(name)!.GetValue(row) : null;
            return string.Create(CultureInfo.InvariantCulture, $"{scope}/{row.Value}");
        }
    }
}
