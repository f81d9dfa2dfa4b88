namespace StrongIds.Serializers.Tests;

[StrongId(Kind.Sequence, Prefix = "LO")]
public readonly partial struct LocalId;

[StrongId(Kind.Composite)]
public readonly partial record struct StockId(ShelfId Shelf, Sku Sku);

// The lists that the glue holds must compile with these in sight.
[Obsolete("Retired.", error: true)]
[StrongId(Kind.Identity)]
public readonly partial struct RetiredId;

[System.Diagnostics.CodeAnalysis.Experimental("TRIAL01")]
[StrongId(Kind.Identity)]
public readonly partial struct TrialId;

[StrongId<string>(Kind.Assigned, Prefix = "SH-")]
public readonly partial struct ShelfCode;
