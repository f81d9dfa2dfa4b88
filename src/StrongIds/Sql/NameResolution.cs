namespace StrongIds.Sql;

/// <summary>What an unqualified name means on one connection at one moment, and so which counter it reaches.</summary>
/// <param name="Database">The current database.</param>
/// <param name="Schemas">Where names are looked for within it.</param>
/// <param name="Role">Whose rights apply.</param>
internal sealed record NameResolution(string Database, string Schemas, string Role)
{
    public bool LeadsWhere(NameResolution other) => Database == other.Database && Schemas == other.Schemas;

    public override string ToString() => $"{Database} {Schemas}".Trim();
}
