using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests.Matrix;

/// <summary>A change of model. Whether it is refused is written down, so that refusing everything cannot pass.</summary>
internal sealed record Change(Design From, Design To, Func<Engine, bool> IsRefusedOn)
{
    public override string ToString() => $"{From} to {To}";
}

/// <summary>Every change that the matrix makes. Each is made in both directions.</summary>
internal static class Changes
{
    private static readonly Engine[] WithSequences = [Engine.PostgreSql];
    private static readonly Engine[] WithReturning = [Engine.Sqlite, Engine.PostgreSql, Engine.MariaDb];

    public static readonly Design[] Kinds =
    [
        Of<Assigned>(), Of<Identity>(), Of<Auto>(), Of<Sequence>(), Of<Table>(), Of<HiLo>(), Of<Gapless>(),
        Of<Queried>() with { OnlyOn = WithReturning },
        Of<Uuid>(), Of<UuidV7>(), Of<UuidSqlServer>(), Of<Ulid>(), Of<TypeId>(), Of<Snowflake>(), Of<Code>(), Of<Custom>(),
        new(nameof(Pair), typeof(Pair), model => model.Entity<PairRow>().ToTable("rows")) { RowType = typeof(PairRow) },
        Of<UuidV5>(),
    ];

    private static readonly Design[] EfStrategies =
    [
        Of<long>(" identity") with { UsesStrongIds = false },
        Of<long>(" assigned", rows => rows.Property(row => row.Id).ValueGeneratedNever()) with { UsesStrongIds = false },
        Of<long>(" serial", rows => rows.Property(row => row.Id).UseSerialColumn()) with { OnlyOn = WithSequences },
        Of<long>(" hi/lo", rows => NpgsqlPropertyBuilderExtensions.UseHiLo(rows.Property(row => row.Id), "ef")) with { OnlyOn = WithSequences },
        Of<long>(" sequence", rows => NpgsqlPropertyBuilderExtensions.UseSequence(rows.Property(row => row.Id), "ef")) with { OnlyOn = WithSequences },
    ];

    private static readonly Design WideSeq = Of<Seq>(" with a wide key", WithWideKey);
    private static readonly Design Shared = Of<Seq>().And("shared", model => model.Entity<Row<SeqPrefixed>>().ToTable("others"));

    public static readonly Change[] Options =
    [
        Safe<Seq, SeqRenamed>(), Safe<Seq, SeqInt>(), Safe<Seq, SeqFrom5>(), Safe<Seq, SeqFrom1000>(), Safe<Seq, SeqPrefixed>(),
        Safe<Seq, SeqPadded>(), Safe<Seq, SeqInSchema>(), Safe<Seq, SeqBlocks>(), Refused<Seq, SeqStriped>(), Safe<Seq, SeqStripedRenamed>(),
        Safe<Row, RowRenamed>(), Safe<Row, RowFrom1000>(), Safe<Row, RowInSchema>(), Safe<Row, GaplessN>(), Safe<Row, RowInCapitals>(),
        Refused<Hi100, Hi10>(), Safe<Hi100, Hi10Renamed>(), Safe<Hi100, Hi100From1050>(), Refused<Seq, Hi10>(),
        new(Of<Seq>(), Of<Row>(), engine => engine is not (Engine.Sqlite or Engine.MySql)),
        Safe<Seq, AutoN>(), Safe<SeqPrefixed, SeqOpaque>(), Safe<Seq, SeqChecked>(),

        Safe<Identity, IdentityUInt>(), Safe<Identity, IdentityULong>(), Safe<Identity, IdentityDecimal>(), Safe<Auto, AutoUShort>(),
        Safe<AutoUShort, AutoByte>(), Safe<Assigned, AssignedUInt>(), Safe<Assigned, AssignedULong>(),
        new(Of<Assigned>(), Of<AssignedDecimal>(), engine => engine == Engine.Sqlite),

        new(WideSeq, Of<ByShop>(), _ => true), new(WideSeq, Of<ByShopRenamed>(), _ => false),
        Refused<ByShop, ByRegion>(), Refused<ByShop, ByTown>(), Safe<ByShop, ByRegionRenamed>(), Safe<ByShop, ByTownRenamed>(),
        Safe<ByShop, ByShopRenamed>(), Safe<ByTown, ByTownRenamed>(), Safe<ByShop, ByShopFrom1000>(),
        Refused<Sequence, Queried>(), Refused<Queried, QueriedOtherwise>(), Refused<Custom, CustomOtherwise>(),

        Refused<SeqPrefixed, OrderText>(), Refused<OrderText, TextReworded>(), Refused<OrderText, TextPadded>(),
        Safe<OrderText, TextRenamed>(), Safe<OrderText, TextInt>(), Safe<OrderText, TextAssigned>(),
        Refused<OrderText, TextLuhn>(), Refused<TextLuhn, TextDamm>(), Refused<TextDamm, TextMod97>(), Safe<TextMod97, TextMod97Assigned>(),
        Refused<SeqPadded, Dated>(), Refused<SeqPadded, DatedRenamed>(), Refused<Dated, DatedWider>(), Refused<Dated, DatedMonthly>(),
        Safe<Dated, DatedRenamed>(), Safe<DatedText, DatedTextTable>(),

        Safe<Row, Foreign>(), Safe<Seq, Foreign>(), Safe<Foreign, ForeignRenamed>(), Safe<Foreign, ForeignElsewhere>(),
        Safe<Foreign, ForeignOtherKey>(), Safe<Foreign, ForeignOtherValue>(), Refused<Foreign, ForeignLastUsed>(),
        Refused<ForeignHi100, ForeignHi10>(), Safe<HiLo, ForeignHi100>(),
        Refused<Snowflake, SnowflakeLater>(), Refused<Snowflake, SnowflakeFewerNodes>(), Refused<Snowflake, SnowflakeSlower>(),

        Refused<UuidV5, UuidV5Elsewhere>(), Safe<UuidV5, UuidV5Respelled>(),
        Safe<Uuid, UuidBare>(), Refused<Uuid, UuidText>(), Refused<Uuid, UuidBinary>(), Refused<UuidText, UuidTextBare>(),
        Refused<UuidText, UlidText>(), Refused<UuidText, UuidBinary>(), Safe<UuidBinary, UuidV7Binary>(),
        Refused<Code, LongerCode>(), Refused<Word, LongerCode>(), Safe<Word, ShortWord>(), Safe<Word, Shelf>(), Refused<Shelf, ShelfText>(),
    ];

