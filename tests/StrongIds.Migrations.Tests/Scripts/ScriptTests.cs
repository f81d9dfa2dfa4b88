using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.Migrations.Tests.Matrix;
using Xunit.Sdk;
using static Microsoft.EntityFrameworkCore.Migrations.MigrationsSqlGenerationOptions;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests.Scripts;

/// <summary>
/// The scripts of the real SQL Server and Oracle providers, as far as they can be checked with no server. A seeded
/// sample of the matrix runs unless STRONGIDS_TEST_MIGRATIONS is "all".
/// </summary>
public sealed class ScriptTests
{
    private const int OneIn = 60;
    private const string IdentityRefusal = "cannot add an identity to a column";

    private static readonly Design Numbered =
        Of<Uuid>(" numbered", rows => rows.Property<Sequence>("Number").ValueGeneratedOnAdd());

    public static TheoryData<string, Engine, string?> Cases()
    {
        var (all, random) = (Environment.GetEnvironmentVariable("STRONGIDS_TEST_MIGRATIONS") == "all", new Random(5));
        (Engine, string?)[] settings = [(Engine.SqlServer, null), (Engine.SqlServer, "app"), (Engine.Oracle, null)];
        TheoryData<string, Engine, string?> cases = [];
        foreach (var (name, change) in Changes.ByName)
        {
            // Those left out use the calls of PostgreSQL's provider, or its SQL.
            var fits = new[] { change.From, change.To }
                .All(design => design.OnlyOn is null || design.Name.Contains("in the schema"));
            foreach (var (engine, schema) in settings.Where(_ => (random.Next(OneIn) == 0 || all) && fits))
            {
                cases.Add(name, engine, schema);
            }
        }

        return cases;
    }

    [SkippableTheory, MemberData(nameof(Cases))]
    public void A_change_is_refused_or_its_scripts_hold(string name, Engine engine, string? schema)
    {
        var change = Changes.ByName[name];
        var (from, to) = (change.From.InSchema(schema), change.To.InSchema(schema));
        var isForIdentity = HasIdentity(from, engine) != HasIdentity(to, engine);
        if (change.IsRefusedOn(engine) || isForIdentity)
        {
            var refusal = Scaffolded.Refusal(from, to, engine);
            Assert.True(change.IsRefusedOn(engine) || refusal.Contains(IdentityRefusal), refusal);
            return;
        }

        Check(from, to, engine, Scaffolded.Between(from, to, engine));
    }

    [SkippableTheory, InlineData(Engine.SqlServer), InlineData(Engine.Oracle)]
    public void A_generated_column_is_filled_only_once_it_is_there(Engine engine) =>
        Check(Of<Uuid>(), Numbered, engine, Scaffolded.Between(Of<Uuid>(), Numbered, engine));

    [SkippableTheory, InlineData(Engine.SqlServer), InlineData(Engine.Oracle)]
    public void Text_is_read_without_the_padding_of_its_column(Engine engine)
    {
        var (from, to) = (Of<TextAssigned>(" padded", Pad), Of<OrderText>(" padded", Pad));

        var script = Scaffolded.Between(from, to, engine).Up.Script(to, engine, Default);

        Assert.Matches(@"SUBSTR(ING)?\(RTRIM\(.Id.\)", script);
        Assert.DoesNotMatch(@"SUBSTR(ING)?\(.Id.", script);

        static void Pad(EntityTypeBuilder rows) => rows.Property("Id").HasColumnType("char(30)");
    }

    [SkippableFact]
    public void An_identity_is_taken_away_and_given_back_as_the_refusal_says()
    {
        var (from, to) = (Of<Identity>(), Of<Sequence>());
        var code = Regex.Match(Scaffolded.Refusal(from, to, Engine.SqlServer), "AcceptIdChanges\\(\"(\\w+)").Groups[1];
        to = to.And("accepted", model => model.AcceptIdChanges(code.Value));
        var (up, down, _) = Scaffolded.Between(from, to, Engine.SqlServer);

        var rebuilt = new Scaffolded(Rebuilding(up, ""), Rebuilding(down, "IDENTITY"), WasPending: true);

        Check(from, to, Engine.SqlServer, rebuilt);
        Assert.Matches("(?s)identity_columns.*SWITCH.*sp_sequence_get_range", ScriptOf(rebuilt.Up));
        Assert.Matches(@"(?s)SWITCH.*MAX\(\[Id\]\).*CHECKIDENT", ScriptOf(rebuilt.Down));

        string ScriptOf(Direction direction) => direction.Script(to, Engine.SqlServer, Default);
    }

