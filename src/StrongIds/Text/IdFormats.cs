namespace StrongIds.Text;

/// <summary>Chooses the text format of a declaration.</summary>
internal static class IdFormats
{
    public static IdFormat<TValue> For<TValue>(StrongIdAttribute declaration)
        where TValue : notnull => (IdFormat<TValue>)(object)(declaration.Kind switch
        {
            Kind.Random => new RandomFormat(declaration),
            Kind.Ulid => Base32Format.ForUlid(declaration.Prefix),
            Kind.TypeId => Base32Format.ForTypeId(declaration.Prefix),
            _ when typeof(TValue) == typeof(string) => new StringFormat(declaration),
            _ when typeof(TValue) == typeof(Guid) => new UuidFormat(declaration),
            _ when DatePattern.Find(declaration.Prefix) is { } pattern => new DatedFormat<TValue>(declaration, pattern),
            _ => new IntegerFormat<TValue>(declaration),
        });
}
