using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Columns;

/// <summary>Tables and rows made by plain SQL, as another system would have left them.</summary>
public class ForeignRowTests
{
    private const string Uuid = "017f22e2-79b0-7cc3-98c4-dc0c0c07398f";
    private const string Hex = "017f22e279b07cc398c4dc0c0c07398f";

    [SkippableTheory]
    [InlineData(Engine.Sqlite, "BLOB", $"x'{Hex}'", "lower(hex(id))")]
    [InlineData(Engine.PostgreSql, "bytea", $"decode('{Hex}', 'hex')", "encode(id, 'hex')")]
    [InlineData(Engine.MariaDb, "BINARY(16)", $"x'{Hex}'", "lower(hex(id))")]
    public void Sixteen_bytes_are_big_endian_as_Java_writes_them(Engine engine, string type, string literal, string asHex) =>
        Shares<AccountId>(engine, type, literal, Uuid, asHex, id => id.Value.ToString("N"));

    [SkippableTheory]
    [InlineData(Engine.Sqlite, "TEXT", "'017F22E2-79B0-7CC3-98C4-DC0C0C07398F'", "lower(id)")]
    [InlineData(Engine.PostgreSql, "uuid", $"'{Uuid}'", "id::text")]
    [InlineData(Engine.MariaDb, "uuid", $"'{Uuid}'", "concat(id, '')")]
    [InlineData(Engine.MariaDb, "char(36)", $"'{Uuid}'", "concat(id, '')")]
    public void A_native_UUID_column_is_shared(Engine engine, string type, string literal, string asText) =>
        Shares<EventId>(engine, type, literal, Uuid, asText);

    [SkippableTheory]
    [InlineData(Engine.Sqlite, "TEXT")]
    [InlineData(Engine.PostgreSql, "varchar(36)")]
    [InlineData(Engine.PostgreSql, "char(36)")]
    [InlineData(Engine.MariaDb, "varchar(36)")]
    public void Lower_case_UUID_text_is_shared(Engine engine, string type) => Shares<TextV7Id>(engine, type, $"'{Uuid}'", Uuid);

