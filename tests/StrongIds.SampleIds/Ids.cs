namespace StrongIds.SampleIds;

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

[StrongId(Kind.Sequence, Prefix = "CU", Digits = 5, Storage = Storage.Text)]
public readonly partial struct CustomerId;

[StrongId(Kind.Identity)]
public readonly partial struct RowId;

[StrongId<int>(Kind.Identity)]
public readonly partial record struct LineId;

[StrongId<short>(Kind.Assigned)]
public readonly partial struct ShelfId;

[StrongId<short>(Kind.Assigned, Digits = 7)]
public readonly partial struct PaddedId;

[StrongId(Kind.Gapless, Prefix = "INV-{yyyy}.{MM}-", Digits = 6)]
public readonly partial struct InvoiceId;

[StrongId<int>(Kind.Table, Prefix = "{yy}{MM}{dd}", Digits = 1)]
public readonly partial struct TicketId;

[StrongId(Kind.Table, Prefix = @"$(a|b) [#]\.*+?^é-")]
public readonly partial struct OddPrefixId;

[StrongId(Kind.Uuid, Dashes = false)]
public readonly partial struct TokenId;

[StrongId(Kind.UuidV7)]
public readonly partial struct UserId;

[StrongId(Kind.UuidV7, Storage = Storage.Binary)]
public readonly partial struct BlobId;

[StrongId(Kind.UuidSqlServer, Prefix = "ev_", Storage = Storage.Text)]
public readonly partial struct EventId;

[StrongId(Kind.Ulid)]
public readonly partial struct TraceId;

[StrongId(Kind.TypeId, Prefix = "team", Storage = Storage.Text)]
public readonly partial struct TeamId;

[StrongId(Kind.TypeId)]
public readonly partial struct BareTypeId;

[StrongId(Kind.Snowflake)]
public readonly partial struct MessageId;

[StrongId(Kind.Random, Prefix = "key_", Length = 20)]
public readonly partial struct KeyId;

[StrongId<string>(Kind.Assigned, Length = 400)]
public readonly partial struct Sku;

[StrongId<string>(Kind.Assigned, Length = 2)]
public readonly partial struct CountryCode
{
    private static string Normalize(string value) => value.ToUpperInvariant();

    private static string? Validate(string value) => value.Length == 2 && value.All(char.IsAsciiLetter) ? null : "it must be two letters";
}

[StrongId<int>(Kind.Assigned)]
public readonly partial struct EvenId
{
    private static string? Validate(int value) => value % 2 == 0 ? null : "it must be even";
}

[StrongId(Kind.Composite)]
public readonly partial record struct OrderLineId(OrderId Order, int Number);

[StrongId(Kind.Composite)]
public readonly partial record struct SlotId(DayOfWeek Day, DateOnly Date, TimeOnly Time, DateTime Start, DateTimeOffset End, TimeSpan Pause, byte Floor);

[StrongId(Kind.Composite)]
public readonly partial record struct ShiftId(OrderLineId Line, InvoiceId Invoice, OddPrefixId Odd, CountryCode Country, string Name, Guid Token, SlotId Slot);

[StrongId(Kind.Sequence, Prefix = "HID")]
internal readonly partial struct InternalId;
