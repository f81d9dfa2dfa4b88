using StrongIds.Testing;

namespace StrongIds.Benchmarks.Load;

[StrongId(Kind.Sequence)]
public readonly partial struct SequenceKey;

[StrongId(Kind.HiLo, BlockSize = 100)]
public readonly partial struct HiLoKey;

[StrongId(Kind.Table)]
public readonly partial struct TableKey;

[StrongId(Kind.Gapless)]
public readonly partial struct GaplessKey;

// With a scope, Sequence and Table are one and the same: a counter row for each tenant.
[StrongId(Kind.Sequence, Scope = nameof(Entry<>.Tenant))]
public readonly partial struct TenantSequenceKey;

[StrongId(Kind.HiLo, BlockSize = 100, Scope = nameof(Entry<>.Tenant))]
public readonly partial struct TenantHiLoKey;

[StrongId(Kind.Gapless, Scope = nameof(Entry<>.Tenant))]
public readonly partial struct TenantGaplessKey;

public sealed class Entry<TId>
    where TId : struct
{
    public TId Id { get; set; }

    public int Tenant { get; set; }

    public string Note { get; set; } = "a short note";
}

/// <summary>A way to number rows, and the name of the twin that it is compared with.</summary>
internal sealed record Key(string Name, string? Twin, Func<Scenario, string, Application> Start)
{
    public const int Tenants = 100;

    private const string Identity = "identity", PlainIdentity = "identity, ADO.NET";

    public static readonly Key[] KnownAtAdd =
    [
        new(Identity, null, (scenario, settings) => new EfApplication<long>(scenario, settings)),
        new("UseHiLo", Identity, (scenario, settings) => new UseHiLoApplication(scenario, settings)),
        OfEfCore<SequenceKey>("Sequence", Identity),
        OfEfCore<HiLoKey>("HiLo", Identity),
        OfEfCore<TableKey>("Table", Identity),
        OfEfCore<TenantSequenceKey>("Sequence, 100 tenants", Identity, Tenants),
        OfEfCore<TenantHiLoKey>("HiLo, 100 tenants", Identity, Tenants),
        new(PlainIdentity, null, (scenario, settings) => new AdoApplication<long>(scenario, settings)),
        OfIdSource<SequenceKey>("IdSource"),
        OfIdSource<TenantSequenceKey>("IdSource, 100 tenants", Tenants),
    ];

    public static readonly Key[] Gapless =
    [
        new("by hand", null, (scenario, settings) => new CounterRowApplication(scenario, settings, tenants: 1)),
        OfEfCore<GaplessKey>("Gapless", "by hand"),
        new("by hand, 100 tenants", null, (scenario, settings) =>
            new CounterRowApplication(scenario, settings, Tenants)),
        OfEfCore<TenantGaplessKey>("Gapless, 100 tenants", "by hand, 100 tenants", Tenants),
    ];

    public static Key Named(string name) => KnownAtAdd.Concat(Gapless).Single(key => key.Name == name);

    /// <summary>Each twin runs just before the keys that are compared with it.</summary>
    public static IEnumerable<Scenario> Scenarios() =>
        from engine in new[] { Engine.PostgreSql, Engine.MariaDb }
        from inTransaction in new[] { true, false }
        from shape in Shape.All
        from key in inTransaction && shape == Shape.All[0] ? KnownAtAdd.Concat(Gapless) : KnownAtAdd
        where key.Name != "UseHiLo" || engine == Engine.PostgreSql
        select new Scenario(engine, shape, inTransaction, key.Name);

    private static Key OfEfCore<TId>(string name, string twin, int tenants = 1)
        where TId : struct =>
        new(name, twin, (scenario, settings) => new EfApplication<TId>(scenario, settings, tenants));

    private static Key OfIdSource<TId>(string name, int tenants = 1)
        where TId : struct, IStrongId<TId, long> =>
        new(name, PlainIdentity, (scenario, settings) => new IdSourceApplication<TId>(scenario, settings, tenants));
}
