namespace StrongIds.Tests;

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

[StrongId(Kind.Identity)]
public readonly partial struct PlainId;

[StrongId<int>(Kind.Assigned)]
public readonly partial record struct IntId;

[StrongId<short>(Kind.Assigned)]
public partial struct ShortId;

[StrongId<int>(Kind.Table, Digits = 5)]
public readonly partial struct PaddedId;

[StrongId(Kind.Gapless, Prefix = "INV-{yyyy}-", Digits = 6)]
public readonly partial struct InvoiceNumber;

[StrongId(Kind.Table, Prefix = "{yy}{MM}", Digits = 6)]
public readonly partial struct MonthlyId;

[StrongId(Kind.Sequence, Prefix = "T{dd}.{MM}.{yyyy}/", Digits = 3)]
public readonly partial struct DailyId;

[StrongId<string>(Kind.Assigned)]
public readonly partial struct Slug;

[StrongId<string>(Kind.Assigned, Prefix = "Größe \"\\", Length = 8)]
public readonly partial record struct SizeCode;

[StrongId<Guid>(Kind.Assigned)]
public readonly partial struct ExternalId;

[StrongId(Kind.UuidV7)]
public readonly partial struct UserId;

[StrongId(Kind.UuidSqlServer)]
public readonly partial struct RowId;

[StrongId(Kind.Snowflake)]
[SnowflakeLayout(Epoch = 1_420_070_400_000)]
public readonly partial struct MessageId;

// begin-snippet: hooks
[StrongId<string>(Kind.Assigned, Length = 12)]
public readonly partial struct Sku
{
    public static readonly Sku Shipping = new("ship");

    private static string Normalize(string value) => value.Trim().ToUpperInvariant();

    private static string? Validate(string value) => value.All(char.IsAsciiLetterOrDigit) ? null : "it may hold only letters and digits";
}
// end-snippet

[StrongId<int>(Kind.Identity)]
public readonly partial struct PositiveId
{
    private static string? Validate(int value) => value > 0 ? null : "it must be positive";
}
