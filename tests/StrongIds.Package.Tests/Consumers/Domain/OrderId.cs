using StrongIds;

namespace Domain;

/// <summary>Declared in a project that knows nothing of EF Core or ASP.NET Core.</summary>
[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;