    public static readonly Change[] Surroundings =
    [
        Safe(Of<Seq>(), Shared),
        Safe(Shared, Of<SeqRenamed>().And("unshared", model => model.Entity<Row<SeqPrefixed>>().ToTable("others"))),
        Safe(Of<Row>().And("shared", Others<Row>), Of<RowRenamed>().And("unshared", Others<Row>)),
        .. Renames<Identity>(), .. Renames<Seq>(), .. Renames<Row>(), .. Renames<ByShop>(),
        Safe(Of<long>(" identity"), Of<Dated>()),
        .. new[] { Of<Identity>(), Of<Auto>(), Of<Seq>(), Of<Row>() }.Select(design =>
            Safe(InDefaultSchema(design, "one"), InDefaultSchema(design, "other"))),
    ];

    public static IEnumerable<Change> BetweenKinds =>
        from before in Kinds.Index()
        from after in Kinds.Skip(before.Index + 1)
        select new Change(before.Item, after, _ => IsRefused(before.Item, after));

    // The provider cannot turn an identity back into a serial column.
    public static IEnumerable<Change> FromEfStrategies =>
        from strategy in EfStrategies
        from kind in Kinds.Where(kind => ValueTypeOf(kind) == typeof(long) && kind.KeyType != typeof(Pair) && !IsUsersOwn(kind))
        where !(strategy.Name.Contains("serial") && kind.KeyType == typeof(Identity))
        select Safe(strategy, kind);

    /// <summary>Each change in each direction that ends with IDs.</summary>
    public static Dictionary<string, Change> ByName { get; } = Options.Concat(Surroundings)
        .Concat(BetweenKinds).Concat(FromEfStrategies)
        .SelectMany(change => new[] { change, change with { From = change.To, To = change.From } })
        .Where(change => change.To.UsesStrongIds)
        .DistinctBy(change => change.ToString())
        .ToDictionary(change => change.ToString());

    private static bool IsRefused(Design from, Design to) =>
        ValueTypeOf(from) != ValueTypeOf(to) || ((IsUsersOwn(from) || IsUsersOwn(to)) && !IsAssigned(from) && !IsAssigned(to));

    private static Type ValueTypeOf(Design design) => design.KeyType.GetProperty("Value")?.PropertyType ?? typeof(long);

    private static bool IsUsersOwn(Design design) => design.Declaration is { Sql: not null } or { Generator: not null };

    private static bool IsAssigned(Design design) => design.Declaration!.Kind is Kind.Assigned or Kind.Composite;

    private static Design InDefaultSchema(Design design, string schema) =>
        design.And($"in the schema {schema}", model => model.HasDefaultSchema(schema)) with { OnlyOn = WithSequences };

    private static void Others<TId>(ModelBuilder model)
        where TId : notnull => model.SharedTypeEntity<Dictionary<string, object>>("Other").ToTable("others").Property<TId>("Id");

    private static Change[] Renames<TId>()
        where TId : notnull =>
    [
        Safe(Of<TId>(), Of<TId>(" in a renamed table", rows => rows.ToTable("renamed"))),
        Safe(Of<TId>(), Of<TId>(" with a renamed column", rows => rows.Property(row => row.Shop).HasColumnName("Store"))),
        Safe(Of<TId>(), Of<TId>(" with an altered column", rows => rows.Property(row => row.Town).HasMaxLength(30))),
    ];

    private static Change Safe(Design from, Design to) => new(from, to, _ => false);

    private static Change Safe<TFrom, TTo>()
        where TFrom : notnull
        where TTo : notnull => Safe(Of<TFrom>(), Of<TTo>());

    private static Change Refused<TFrom, TTo>()
        where TFrom : notnull
        where TTo : notnull => new(Of<TFrom>(), Of<TTo>(), _ => true);
}
