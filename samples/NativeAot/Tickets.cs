using System.Text.Json.Serialization;
using StrongIds;

namespace NativeAot;

// begin-snippet: aot-id
[StrongId(Kind.TypeId, Prefix = "ticket")]
[JsonConverter(typeof(StrongIdJsonConverter<TicketId>))]          // for JsonSerializerContext
public readonly partial struct TicketId : IParsable<TicketId>;    // for routes, queries, headers and forms
// end-snippet

[StrongId<int>(Kind.Assigned, Prefix = "GATE-", Digits = 2)]
[JsonConverter(typeof(StrongIdJsonConverter<GateId>))]
public readonly partial struct GateId : IParsable<GateId>;

[StrongId(Kind.Identity)]
[JsonConverter(typeof(StrongIdJsonConverter<SeatId>))]
public readonly partial struct SeatId;

[StrongId(Kind.Composite)]
[JsonConverter(typeof(StrongIdJsonConverter<OpeningId>))]
public readonly partial record struct OpeningId(GateId Gate, DayOfWeek Day) : IParsable<OpeningId>;

[StrongId<uint>(Kind.Assigned, CheckDigit = CheckDigit.Damm)]
[JsonConverter(typeof(StrongIdJsonConverter<MemberNumber>))]
public readonly partial struct MemberNumber : IParsable<MemberNumber>;

[StrongId<ulong>(Kind.Assigned, Prefix = "pass_", Opaque = true)]
[JsonConverter(typeof(StrongIdJsonConverter<PassId>))]
public readonly partial struct PassId : IParsable<PassId>;

[StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")]
[JsonConverter(typeof(StrongIdJsonConverter<VenueId>))]
public readonly partial struct VenueId;

[StrongId<decimal>(Kind.Assigned)]
[JsonConverter(typeof(StrongIdJsonConverter<AccountId>))]
public readonly partial struct AccountId : IParsable<AccountId>;

public sealed record Pass(PassId Id, MemberNumber Member, VenueId Venue, AccountId? Account);

public sealed record Booking(List<SeatId> Seats, GateId? Gate);

public sealed record Ticket(TicketId Id, Dictionary<GateId, List<SeatId>> SeatsByGate);

// begin-snippet: aot-settings
public sealed class VenueSettings
{
    public string MainGate { get; set; } = "GATE-01";

    public GateId MainGateId => GateId.Parse(MainGate);
}
// end-snippet

[JsonSerializable(typeof(Booking))]
[JsonSerializable(typeof(OpeningId))]
[JsonSerializable(typeof(Pass))]
[JsonSerializable(typeof(Ticket))]
[JsonSerializable(typeof(Ticket[]))]
[JsonSerializable(typeof(TicketId[]))]
internal sealed partial class TicketJson : JsonSerializerContext;
