using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>Chooses the maker of a declaration.</summary>
internal static class IdMakers
{
    /// <summary>Returns null for a kind whose values come from elsewhere.</summary>
    public static IdMaker<TValue>? For<TValue>(string idName, StrongIdAttribute declaration, SnowflakeLayoutAttribute? layout)
        where TValue : notnull => (IdMaker<TValue>?)(object?)(declaration.Kind switch
        {
            Kind.Uuid => new UuidMaker(),
            Kind.UuidV7 or Kind.TypeId => new UuidV7Maker(idName),
            Kind.UuidSqlServer => new UuidSqlServerMaker(idName),
            Kind.Ulid => UuidV7Maker.ForUlid(idName),
            Kind.Snowflake => new SnowflakeMaker(idName, SnowflakeLayout.Of(layout), isIssuedBySql: declaration.Sql is not null),
            Kind.Random => new RandomMaker(RandomFormat.LengthOf(declaration)),
            _ => null,
        });
}
