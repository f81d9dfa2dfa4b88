namespace StrongIds.Counters.Tests;

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

// begin-snippet: strategy-table
[StrongId(Kind.Table)]
public readonly partial struct TicketId;

[StrongId(Kind.HiLo, BlockSize = 100)]
public readonly partial struct ParcelId;

[StrongId(Kind.Auto)]
public readonly partial struct NoteId;
// end-snippet

[StrongId(Kind.Identity)]
public readonly partial struct LogId;

[StrongId(Kind.Gapless, Prefix = "INV")]
public readonly partial struct InvoiceId;

[StrongId(Kind.Sequence, Prefix = "TX", Storage = Storage.Text)]
public readonly partial struct TextId;

[StrongId(Kind.Sequence, BlockSize = 10)]
public readonly partial struct TensId;

[StrongId(Kind.Table, BlockSize = 10)]
public readonly partial struct TableTensId;

[StrongId<string>(Kind.Assigned)]
public readonly partial struct Sku;

[StrongId(Kind.UuidV7)]
public readonly partial struct EventKey;

// begin-snippet: strategy-scope-id
[StrongId(Kind.Sequence, Scope = nameof(Client.Organisation))]
public readonly partial struct ClientId;

public sealed class Client
{
    public required string Organisation { get; set; }

    public ClientId Id { get; set; }
}
// end-snippet

/// <summary>The simplest entity: the table "items" with the columns "Id" and "Note".</summary>
public sealed class Item<TId>
{
    public TId Id { get; set; } = default!;

    public string? Note { get; set; }
}