    [Theory]
    [InlineData("ALTER TABLE t ADD b INT; UPDATE t SET b = 1", "Invalid column name 'b'")]
    [InlineData("IF 1 = 0 SELECT x.a FROM t", "Invalid column name 'a'")]
    [InlineData("EXEC('DELETE FROM missing')", "Invalid object name")]
    [InlineData("SELECT NEXT VALUE FOR missing", "Invalid object name")]
    [InlineData("DECLARE @a INT; DECLARE @a INT", "declared twice")]
    [InlineData("DECLARE @a INT; EXEC('SELECT @a')", "not declared")]
    [InlineData("EXEC('SELEC a, FROM t')", "Incorrect syntax")]
    public void The_check_finds(string script, string error)
    {
        var database = new TSqlDatabase();
        database.Run("CREATE TABLE t (a INT)");

        Assert.Contains(error, Assert.ThrowsAny<XunitException>(() => database.Run(script)).Message);
    }

    private static Direction Rebuilding(Direction direction, string identity)
    {
        var migrationBuilder = new MigrationBuilder(activeProvider: null);
        var others = direction.Target.GetRelationalModel().FindTable("rows", null)!.Columns
            .Where(column => column.Name != "Id").Select(column => $"[{column.Name}] {column.StoreType}");
        var otherColumns = string.Join(", ", others);

        // begin-snippet: rebuild-for-identity
        migrationBuilder.Sql($"""
            EXEC('CREATE TABLE [rows_new] (
                [Id] bigint NOT NULL {identity}, {otherColumns},
                CONSTRAINT [PK_rows_new] PRIMARY KEY ([Id]))');
            EXEC('ALTER TABLE [rows] SWITCH TO [rows_new]');
            DROP TABLE [rows];
            EXEC sp_rename 'rows_new', 'rows';
            EXEC sp_rename 'PK_rows_new', 'PK_rows';
            """);
        // end-snippet

        var rebuild = migrationBuilder.Operations.Single();
        var operations = direction.Operations.Select(one => one is AlterColumnOperation ? rebuild : one);
        return direction with { Operations = [.. operations] };
    }

    private static bool HasIdentity(Design design, Engine engine)
    {
        using var db = design.Open(engine);
        return db.Database.GenerateCreateScript().Contains(" IDENTITY", StringComparison.Ordinal);
    }

    private static void Check(Design from, Design to, Engine engine, Scaffolded migration)
    {
        foreach (var options in new[] { Default, Idempotent })
        {
            string[] scripts = [migration.Up.Script(to, engine, options), migration.Down.Script(to, engine, options)];
            if (engine == Engine.Oracle)
            {
                Array.ForEach(scripts, script => CheckForOracle(script, options));
                continue;
            }

            var database = Created(from);
            foreach (var script in scripts.Append(scripts[0]))
            {
                Showing(script, database.Run);
            }

            if (options == Idempotent)
            {
                database.RenameEveryColumn();
                Array.ForEach(scripts, script => Showing(script, database.Skip));
            }
        }
    }

    // There is no parser for this. An idempotent script compiles its blocks each time, so only their strings may name
    // what a migration can rename or drop.
    private static void CheckForOracle(string script, MigrationsSqlGenerationOptions options)
    {
        var code = Regex.Replace(script, "--.*|'[^']*'", "");

        Assert.DoesNotMatch("LOOP|CONNECT BY", script);
        Assert.DoesNotContain("'", code);
        Assert.True(options != Idempotent || !Regex.IsMatch(code, "\"(?!__EF|MigrationId)\\w+\""), script);
    }

    private static TSqlDatabase Created(Design design)
    {
        using var db = design.Open(Engine.SqlServer);
        var database = new TSqlDatabase();
        database.Run(db.Database.GenerateCreateScript());
        const string Columns = "(name INT, other_name INT, next_val INT, other_val INT)";
        foreach (var schema in new[] { "dbo", "app" })
        {
            database.Run($"""
                CREATE TABLE {schema}.numbers {Columns}; CREATE TABLE {schema}.figures {Columns};
                CREATE TABLE {schema}.control (next_val INT)
                """);
        }

        return database;
    }

    private static void Showing(string script, Action<string> check)
    {
        try
        {
            check(script);
        }
        catch (XunitException error)
        {
            Assert.Fail($"{error.Message}\n{script}");
        }
    }
}
