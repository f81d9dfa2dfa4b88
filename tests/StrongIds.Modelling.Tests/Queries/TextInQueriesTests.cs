using System.Linq.Expressions;

namespace StrongIds.Modelling.Tests.Queries;

/// <summary>Where an ID has no primitive twin, the database must agree with C# or refuse.</summary>
public sealed partial class TextInQueriesTests
{
    private static readonly long[] Numbers = [2, 9, 10, 42, 100, 12345];

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task ToString_in_a_filter_is_the_real_text(Engine engine)
    {
        using var store = await SeedAsync(engine);
        using var db = store.Open();

        foreach (var row in db.Set<Row>().ToList())
        {
            string[] texts = [row.Order.ToString(), row.Id.ToString(), row.Padded.ToString(), row.Signed.ToString(), row.Dated.ToString(), row.Code.ToString(), $"#{row.Order}"];
            var (order, text, padded, signed, dated, code, joined) = (texts[0], texts[1], texts[2], texts[3], texts[4], texts[5], texts[6]);
            Assert.Same(row, db.Set<Row>().Single(r => r.Order.ToString() == order && r.Id.ToString() == text && r.Padded.ToString() == padded
                && r.Signed.ToString() == signed && r.Dated.ToString() == dated && r.Code.ToString() == code && "#" + r.Order == joined));
        }

        AssertAgrees(db, r => r.Order.ToString().StartsWith("OD1"));
        AssertAgrees(db, r => r.Optional.ToString() == "");
        AssertAgrees(db, r => r.Optional + "!" == "OD10!");
        AssertAgrees(db, r => Convert.ToString(r.Order) == "OD42");
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_text_column_is_compared_and_ordered_by_its_number(Engine engine)
    {
        using var store = await SeedAsync(engine);
        using var db = store.Open();
        var ten = new TextId(10);
        List<TextId> some = [ten, new(9)];

        AssertAgrees(db, r => r.Id == ten);
        AssertAgrees(db, r => some.Contains(r.Id));
        AssertAgrees(db, r => r.Id < ten);
        AssertAgrees(db, r => r.Id >= new TextId(42));
        AssertAgrees(db, r => r.Id.CompareTo(ten) > 0);
        AssertAgrees(db, r => r.Id.Value > 9);
        AssertAgrees(db, r => (long)r.Id == 42);
        AssertAgrees(db, r => r.DatedText > new DatedTextId(26000010));
        Assert.Equal(Numbers, db.Set<Row>().OrderBy(r => r.Id).Select(r => r.Id.Value));
        Assert.Equal([100, 42], db.Set<Row>().Select(r => r.Id).Distinct().OrderByDescending(id => id).Skip(1).Take(2).AsEnumerable().Select(id => id.Value));
        Assert.Equal(12345, db.Set<Row>().Max(r => r.Id.Value));
    }

    [SkippableFact]
    public async Task A_row_value_comparison_orders_a_text_column_by_its_number()
    {
        using var store = await SeedAsync(Engine.PostgreSql);
        using var db = store.Open();
        var nine = new TextId(9);

        Assert.Equal(4, db.Set<Row>().Count(r => EF.Functions.GreaterThan(ValueTuple.Create(r.Id, r.Order), ValueTuple.Create(nine, new OrderId(9)))));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task What_cannot_be_translated_right_is_refused(Engine engine)
    {
        using var store = await SeedAsync(engine);
        using var db = store.Open();
        string Refusal(Expression<Func<Row, bool>> filter) => Assert.Throws<InvalidOperationException>(() => db.Set<Row>().Count(filter)).Message;

        Assert.Contains("TextId is stored as text", Assert.Throws<InvalidOperationException>(() => db.Set<Row>().Max(r => r.Id)).Message);
        Assert.Contains("stored as text with one stored as its value", Refusal(r => r.OrderAsText == r.Order));
        Assert.All(
            [
                Refusal(r => r.DatedText.Value > 1), Refusal(r => (long)r.DatedText > 1), Refusal(r => r.Id == (TextId)(r.Order.Value + 1)), Refusal(r => r.Trace.ToString() == "x"),
                Refusal(r => r.Doubled.Value == 4), Refusal(r => (long)r.Doubled == 4), Refusal(r => r.Doubled.ToString() == "OD2"), Refusal(r => r.Own.ToString() == "2"),
            ],
            message => Assert.Contains("could not be translated", message));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_final_projection_still_runs_on_the_client(Engine engine)
    {
        using var store = await SeedAsync(engine);
        using var db = store.Open();

        var first = db.Set<Row>().OrderBy(r => r.Order).Select(r => new { Doubled = (long)r.Doubled, Dated = r.DatedText.Value, Own = r.Own.ToString(), Absent = (long?)r.Optional }).First();

        Assert.Equal((2, 26000002, "own 2", null), (first.Doubled, first.Dated, first.Own, first.Absent));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task The_value_of_a_parameter_or_a_subquery_is_translated(Engine engine)
    {
        using var store = await SeedAsync(engine);
        using var db = store.Open();

        var compiled = EF.CompileQuery((DbContext context, OrderId order, TextId text) => context.Set<Row>().Count(r => r.Order.Value > order.Value && r.Order.Value < text.Value));

        Assert.Equal(2, compiled(db, new OrderId(9), new TextId(100)));
        Assert.Equal(1, db.Set<Row>().Count(r => r.Order.Value == db.Set<Row>().Max(other => other.Order).Value));
    }

    private static void AssertAgrees(DbContext db, Expression<Func<Row, bool>> filter)
    {
        var expected = db.Set<Row>().AsEnumerable().Where(filter.Compile()).Select(row => row.Id).Order().ToList();
        Assert.InRange(expected.Count, 1, Numbers.Length - 1);
        Assert.Equal(expected, db.Set<Row>().Where(filter).Select(row => row.Id).AsEnumerable().Order());
    }

    private static async Task<Store> SeedAsync(Engine engine)
    {
        var store = new Store(engine, model =>
        {
            model.Entity<Row>().Property(row => row.OrderAsText).HasConversion<string>();
            model.Entity<Row>().Property(row => row.Doubled).HasConversion(id => id.Value * 2, stored => new OrderId(stored / 2));
        });
        await store.SaveAsync([.. Numbers.Select(number => new Row
        {
            Id = new(number),
            Order = new(number),
            OrderAsText = new(number),
            Doubled = new(number),
            Optional = number >= 10 ? new(number) : null,
            Padded = new((int)number),
            Signed = new((short)(10 - number)),
            Dated = new(202603000000 + number),
            DatedText = new(26000000 + number),
            Code = new(number == 2 ? "" : $"c{number}"),
            Own = new(number),
        })]);
        return store;
    }

    [StrongId<int>(Kind.Assigned, Prefix = "P'%\\", Digits = 4)]
    private readonly partial struct PaddedId;

    [StrongId<short>(Kind.Assigned, Digits = 3)]
    private readonly partial struct SignedId;

    [StrongId(Kind.Table, Prefix = "INV-{yyyy}/{MM}-", Digits = 6)]
    private readonly partial struct DatedId;

    [StrongId(Kind.Table, Prefix = "D{yy}-", Digits = 6, Storage = Storage.Text)]
    private readonly partial struct DatedTextId;

    [StrongId<string>(Kind.Assigned, Prefix = "K-")]
    private readonly partial struct Code;

    [StrongId<long>(Kind.Assigned)]
    private readonly partial struct OwnTextId
    {
        public override string ToString() => $"own {Value}";
    }

    private sealed class Row
    {
        public TextId Id { get; set; }

        public OrderId Order { get; set; }

        public OrderId OrderAsText { get; set; }

        public OrderId Doubled { get; set; }

        public OrderId? Optional { get; set; }

        public PaddedId Padded { get; set; }

        public SignedId Signed { get; set; }

        public DatedId Dated { get; set; }

        public DatedTextId DatedText { get; set; }

        public Code Code { get; set; }

        public OwnTextId Own { get; set; }

        public TraceId Trace { get; set; }
    }
}
