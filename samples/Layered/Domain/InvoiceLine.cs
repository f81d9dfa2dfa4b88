using StrongIds;

namespace Layered.Domain;

[StrongId(Kind.Composite)]
public readonly partial record struct InvoiceLineId(InvoiceId InvoiceId, int Position);

public sealed class InvoiceLine(int position, string item)
{
    public InvoiceId InvoiceId { get; private set; }

    public int Position { get; private set; } = position;

    public InvoiceLineId Id => new(InvoiceId, Position);

    public string Item { get; private set; } = item;
}
