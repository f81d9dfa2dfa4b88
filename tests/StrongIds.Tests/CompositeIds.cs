namespace StrongIds.Tests;

[StrongId(Kind.Sequence, Prefix = "P")]
public readonly partial struct PlayerId;

[StrongId(Kind.Sequence, Prefix = "T")]
public readonly partial struct TournamentId;

// begin-snippet: composite-declaration
[StrongId(Kind.Composite)]
public readonly partial record struct PlacementId(PlayerId PlayerId, TournamentId TournamentId);
// end-snippet

[StrongId(Kind.Composite)]
public readonly partial record struct ContextId(int Project, string Context);

[StrongId(Kind.Composite)]
public readonly partial record struct PermissionId(ContextId Context, string Permission);

[StrongId(Kind.Composite)]
public readonly partial record struct GrantId(Slug User, PermissionId Permission, SizeCode Size);

[StrongId(Kind.Composite)]
public readonly partial record struct NumbersId(long A, int B, short C, sbyte D, ulong E, uint F, ushort G, byte H);

[StrongId(Kind.Composite)]
public readonly partial record struct MomentsId(DateOnly Date, TimeOnly Time, DateTime Clock, DateTimeOffset Instant, TimeSpan Span, Guid Key, DayOfWeek Day);
