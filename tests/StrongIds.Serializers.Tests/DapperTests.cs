using System.Data;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Serializers.Tests;

public sealed partial class DapperTests
{
    private static readonly string[] Columns = [.. typeof(Row).GetProperties().Select(property => property.Name)];

    private static readonly Row Full = new(
        new(42), new(int.MinValue), new(short.MaxValue), new(7), new(EveryId.Uuid), new(EveryId.Uuid), new(EveryId.Uuid),
        new(long.MaxValue), new("O'Neil é"), new LocalId(3), new BlobId(Guid.AllBitsSet));

    private static readonly Row Sparse = Full with { Id = new(43), MaybeLocal = null, MaybeBlob = null };

    static DapperTests()
    {
        // begin-snippet: dapper-set-up
        DapperStrongIds.Register();
        // end-snippet
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Dapper_and_EF_Core_read_and_find_each_others_rows(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = Create(database, Full);
        using var connection = database.Open();

        connection.Execute(database.Sql($"""insert into "Row" ("{string.Join("\", \"", Columns)}") values (@{string.Join(", @", Columns)})"""), Sparse);

        Assert.Equal([Full, Sparse], db.Set<Row>().AsNoTracking().OrderBy(row => row.Id));
        Assert.Equal([Full, Sparse], connection.Query<Row>(database.Sql("""select * from "Row" order by "Id" """)));
        Assert.Equal(2, db.Set<Row>().Count(row => row.User == Full.User && row.Blob == Full.Blob && row.Team == Full.Team));

        var matchAll = database.Sql($"""select "Id" from "Row" where {string.Join(" and ", Columns.Select(column => $"\"{column}\" = @{column}"))}""");
        var dynamicParameters = new DynamicParameters();
        Array.ForEach(Columns, column => dynamicParameters.Add(column, typeof(Row).GetProperty(column)!.GetValue(Full)));
        Assert.Equal(Full.Id, connection.QuerySingle<OrderId>(matchAll, Full));
        Assert.Equal(Full.Id, connection.ExecuteScalar<OrderId>(matchAll, dynamicParameters));
        Assert.Equal([Full.MaybeLocal, null], connection.Query<LocalId?>(database.Sql("""select "MaybeLocal" from "Row" order by "Id" """)));
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Lists_of_every_storage_form_select_rows(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = Create(database, Full, Sparse);
        using var connection = database.Open();
        int Count(string column, Array ids) =>
            connection.ExecuteScalar<int>(database.Sql($"""select count(*) from "Row" where "{column}" {(engine == Engine.PostgreSql ? "= any(@ids)" : "in @ids")}"""), new { ids });

        Assert.Equal(1, Count("Id", new[] { Full.Id, new(99) }.ToStoredValues()));
        Assert.Equal(0, Count("Id", Array.Empty<OrderId>().ToStoredValues()));
        Assert.Equal(2, Count("Shelf", new[] { Full.Shelf }.ToStoredValues()));
        Assert.Equal(2, Count("Customer", new[] { Full.Customer, new(99) }.ToStoredValues()));
        Assert.Equal(2, Count("User", new[] { Full.User, UserId.New() }.ToStoredValues()));
        Assert.Equal(2, Count("Blob", new[] { Full.Blob, BlobId.New() }.ToStoredValues()));
        Assert.Equal(2, Count("Sku", new[] { Full.Sku }.ToStoredValues()));
    }

    [SkippableFact]
    public void PostgreSql_takes_and_returns_arrays_of_ids_as_they_are()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        using var connection = database.Open();

        var read = connection.QuerySingle<Arrays>(
            "select @orders as orders, @customers as customers, cast(@none as bigint[]) as none",
            new { orders = new OrderId[] { new(1), new(2) }, customers = new List<CustomerId> { new(3) }, none = (OrderId[]?)null });

        Assert.Equal([new(1), new(2)], read.Orders);
        Assert.Equal([new(3)], read.Customers);
        Assert.Null(read.None);
    }

    [SkippableFact]
    public void PostgreSql_takes_a_list_however_it_is_declared()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        using var connection = database.Open();
        OrderId[] two = [new(1), new(3)];
        void Finds<TList>(TList ids)
            where TList : IEnumerable<OrderId>
        {
            Assert.Equal(two, connection.Query<OrderId>("select n from generate_series(1, 4) n where n = any(@ids)", new { ids }));
            Assert.Equal(two, connection.QuerySingle<Holding<TList>>("select @ids as ids", new { ids }).Ids!);
        }

        Finds(two.Select(id => id));
        Finds<IReadOnlyList<OrderId>>(two);
        Finds<IReadOnlyCollection<OrderId>>(two);
        Finds<ICollection<OrderId>>(two);
        Finds<IList<OrderId>>(two);
        Finds(two.ToHashSet());
        Finds<ISet<OrderId>>(two.ToHashSet());
        Finds<IReadOnlySet<OrderId>>(two.ToHashSet());
        Finds(System.Collections.Immutable.ImmutableArray.Create(two));
    }

