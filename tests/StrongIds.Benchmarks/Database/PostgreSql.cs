using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Database;

[StrongId(Kind.Sequence, Prefix = "PU")]
public readonly partial struct PurchaseId;

[StrongId(Kind.Sequence, Scope = nameof(Row<>.Tenant))]
public readonly partial struct TenantRowId;

public sealed class Row<TId>
    where TId : struct
{
    public TId Id { get; set; }

    public int Tenant { get; set; }

    public string Note { get; set; } = "a short note";
}

/// <summary>A throwaway PostgreSQL on loopback with one model's tables.</summary>
internal sealed class PostgreSql : IDisposable
{
    private static readonly Dictionary<string, PostgreSql> KeptByName = [];

    private readonly Action<ModelBuilder> _model;
    private readonly bool _usesStrongIds;

    /// <param name="model">The tables.</param>
    /// <param name="usesStrongIds">False for a peer, which must not pay for our services.</param>
    /// <param name="fsync">Whether commits wait for the disk, as in production.</param>
    public PostgreSql(Action<ModelBuilder> model, bool usesStrongIds, bool fsync = true)
    {
        Environment.SetEnvironmentVariable("STRONGIDS_TEST_FSYNC", fsync ? "on" : "off");
        (Database, _model, _usesStrongIds) = (new TestDatabase(Engine.PostgreSql), model, usesStrongIds);
        using var db = Open();
        db.Database.EnsureCreated();
    }

    public TestDatabase Database { get; }

    /// <summary>A database that lasts as long as the process, so that short rounds need not wait for a new one.</summary>
    public static PostgreSql Kept(string name, Func<PostgreSql> create)
    {
        if (!KeptByName.TryGetValue(name, out var kept))
        {
            KeptByName[name] = kept = create();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => kept.Dispose();
        }

        return kept;
    }

    public static void Rows<TId>(ModelBuilder model)
        where TId : struct => model.Entity<Row<TId>>().ToTable("rows");

    public static Action<ModelBuilder> RowsWithHiLo(int blockSize) => model =>
    {
        model.HasSequence("hilo").IncrementsBy(blockSize);
        NpgsqlPropertyBuilderExtensions.UseHiLo(model.Entity<Row<long>>().ToTable("rows").Property(row => row.Id), "hilo");
    };

    public ModelContext Open() => new(_usesStrongIds ? Database.Options().UseStrongIds() : Database.Options(), _model);

    /// <summary>Leaves the process with no block, as it is after a start.</summary>
    public void DropBlocks()
    {
        using var db = Open();
        db.Database.AdvanceStrongIdsAsync().GetAwaiter().GetResult();
    }

    public void Dispose() => Database.Dispose();
}
