using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using NativeAot;
using StrongIds;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.ConfigureHttpJsonOptions(options => options.SerializerOptions.TypeInfoResolverChain.Insert(0, TicketJson.Default));
builder.Services.AddOpenApi(options => options.UseStrongIds());

var settings = builder.Configuration.Get<VenueSettings>() ?? new();
if (builder.Configuration["PassKey"] is { } key)
{
    OpaqueIds.UseKeys(Convert.FromBase64String(key));
}

var tickets = new ConcurrentDictionary<TicketId, Ticket>();
var app = builder.Build();

app.MapPost("/tickets", Created<Ticket> (Booking booking) =>
{
    var ticket = new Ticket(TicketId.New(), new() { [booking.Gate ?? settings.MainGateId] = booking.Seats });
    tickets[ticket.Id] = ticket;
    return TypedResults.Created($"/tickets/{ticket.Id}", ticket);
});

app.MapGet("/tickets/{id}", Results<Ok<Ticket>, NotFound> (TicketId id) =>
    tickets.TryGetValue(id, out var ticket) ? TypedResults.Ok(ticket) : TypedResults.NotFound());

app.MapGet("/tickets", Ticket[] ([FromQuery] TicketId[] id, GateId? gate) =>
    [.. id.Select(tickets.GetValueOrDefault).OfType<Ticket>().Where(ticket => gate is null || ticket.SeatsByGate.ContainsKey(gate.Value))]);

app.MapGet("/openings/{id}/next", (OpeningId id) => id with { Day = (DayOfWeek)(((int)id.Day + 1) % 7) });

app.MapGet("/passes/{id}", Pass (PassId id, MemberNumber member, AccountId? account) =>
    new(id, member, VenueId.FromName("www.example.com"), account));

app.MapOpenApi();
await app.RunAsync();
