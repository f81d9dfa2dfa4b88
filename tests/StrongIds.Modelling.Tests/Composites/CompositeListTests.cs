using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using StrongIds.Modelling.Tests.Queries;

namespace StrongIds.Modelling.Tests.Composites;

public sealed partial class CompositeListTests(CompositeListTests.Rows stores) : IClassFixture<CompositeListTests.Rows>
{
    private const int RowCount = 2000;

    private static readonly CellId[] Fixed = [.. Enumerable.Range(1000, 20_000).Select(CellOf)];

    private enum Shade : byte
    {
        Dark,
        Light,
    }

    [SkippableTheory, MemberData(nameof(Engines.MainAndSqlServer), MemberType = typeof(Engines))]
    public void A_hundred_thousand_ids_are_found_left_out_and_deleted(Engine engine)
    {
        using var db = stores.Open(engine);
        var ids = Enumerable.Range(500, 100_000).Select(CellOf).ToList();
        var cells = db.Set<Cell>();

        Assert.Equal(1500, cells.Count(cell => ids.Contains(cell.Id)));
        Assert.Equal(500, cells.Count(cell => !ids.Contains(cell.Id)));
        Assert.Equal(1000, cells.Count(cell => Fixed.Contains(cell.Id)));
        Assert.Equal(1500, cells.Where(cell => ids.Contains(cell.Id)).ExecuteDelete());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void The_sql_does_not_change_with_the_list_and_searches_the_keys_index(Engine engine)
    {
        using var db = stores.Open(engine);
        DbCommand Command(params CellId[] ids) => db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).CreateDbCommand();
        using var none = Command();
        using var few = Command(CellOf(1), CellOf(20), CellOf(300));

        Assert.Equal(none.CommandText, few.CommandText);
        few.CommandText = engine switch
        {
            Engine.Sqlite => "EXPLAIN QUERY PLAN ",
            Engine.PostgreSql => "SET LOCAL enable_seqscan = off; EXPLAIN ", // The table is too small to be worth its index.
            _ => "EXPLAIN FORMAT=TRADITIONAL ",
        } + few.CommandText;
        using var reader = few.ExecuteReader();
        var steps = reader.Cast<System.Data.IDataRecord>()
            .Select(step => string.Join(' ', Enumerable.Range(0, step.FieldCount).Select(step.GetValue)));
        Assert.Matches(@"\(Sheet=\? AND Name=\?\)|Index Cond: .*Sheet.*Name|eq_ref PRIMARY PRIMARY", string.Join('\n', steps));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Every_type_of_part_is_sent_as_its_column_holds_it(Engine engine)
    {
        using var db = stores.Open(engine);

        AssertFinds(db, row => new Times(row.Day, row.Time, row.Span, row.At, row.Offset));
        AssertFinds(db, row => new Numbers(row.Tiny, row.Huge, row.Shade, row.Named));
        AssertFinds(db, row => new Codes(row.Guid, row.Text, row.Binary, row.Words));
    }

    [SkippableTheory, MemberData(nameof(Engines.MainAndSqlServer), MemberType = typeof(Engines))]
    public void A_part_that_its_column_cannot_hold_matches_no_row(Engine engine)
    {
        using var db = stores.Open(engine);
        CellId[] ids = [new(new(1), "c10     x"), new(new(1), "c10'\"\\"), new(new(1), "c11")];

        Assert.Equal(["c11"], db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).Select(cell => cell.Name));
    }

