using StrongIds;

namespace Layered.Domain;

[StrongId(Kind.Gapless, Prefix = "INV-{yyyy}-", Digits = 6)]
public readonly partial struct InvoiceId;

public sealed class Invoice
{
    public InvoiceId Id { get; private set; }

    public CustomerId CustomerId { get; private set; }

    public List<InvoiceLine> Lines { get; } = [];

    public void Charge(string item) => Lines.Add(new InvoiceLine(Lines.Count + 1, item));
}
