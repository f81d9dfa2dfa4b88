namespace StrongIds.Counters.Tests;

/// <summary>Users' databases hold these names and rows. A change that fails here restarts their counts.</summary>
public sealed class StoredFormatTests
{
    public static TheoryData<object, string> ScopeKeys => new()
    {
        { "acme-1", "acme-1" },
        { "Acme Ltd.", "^acme%0020^ltd%002e" },
        { "é*%^", "%00e9%002a%0025%005e" },
        { 42, "42" },
        { -42L, "-42" },
        { new OrderId(42), "42" },
        { DayOfWeek.Friday, "5" },
        { new DateOnly(2026, 3, 4), "2026-03-04" },
        { Guid.Parse("017F22E2-79B0-7CC3-98C4-DC0C0C07398F"), "017f22e2-79b0-7cc3-98c4-dc0c0c07398f" },
        { new string('a', 201), "#a92efd82109373e58f9a2056dee01e807e216ce6075f7051207c0a9f7d666e50" },
    };

    [Theory]
    [InlineData("OrderId", "order_id_seq")]
    [InlineData("OrderID", "order_id_seq")]
    [InlineData("HTTPRequestId", "http_request_id_seq")]
    [InlineData("Form2Id", "form2_id_seq")]
    [InlineData("Order_Id", "order_id_seq")]
    [InlineData("Id", "id_seq")]
    public void The_default_counter_name_is_the_type_in_snake_case(string type, string name) => Assert.Equal(name, CounterName.DefaultFor(type));

    [Theory, MemberData(nameof(ScopeKeys), DisableDiscoveryEnumeration = true)]
    public void A_scope_has_one_key(object scope, string key) => Assert.Equal(key, CounterScope.KeyOf(scope));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_counter_table_made_by_plain_sql_is_counted_on(Engine engine)
    {
        using var database = new TestDatabase(engine);
        database.Execute("""
            CREATE TABLE "strong_id_counters" ("name" VARCHAR(128), "scope" VARCHAR(200), "period" BIGINT, "last_used" BIGINT, PRIMARY KEY ("name", "scope", "period"));
            INSERT INTO "strong_id_counters" VALUES ('ticket_id_seq', '*', 0, 41), ('client_id_seq', '^acme', 0, 6), ('parcel_id_seq', '*', 0, 2)
            """);
        var source = new IdSource(database.CreateDataSource());

        Assert.Equal((42, 7), (source.NextId<TicketId>().Value, source.NextId<ClientId>("Acme").Value));
        if (engine == Engine.Sqlite)
        {
            Assert.Equal(300, source.NextId<ParcelId>().Value);
        }
    }
}
