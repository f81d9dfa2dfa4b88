namespace StrongIds.Serializers.Tests;

[StrongId(Kind.Sequence, Prefix = "LO")]
public readonly partial struct LocalId;

// The lists that the glue holds must compile with these in sight.
[Obsolete("Retired.", error: true)]
[StrongId(Kind.Identity)]
public readonly partial struct RetiredId;

[System.Diagnostics.CodeAnalysis.Experimental("TRIAL01")]
[StrongId(Kind.Identity)]
public readonly partial struct TrialId;