    [Fact]
    public void A_number_in_a_text_column_is_read() => Assert.Equal(new LineId(-5), Read(typeof(LineId), "'-5'"));

    [Fact]
    public void A_list_that_Dapper_would_expand_names_the_cure()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute("create table orders (id integer); insert into orders values (1), (2), (3)");

        // begin-snippet: dapper-list
        OrderId[] ids = [new(1), new(3)];
        var found = connection.Query<OrderId>("select id from orders where id in @ids", new { ids = ids.ToStoredValues() });
        // end-snippet

        Assert.Equal(ids, found);
        Assert.Contains("Pass ids.ToStoredValues() instead", Assert.Throws<NotSupportedException>(() => connection.Query("select 1 where 1 in @ids", new { ids })).Message);
    }

    [Fact]
    public void A_composite_is_passed_and_read_as_its_parts()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        var id = new StockId(new(7), new("tea"));

        Assert.Equal(id, connection.QuerySingle<StockId>("select @Shelf as Shelf, @Sku as Sku", id));
    }

    [Fact]
    public void Hooks_do_not_run_on_rows()
    {
        Assert.Equal("nl", ((CountryCode)Read(typeof(CountryCode), "'nl'")).Value);
        Assert.Equal(3, ((EvenId)Read(typeof(EvenId), "3")).Value);
    }

    [SkippableFact]
    public void Decimal_and_unsigned_columns_are_read_when_they_fit()
    {
        using var database = new TestDatabase(Engine.MariaDb);
        using var connection = database.Open();

        Assert.Equal(new LineId(7), connection.ExecuteScalar<LineId>("select last_insert_id(7)"));
        Assert.Equal(new RowId(7), connection.ExecuteScalar<RowId>("select 7.0"));
        Assert.Contains("7.5, which does not fit", Assert.Throws<DataException>(() => connection.ExecuteScalar<RowId>("select 7.5")).Message);
        Assert.Contains("does not fit", Assert.Throws<DataException>(() => connection.ExecuteScalar<RowId>("select 9223372036854775808")).Message);
    }

    [Theory]
    [InlineData(typeof(OrderId), "null", "Read it as OrderId?")]
    [InlineData(typeof(OrderId), "'OD42'", "OrderId is stored as Int64 (Storage.Native), but found the type String")]
    [InlineData(typeof(OrderId), "9223372036854775807 + 1", "found the type Double")]
    [InlineData(typeof(LineId), "'05'", "found the type String")]
    [InlineData(typeof(ShelfId), "-32769", "-32769, which does not fit")]
    [InlineData(typeof(CustomerId), "'cu7'", "would miss")]
    [InlineData(typeof(CustomerId), "'OD00007'", "expected the prefix CU")]
    [InlineData(typeof(UserId), "'nonsense'", "found the text \"nonsense\"")]
    [InlineData(typeof(UserId), "zeroblob(16)", "found the type Byte[]")]
    [InlineData(typeof(BlobId), "zeroblob(15)", "15 bytes")]
    public void A_bad_row_is_a_DataException_with_its_cause(Type type, string sql, string cause) =>
        Assert.Contains(cause, Assert.Throws<DataException>(() => Read(type, sql)).Message);

    [Fact]
    public void A_private_id_is_registered_by_name_and_the_users_own_handler_is_kept()
    {
        SqlMapper.AddTypeHandler(new DoublingHandler());

        DapperStrongIds.Register<HandledId>();
        DapperStrongIds.Register<PrivateId>();

        Assert.Equal(new HandledId(10), Read(typeof(HandledId), "5"));
        Assert.Equal(new PrivateId(5), Read(typeof(PrivateId), "'P5'"));
    }

    private static object Read(Type type, string sql)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        return connection.QuerySingle(type, $"select {sql}");
    }

    private static Rows Create(TestDatabase database, params Row[] rows)
    {
        var db = new Rows(database.Options().UseStrongIds().Options);
        db.Database.EnsureCreated();
        db.AddRange(rows);
        db.SaveChanges();
        return db;
    }

    [StrongId(Kind.Sequence, Prefix = "P", Storage = Storage.Text)]
    private readonly partial struct PrivateId;

    [StrongId(Kind.Identity)]
    private readonly partial struct HandledId;

    private sealed record Row(
        OrderId Id, LineId Line, ShelfId Shelf, CustomerId Customer, UserId User, BlobId Blob, TeamId Team, MessageId Message, Sku Sku, LocalId? MaybeLocal, BlobId? MaybeBlob);

    private sealed class Holding<TList>
    {
        public TList? Ids { get; set; }
    }

    private sealed class Arrays
    {
        public OrderId[] Orders { get; set; } = [];

        public List<CustomerId> Customers { get; set; } = [];

        public OrderId[]? None { get; set; }
    }

    private sealed class Rows(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Row>();
    }

    private sealed class DoublingHandler : SqlMapper.TypeHandler<HandledId>
    {
        public override HandledId Parse(object value) => new((long)value * 2);

        public override void SetValue(IDbDataParameter parameter, HandledId value) => parameter.Value = value.Value / 2;
    }
}
