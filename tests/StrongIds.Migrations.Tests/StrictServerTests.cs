using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using MySqlConnector;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests;

/// <summary>MySQL and MariaDB as hosting services and clusters run them.</summary>
public sealed partial class StrictServerTests
{
    [SkippableFact]
    public void Galera_takes_our_sequences_and_carries_a_count_though_it_demands_keys()
    {
        using var server = LocalServer.CreateGalera();
        using var deployment = new Deployment(Engine.MariaDb, Of<Seq>(), server);

        AssertCountsOn(deployment, Of<SeqRenamed>(), Of<Identity>(), Of<Sequence>(), Of<Table>());
        Assert.Equal([0], deployment.Database.Query<long>("SELECT increment FROM sequence_seq"));

        using var released = new TestDatabase(Engine.MariaDb, server);
        using var db = Format1.Format1Tests.Open(released);
        db.Database.Migrate();
        Assert.Equal(1, db.NextId<Sequence>().Value);
    }

    [SkippableTheory, InlineData(Engine.MySql)]
    public void A_count_is_carried_where_every_table_needs_a_key(Engine engine)
    {
        Skip.If(Engines.MySqlItself is [], "MariaDB has no such setting for a session.");
        var designs = Array.ConvertAll([Of<Table>(), Of<Identity>(), Of<Sequence>()], design => design with
        {
            Provider = settings => new DbContextOptionsBuilder().UseEngine(engine, settings)
                .AddInterceptors(RequiringKeys.Instance),
        });
        using var deployment = new Deployment(engine, designs[0]);

        AssertCountsOn(deployment, designs[1..]);
    }

    [SkippableTheory, InlineData(Engine.MySql)]
    public void Oracles_own_provider_migrates_with_its_default_settings(Engine engine)
    {
        Skip.If(Engines.MySqlItself is [], "It is made for MySQL alone.");
        var designs = Array.ConvertAll([Of<Table>(), Of<Identity>(), Of<Sequence>()], design =>
            design.And("by Oracle's provider", _ => { }) with { Provider = text => ByOraclesProvider(text) });
        using var deployment = new Deployment(engine, designs[0]);

        AssertCountsOn(deployment, designs[1..]);
    }

    [SkippableTheory, InlineData(Engine.MySql, ""), InlineData(Engine.MySql, "OldGuids=true")]
    public void Oracles_own_provider_finds_listed_ids_and_reads_binary_ones(Engine engine, string settings)
    {
        Skip.If(Engines.MySqlItself is [], "It is made for MySQL alone.");
        using var database = new TestDatabase(engine);
        var options = ByOraclesProvider(database.ConnectionString, settings).EnableServiceProviderCaching(false);
        using var db = new ModelContext(options.UseStrongIds(), model => model.Entity<Reading>());
        db.Database.EnsureCreated();
        var at = new DateTimeOffset(2026, 3, 4, 5, 6, 7, TimeSpan.FromHours(2));
        Reading[] rows = [.. Enumerable.Range(0, 2).Select(_ => new Reading
        {
            Sensor = Guid.NewGuid(), Local = at.DateTime.AddMilliseconds(250), At = at, Batch = new(Guid.NewGuid()),
        })];
        db.AddRange(rows);
        db.SaveChanges();
        List<ReadingId> keep = [rows[0].Id];

        db.Set<Reading>().Where(row => !keep.Contains(row.Id)).ExecuteDelete();

        Assert.Equal(rows[0].Batch, db.Set<Reading>().AsNoTracking().Single().Batch);
    }

    private static DbContextOptionsBuilder ByOraclesProvider(string connectionString, string more = "")
    {
        var usual = new MySqlConnectionStringBuilder(connectionString);
        return new DbContextOptionsBuilder().UseMySQL(
            $"Server={usual.Server};Port={usual.Port};User ID={usual.UserID};Database={usual.Database};{more}");
    }

    // The last row is deleted each time, so only a count that was carried knows of it.
    private static void AssertCountsOn(Deployment deployment, params Design[] designs)
    {
        foreach (var design in designs)
        {
            var last = deployment.Add(3)[^1];
            deployment.Delete([last]);
            using (var db = deployment.Open())
            {
                var before = db.GetService<IDesignTimeModel>().Model;
                deployment.Apply(Scaffolded.Between(before, design, deployment.Database.Engine).Up, design);
            }

            Assert.InRange(deployment.Next(), (long)last.Value + 1, long.MaxValue);
        }
    }

    [StrongId(Kind.Composite)]
    private readonly partial record struct ReadingId(Guid Sensor, DateTime Local, DateTimeOffset At);

    private sealed class Reading
    {
        public Guid Sensor { get; set; }

        public DateTime Local { get; set; }

        public DateTimeOffset At { get; set; }

        public ReadingId Id => new(Sensor, Local, At);

        public UuidBinary Batch { get; set; }
    }

    private sealed class RequiringKeys : DbConnectionInterceptor
    {
        public static readonly RequiringKeys Instance = new();

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = "SET SESSION sql_require_primary_key = ON";
            command.ExecuteNonQuery();
        }
    }
}
