namespace StrongIds.Making;

/// <summary>Chooses the maker of a declaration.</summary>
internal static class IdMakers
{
    /// <summary>Returns null for a kind whose values come from elsewhere.</summary>
    public static IdMaker<TValue>? For<TValue>(string idName, StrongIdAttribute declaration, SnowflakeLayoutAttribute? layout)
        where TValue : notnull => declaration.Kind == Kind.UuidV7 ? (IdMaker<TValue>)(object)new UuidV7Maker() : null;
}
