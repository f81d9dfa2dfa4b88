namespace StrongIds.Text;

/// <summary>Chooses the text format of a declaration.</summary>
internal static class IdFormats
{
    public static IdFormat<TValue> For<TValue>(StrongIdAttribute declaration)
        where TValue : notnull
    {
        if (typeof(TValue) == typeof(string))
        {
            return (IdFormat<TValue>)(object)new StringFormat(declaration);
        }

        if (typeof(TValue) == typeof(Guid))
        {
            return (IdFormat<TValue>)(object)new UuidFormat(declaration);
        }

        return DatePattern.Find(declaration.Prefix) is { } pattern ? new DatedFormat<TValue>(declaration, pattern) : new IntegerFormat<TValue>(declaration);
    }
}