    // That type refuses some combinations of version and variant bits, and sorts others by their last group.
    [SkippableFact]
    public void MariaDBs_uuid_type_takes_ULIDs_from_the_whole_range_of_the_counter_and_keeps_their_order()
    {
        using var database = Create(Engine.MariaDb, "uuid", $"'{Uuid}'");
        using var context = new RowContext<TraceId>(database.Options());
        using var scope = new RepeatableIds();
        var ids = Enumerable.Range(0, 270_000).Select(_ => TraceId.New()).ToArray().Where((_, index) => index % 1001 == 0).ToArray();

        context.AddRange(ids.Select(id => new Row<TraceId> { Id = id }));
        context.SaveChanges();

        Assert.Equal(ids, context.Rows.OrderBy(row => row.Id).Select(row => row.Id).Skip(1));
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Hibernates_32_hex_digits_are_shared_though_they_are_no_RFC_UUID(Engine engine) =>
        Shares<LegacyId>(engine, "char(32)", "'402881e5fcf1a2b300fcf1a2b8c90001'", "402881e5fcf1a2b300fcf1a2b8c90001");

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void ULID_TypeID_and_random_text_is_shared(Engine engine)
    {
        Shares<TextUlidId>(engine, "char(26)", "'01ARYZ6S41TSV4RRFFQ69G5FAV'", "01ARYZ6S41TSV4RRFFQ69G5FAV");
        Shares<TeamId>(engine, "varchar(90)", "'team_01h455vb4pex5vsknk084sn02q'", "team_01h455vb4pex5vsknk084sn02q");
        Shares<ProductCode>(engine, "char(8)", "'7K2M9QXA'", "PROD7K2M9QXA", stored: id => id.Value);
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_snowflake_column_is_shared(Engine engine) => Shares<MessageId>(engine, "bigint", "170505378935607296", "170505378935607296");

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Text_that_an_UPDATE_would_miss_is_an_error(Engine engine)
    {
        using var database = Create(engine, "varchar(36)", $"upper('{Uuid}')");
        using var context = new RowContext<TextV7Id>(database.Options());

        Assert.Contains("would miss", Assert.ThrowsAny<Exception>(() => context.Rows.ToList()).GetBaseException().Message);
    }

    // SQLite has no UUID type, and EF Core writes a Guid there in upper case.
    [Fact]
    public void A_lower_case_UUID_on_SQLite_is_missed_by_native_storage_as_by_a_plain_Guid()
    {
        using var database = Create(Engine.Sqlite, "TEXT", $"'{Uuid}'");
        using var typed = new RowContext<EventId>(database.Options());
        using var plain = new RowContext<Guid>(database.Options());

        Assert.Null(typed.Rows.Find(EventId.Parse(Uuid)));
        Assert.Null(plain.Rows.Find(Guid.Parse(Uuid)));
    }

    // The extension itself is not installed here, so a function of the same name and layout stands in for it.
    [SkippableFact]
    public async Task With_Sql_the_database_issues_the_snowflakes()
    {
        using var database = Create(Engine.PostgreSql, "bigint", "1");
        database.Execute("""
            CREATE SCHEMA snowflake;
            CREATE SEQUENCE snowflake.counter MINVALUE 0;
            CREATE FUNCTION snowflake.nextval() RETURNS bigint LANGUAGE sql AS 'SELECT 170505378935607296 + pg_catalog.nextval(''snowflake.counter'')'
            """);
        using var context = new RowContext<EdgeId>(database.Options());

        EdgeId[] ids = [context.Add(new Row<EdgeId>()).Entity.Id, (await context.AddAsync(new Row<EdgeId>())).Entity.Id, context.NextId<EdgeId>()];
        await context.SaveChangesAsync();

        Assert.Equal([170505378935607296, 170505378935607297, 170505378935607298], ids.Select(id => id.Value));
        Assert.Equal([1, ids[0].Value, ids[1].Value], database.Query<long>("SELECT id FROM items ORDER BY id"));
        Assert.Equal(1, ids[0].Node);
    }

    [Fact]
    public void Keys_filled_by_EF_Core_repeat_in_a_scope()
    {
        using var context = new RowContext<UserId>(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=:memory:"));
        UserId expected;
        using (new RepeatableIds())
        {
            expected = UserId.New();
        }

        using var scope = new RepeatableIds();
        Assert.Equal(expected, context.Add(new Row<UserId>()).Entity.Id);
    }

    private static TestDatabase Create(Engine engine, string type, string literal)
    {
        var database = new TestDatabase(engine);
        database.Execute($"CREATE TABLE items (id {type} NOT NULL PRIMARY KEY, pos int NOT NULL); INSERT INTO items VALUES ({literal}, 1)");
        return database;
    }

    /// <summary>The foreign row is read, found and updated, and a new row is stored as the other system expects.</summary>
    private static void Shares<TId>(Engine engine, string type, string literal, string text, string? asText = null, Func<TId, string>? stored = null)
        where TId : struct, IStrongId<TId>
    {
        using var database = Create(engine, type, literal);
        using var context = new RowContext<TId>(database.Options());
        var id = TId.Parse(text, null);

        Assert.Equal(id, context.Rows.AsNoTracking().Single().Id);
        context.Rows.Find(id)!.Position = 2;
        var added = context.Add(new Row<TId> { Position = 3 }).Entity.Id;
        Assert.Equal(2, context.SaveChanges());

        asText ??= engine.IsMySqlOrMariaDb() ? "concat(id, '')" : "id";
        Assert.Equal(new[] { id, added }.Select(stored ?? (key => key.ToString()!)), database.Query<string>($"SELECT {asText} FROM items WHERE pos > 1 ORDER BY pos"));
    }
}
