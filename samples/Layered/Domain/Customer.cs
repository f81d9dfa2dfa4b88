using StrongIds;

namespace Layered.Domain;

[StrongId(Kind.Sequence, Prefix = "CU")]
public readonly partial struct CustomerId;

public sealed class Customer(string name)
{
    public CustomerId Id { get; private set; }

    public string Name { get; private set; } = name;

    public List<Invoice> Invoices { get; } = [];
}