    [SkippableTheory, InlineData(Engine.MariaDb), InlineData(Engine.MySql)]
    public async Task A_column_keeps_its_own_collation_and_character_set(Engine engine)
    {
        using var store = new Store(engine, model => model.Entity<Cell>().Property(cell => cell.Name).UseCollation("latin1_bin"));
        await store.SaveAsync(
            new Cell { Sheet = new(1), Name = "é" }, new Cell { Sheet = new(1), Name = "?" }, new Cell { Sheet = new(1), Name = "a" });
        using var db = store.Open();
        CellId[] ids = [new(new(1), "é"), new(new(1), "猫"), new(new(1), "A")];

        Assert.Equal(["é"], db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).Select(cell => cell.Name));
    }

    // A connection string that is set later, as for a tenant, leaves the provider's mapping at its default format.
    [SkippableTheory]
    [InlineData(Engine.MariaDb, "GuidFormat=Char32", false), InlineData(Engine.MySql, "Guid Format=char32", true)]
    [InlineData(Engine.MariaDb, "GuidFormat=TimeSwapBinary16", false), InlineData(Engine.MySql, "OldGuids=true", false)]
    [InlineData(Engine.MySql, "GuidFormat=Binary16", false), InlineData(Engine.MariaDb, "GuidFormat=Binary16", true)]
    public async Task The_drivers_form_of_a_guid_loses_no_row_and_changes_no_binary_id(
        Engine engine, string settings, bool isSetLater)
    {
        using var store = new Store(engine, Rows.Map, settings: settings);
        Guid[] guids = [new("01020304-0506-0708-090a-0b0c0d0e0f10"), Twins.TraceOf(9)];
        await store.SaveAsync([.. guids.Select(guid => new Parts { Guid = guid, Binary = new(guid) })]);
        using var db = isSetLater ? new(store.Database.Options().UseStrongIds(), Rows.Map) : store.Open();
        db.Database.SetConnectionString($"{store.Database.ConnectionString};{settings}");
        List<Codes> keep = [new(guids[0], default, new(guids[0]), "")];
        var rows = db.Set<Parts>().AsNoTracking();
        var others = rows.Where(row => !keep.Contains(new(row.Guid, row.Text, row.Binary, row.Words)));

        Assert.True(isSetLater || others.ToQueryString().Contains("JSON_TABLE", StringComparison.Ordinal));
        Assert.Equal(1, others.ExecuteDelete());
        Assert.Equal(guids[0], rows.Single().Binary.Value);
        Assert.Equal(guids[0], db.Set<Parts>().FromSqlRaw("SELECT * FROM Parts").ToList().Single().Binary.Value);
        Assert.Equal(guids[0], db.Database.SqlQuery<BinaryId>($"SELECT `Binary` Value FROM Parts").Single().Value);
        Assert.Equal([$"{guids[0]:N}"], store.Database.Query<string>("SELECT LOWER(HEX(`Binary`)) FROM Parts"));
    }

    [SkippableFact]
    public async Task Binary_ids_are_read_when_a_retrying_strategy_buffers_the_rows()
    {
        const string Settings = "GuidFormat=Binary16";
        using var store = new Store(Engine.MariaDb, Rows.Map, settings: Settings);
        var ids = Enumerable.Range(1, 3).Select(number => new BinaryId(Twins.TraceOf(number))).ToList();
        await store.SaveAsync([.. ids.Select(id => new Parts { Binary = id })]);
        var options = store.Database.UnsharedOptions(Settings)
            .UseMySql(new MariaDbServerVersion(new Version(10, 11)), server => server.EnableRetryOnFailure());
        using var db = new ModelContext(options.UseStrongIds(), Rows.Map);

        Assert.Equal(ids, db.Set<Parts>().OrderBy(row => row.Id).AsEnumerable().Select(row => row.Binary));
    }

    [Fact]
    public void Sql_server_gets_any_list_as_one_parameter_in_sql_that_parses()
    {
        using var db = Unconnected(options => options.UseSqlServer("Data Source=unused"));
        var ids = Enumerable.Range(0, 1100).Select(number => CellOf(number * 10)).ToList();
        var (cells, rows) = (db.Set<Cell>(), db.Set<Parts>());
        var at = new DateTime(2026, 3, 4, 13, 0, 0, 250);
        Times[] times = [new(new(2026, 3, 4), new(13, 0), TimeSpan.FromHours(-1), at, new(at, TimeSpan.Zero))];
        Numbers[] numbers = [new(1, ulong.MaxValue, Shade.Light, Shade.Dark)];
        Codes[] codes = [new(Twins.TraceOf(1), new(2), new(Twins.TraceOf(1)), "'é")];
        IQueryable[] queries =
        [
            cells.Where(cell => ids.Contains(cell.Id)),
            cells.Where(cell => !ids.Contains(cell.Id) || cell.Number == 1),
            cells.Select(cell => ids.Contains(cell.Id)),
            cells.OrderBy(cell => !ids.Contains(cell.Id)),
            rows.Where(row => times.Contains(new(row.Day, row.Time, row.Span, row.At, row.Offset))),
            rows.Where(row => numbers.Contains(new(row.Tiny, row.Huge, row.Shade, row.Named))),
            rows.Where(row => codes.Contains(new(row.Guid, row.Text, row.Binary, row.Words))),
        ];

        var sent = Array.ConvertAll(queries, query =>
        {
            using var command = query.CreateDbCommand();
            new TSql130Parser(true).Parse(new StringReader(command.CommandText), out var errors);
            Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message}\n{command.CommandText}");
            return (Sql: command.CommandText, Json: Assert.Single(command.Parameters.Cast<DbParameter>()).Value);
        });

        Assert.EndsWith(
            "WHERE EXISTS (SELECT 1 FROM OPENJSON(@ids_list0_0, '$') WITH (c0 bigint '$[0]', c1 nvarchar(max) '$[1]') "
            + "AS listed WHERE (DATALENGTH(listed.c1) <= 8000) AND listed.c0 = ([c].[Sheet]) "
            + "AND CAST(CAST(listed.c1 AS varbinary(8000)) AS nvarchar(4000)) = ([c].[Name]))",
            sent[0].Sql);
        Assert.Contains("NOT (EXISTS (", sent[1].Sql);
        Assert.Equal(
            """[["2026-03-04","13:00:00",null,"2026-03-04T13:00:00.2500000","""
            + """ "2026-03-04T13:00:00.2500000\u002B00:00"]]""".TrimStart(),
            sent[4].Json);
        Assert.Equal("""[[1,18446744073709551615,1,"Dark"]]""", sent[5].Json);
        Assert.Contains("AS varchar(8000)) = ([p].[Text])", sent[6].Sql);
    }

    [Theory, InlineData(Engine.SqlServer), InlineData(Engine.Oracle)]
    public void Oracle_and_a_sql_server_without_json_get_a_parameter_for_each_part(Engine engine)
    {
        using var db = Unconnected(options => engine == Engine.Oracle
            ? options.UseEngine(engine, "Data Source=unused")
            : options.UseSqlServer("Data Source=unused", server => server.UseCompatibilityLevel(120)));
        CellId[] ids = [CellOf(10), CellOf(11), CellOf(20)];

        Assert.Matches(
            @"Sheet. = \S+ AND .*Name. IN \(\S+, \S+\)\)+ OR .*Sheet",
            db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).ToQueryString());
    }

    private static ModelContext Unconnected(Func<DbContextOptionsBuilder, DbContextOptionsBuilder> provider) =>
        new(provider(new()).UseStrongIds(), Rows.Map);

    private static CellId CellOf(int number) => new(new OrderId(number / 10), $"c{number}");

    private static void AssertFinds<TId>(DbContext db, Expression<Func<Parts, TId>> id)
    {
        var ids = db.Set<Parts>().Where(row => row.Id != 2).AsEnumerable().Select(id.Compile()).ToList();
        var found = db.Set<Parts>().Select(id).Where(one => ids.Contains(one));

        Assert.DoesNotContain(" OR ", found.ToQueryString());
        Assert.Equal(ids.Order(), found.AsEnumerable().Order());
    }

    [StrongId(Kind.Composite)]
    private readonly partial record struct CellId(OrderId Sheet, string Name);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Times(DateOnly Day, TimeOnly Time, TimeSpan Span, DateTime At, DateTimeOffset Offset);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Numbers(byte Tiny, ulong Huge, Shade Shade, Shade Named);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Codes(Guid Guid, TextId Text, BinaryId Binary, string Words);

    [StrongId<Guid>(Kind.Assigned, Storage = Storage.Binary)]
    private readonly partial struct BinaryId;

    public sealed class Rows : EngineStores
    {
        public static void Map(ModelBuilder model)
        {
            model.Entity<Cell>().Property(cell => cell.Name).HasMaxLength(8);
            model.Entity<Parts>().Property(row => row.Named).HasConversion<string>().HasMaxLength(10);
            model.Entity<Parts>().Property(row => row.Words).HasMaxLength(20);
        }

        protected override void Model(ModelBuilder model) => Map(model);

        protected override void Seed(DbContext db)
        {
            db.AddRange(Enumerable.Range(0, RowCount).Select(CellOf).Select(id => new Cell { Sheet = id.Sheet, Name = id.Name }).Skip(10));
            db.AddRange(Enumerable.Range(0, 10).Select(number => new Cell { Sheet = new(1), Name = $"d{number}" }));
            db.AddRange(Enumerable.Range(0, 4).Select(number =>
            {
                var at = new DateTime(2026, 3, 4 + number, 13, 0, 0, DateTimeKind.Utc).AddMilliseconds(250 * number);
                return new Parts
                {
                    Day = DateOnly.FromDateTime(at),
                    Time = TimeOnly.FromDateTime(at),
                    At = at,
                    Offset = at,
                    Span = TimeSpan.FromMilliseconds(45_000_250L * (number - 1) * number * (number == 2 ? -1 : 1)),
                    Tiny = (byte)(250 + number),
                    Huge = ulong.MaxValue - (ulong)number,
                    Shade = (Shade)(number % 2),
                    Named = Shade.Light,
                    Guid = Twins.TraceOf(number + 7),
                    Text = new(number),
                    Binary = new(Twins.TraceOf(number)),
                    Words = $"'\"\\é猫🐈$0\\1\\u00e9{number}",
                };
            }));
        }
    }

    private sealed class Cell
    {
        public OrderId Sheet { get; set; }

        public string Name { get; set; } = "";

        public CellId Id => new(Sheet, Name);

        public int Number { get; set; }
    }

    private sealed class Parts
    {
        public int Id { get; set; }

        public DateOnly Day { get; set; }

        public TimeOnly Time { get; set; }

        public TimeSpan Span { get; set; }

        public DateTime At { get; set; }

        public DateTimeOffset Offset { get; set; }

        public byte Tiny { get; set; }

        public ulong Huge { get; set; }

        public Shade Shade { get; set; }

        public Shade Named { get; set; }

        public Guid Guid { get; set; }

        public TextId Text { get; set; }

        public BinaryId Binary { get; set; }

        public string Words { get; set; } = "";
    }
}
