namespace StrongIds.Modelling.Tests;

[StrongId(Kind.Identity)]
public readonly partial struct IdentityId
{
    // EF Core's temporary keys are negative, so this fails if a hook ever sees one.
    private static string? Validate(long value) => value < 0 ? "it is negative" : null;
}

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

[StrongId(Kind.UuidV7)]
public readonly partial record struct TraceId;

[StrongId<string>(Kind.Assigned, Length = 20)]
public readonly partial struct Sku;

[StrongId(Kind.Sequence, Prefix = "TX", Storage = Storage.Text)]
public readonly partial struct TextId;
