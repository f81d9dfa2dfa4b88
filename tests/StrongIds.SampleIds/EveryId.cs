namespace StrongIds.SampleIds;

/// <summary>Values of every ID type of this project, with the ends of their ranges.</summary>
public static class EveryId
{
    public static readonly Guid Uuid = new("0194565f-dd1d-7cc7-b4df-8271306d23c0");

    /// <summary>An ID whose type no other project can name.</summary>
    public static object Internal => new InternalId(7);

    /// <summary>A composite with every type of part, and with text that a URL would mangle.</summary>
    public static ShiftId Shift => new(
        new(new(1), 2), InvoiceId.Parse("INV-2026.12-000017"), new(3), new("NL"), "a/b~c%2F ?#é", Uuid,
        new(DayOfWeek.Friday, DateOnly.MaxValue, TimeOnly.MaxValue, DateTime.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(5.5)), TimeSpan.MinValue, 255));

    public static IReadOnlyList<object> Values =>
    [
        new OrderId(42), new OrderId(long.MaxValue), OrderId.Empty,
        new CustomerId(7), new CustomerId(1_234_567),
        new RowId(42), new RowId(long.MinValue), new RowId(long.MaxValue),
        new LineId(int.MinValue), new LineId(int.MaxValue),
        new ShelfId(short.MinValue), new ShelfId(short.MaxValue),
        new PaddedId(-3), new PaddedId(short.MaxValue),
        InvoiceId.Parse("INV-2026.12-000017"),
        TicketId.Parse("0602289"),
        new OddPrefixId(1),
        new TokenId(Uuid), new UserId(Uuid), new UserId(Guid.AllBitsSet), new BlobId(Uuid), new EventId(Uuid),
        new TraceId(Uuid), new TraceId(Guid.AllBitsSet), new TeamId(Uuid), new BareTypeId(Uuid),
        new MessageId(9_007_199_254_740_993),
        KeyId.Parse("key_0123456789ABCDEFGHJK"), KeyId.Parse("key_MNPQRSTVWXYZ00000000"),
        new Sku("Ab'c\"d\\ é\n😀"), new Sku("007"), new Sku(new string('é', 400)),
        new CountryCode("NL"),
        new EvenId(2),
        new OrderLineId(new(42), -7),
        Shift, Shift.Slot,
        Internal,
    ];
}
