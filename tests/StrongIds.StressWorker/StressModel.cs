using Microsoft.EntityFrameworkCore;

namespace StrongIds.StressWorker;

/// <summary>One table for each way of counting.</summary>
public static class StressModel
{
    public static void Build(ModelBuilder model)
    {
        model.Entity<Row<SequenceId>>().ToTable("sequenced");
        model.Entity<Row<RowId>>().ToTable("rowed");
        model.Entity<Row<HiLoId>>().ToTable("hilo");
        model.Entity<Row<GaplessId>>().ToTable("invoices");
        model.Entity<Row<ScopedId>>().ToTable("scoped").HasKey(row => new { row.Tenant, row.Id });
    }
}

internal sealed class Row<TId>
    where TId : struct
{
    public TId Id { get; set; }

    public int Tenant { get; set; }
}

// Small blocks keep draws in flight when a fault strikes.
[StrongId(Kind.Sequence, BlockSize = 3)]
internal readonly partial struct SequenceId;

[StrongId(Kind.Table)]
internal readonly partial struct RowId;

[StrongId(Kind.HiLo, BlockSize = 4)]
internal readonly partial struct HiLoId;

[StrongId(Kind.Sequence, Scope = nameof(Row<>.Tenant), BlockSize = 2)]
internal readonly partial struct ScopedId;

[StrongId(Kind.Gapless)]
internal readonly partial struct GaplessId;
