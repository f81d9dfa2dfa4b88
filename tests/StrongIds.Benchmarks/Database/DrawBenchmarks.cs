using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using NHibernate.Cfg;
using NHibernate.Dialect;
using NHibernate.Engine;

namespace StrongIds.Benchmarks.Database;

/// <summary>Drawing 100,000 IDs from PostgreSQL, one call for each, through the generator that Add or Save would use.</summary>
[Rounds(7, Strategy = RunStrategy.Monitoring, Warmups = 1, Iterations = 3)]
public class DrawBenchmarks
{
    private const int Ids = 100_000;

    private PostgreSql _server = null!;
    private NHibernate.ISessionFactory _hibernate = null!;

    [GlobalSetup(Targets = [nameof(Ours), nameof(LimitBlocksOf1024), nameof(LimitOneQuery)])]
    public void SetUpOurs() => _server = new PostgreSql(PostgreSql.Rows<PurchaseId>, usesStrongIds: true);

    [GlobalSetup(Target = nameof(PeerUseHiLo10))]
    public void SetUpHiLo10() => _server = new PostgreSql(PostgreSql.RowsWithHiLo(10), usesStrongIds: false);

    [GlobalSetup(Target = nameof(PeerUseHiLo1024))]
    public void SetUpHiLo1024() => _server = new PostgreSql(PostgreSql.RowsWithHiLo(1024), usesStrongIds: false);

    [GlobalSetup(Target = nameof(PeerNHibernateHiLo1024))]
    public void SetUpHibernate1024() => SetUpHibernate(1024);

    [GlobalSetup(Target = nameof(PeerNHibernateHiLo32768))]
    public void SetUpHibernateDefault() => SetUpHibernate(32_768);

    [IterationSetup(Target = nameof(Ours))]
    public void StartWithNoBlock() => _server.DropBlocks();

    [GlobalCleanup]
    public void CleanUp() => _server.Dispose();

    [Benchmark(Baseline = true)]
    public void Ours() => DrawThroughEntityFramework<PurchaseId>();

    [Benchmark]
    public void PeerUseHiLo10() => DrawThroughEntityFramework<long>();

    [Benchmark]
    public void PeerUseHiLo1024() => DrawThroughEntityFramework<long>();

    [Benchmark]
    public void PeerNHibernateHiLo1024() => DrawThroughHibernate();

    [Benchmark]
    public void PeerNHibernateHiLo32768() => DrawThroughHibernate();

    [Benchmark]
    public int LimitBlocksOf1024() =>
        Enumerable.Range(0, (Ids / 1024) + 1).Sum(_ => _server.Database.Query<long>("SELECT nextval('purchase_id_seq') FROM generate_series(1, 1024)").Count);

    [Benchmark]
    public int LimitOneQuery() => _server.Database.Query<long>($"SELECT nextval('purchase_id_seq') FROM generate_series(1, {Ids})").Count;

    private void DrawThroughEntityFramework<TId>()
        where TId : struct
    {
        using var db = _server.Open();
        var entry = db.Entry(new Row<TId>());
        db.GetService<IValueGeneratorSelector>().TrySelect(entry.Metadata.FindPrimaryKey()!.Properties[0], entry.Metadata, out var generator);
        for (var i = 0; i < Ids; i++)
        {
            generator!.Next(entry);
        }
    }

    private void DrawThroughHibernate()
    {
        using var session = _hibernate.OpenSession();
        var generator = ((ISessionFactoryImplementor)_hibernate).GetIdentifierGenerator(typeof(HibernateRow).FullName);
        var row = new HibernateRow();
        for (var i = 0; i < Ids; i++)
        {
            generator.Generate(session.GetSessionImplementation(), row);
        }
    }

    private void SetUpHibernate(int blockSize)
    {
        _server = new PostgreSql(PostgreSql.Rows<long>, usesStrongIds: false);
        _server.Database.Execute("CREATE TABLE hibernate_unique_key (next_hi bigint); INSERT INTO hibernate_unique_key VALUES (1)");
        _hibernate = new Configuration()
            .DataBaseIntegration(database =>
            {
                database.Dialect<PostgreSQL83Dialect>();
                database.ConnectionString = _server.Database.ConnectionString;
            })
            .AddXml($"""
                <hibernate-mapping xmlns="urn:nhibernate-mapping-2.2">
                  <class name="{typeof(HibernateRow).AssemblyQualifiedName}" table="rows" lazy="false">
                    <id name="Id"><generator class="hilo"><param name="max_lo">{blockSize - 1}</param></generator></id>
                  </class>
                </hibernate-mapping>
                """)
            .BuildSessionFactory();
    }

    public sealed class HibernateRow
    {
        public long Id { get; set; }
    }
}
