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
[JsonSerializable(typeof(Ticket))]
[JsonSerializable(typeof(Ticket[]))]
[JsonSerializable(typeof(TicketId[]))]
internal sealed partial class TicketJson : JsonSerializerContext;
