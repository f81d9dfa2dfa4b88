using System.ComponentModel;
using System.Text.Json;
using CsCheck;
using StrongIds.CompilerServices;

namespace StrongIds.Tests;

public class ValueTests
{
    [Fact]
    public void An_id_is_made_from_its_value_and_gives_it_back_only_when_asked()
    {
        Assert.True(OrderId.TryFrom(42, out var tried));
        Assert.All([new OrderId(42), OrderId.From(42), (OrderId)42, tried, Make<OrderId, long>(42)], id => Assert.Equal((42, 42), (id.Value, (long)id)));
        Assert.DoesNotContain(typeof(OrderId).GetMethods(), method => method.Name == "op_Implicit");
    }

    [Fact]
    public void The_default_is_empty_and_safe_to_compare_hash_print_and_serialize()
    {
        IsSafeWhenEmpty<OrderId>("OD0");
        IsSafeWhenEmpty<IntId>("0");
        IsSafeWhenEmpty<InvoiceNumber>("INV-0000-000000");
        IsSafeWhenEmpty<UserId>(Guid.Empty.ToString());
        IsSafeWhenEmpty<Slug>("");
        IsSafeWhenEmpty<SizeCode>("");
        Assert.False(new OrderId(1).IsEmpty || new Slug("a").IsEmpty || UserId.New().IsEmpty);
    }

    [Fact]
    public void A_string_id_is_never_null()
    {
        Assert.Equal("", default(Slug).Value);
        Contract.Orders(default, new Slug(""), 0);
        Assert.False(Slug.TryFrom(null, out _));
        Assert.Contains("Slug.Empty", Assert.Throws<ArgumentNullException>(() => new Slug(null!)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_that_the_text_could_not_carry_is_refused()
    {
        Assert.Contains("OrderId: it cannot be negative", Assert.Throws<ArgumentException>(() => new OrderId(-1)).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => new MessageId(-1));
        Assert.Throws<ArgumentException>(() => (MonthlyId)1313000001);
        Assert.Throws<ArgumentException>(() => SizeCode.From("123456789"));
        Assert.False(Slug.TryFrom(" a", out _));
        Assert.Equal(-1, new PlainId(-1).Value);
    }

    [Fact]
    public void Ids_are_equal_and_ordered_as_their_values_are()
    {
        var numbers = Gen.OneOf(Gen.Short[-2, 2], Gen.Short);
        Gen.Select(numbers, numbers).ForAll(pair =>
        {
            var (a, b) = pair;
            Contract.Orders(new PlainId(a), new PlainId(b), a - b);
            Contract.Orders(new IntId(a), new IntId(b), a - b);
            Contract.Orders(new ShortId(a), new ShortId(b), a - b);
        });
        var words = Gen.String[Gen.Char["aABé"], 0, 2];
        Gen.Select(words, words).ForAll(pair => Contract.Orders(new Slug(pair.Item1), new Slug(pair.Item2), string.CompareOrdinal(pair.Item1, pair.Item2)));
        Gen.Select(Gen.Guid, Gen.Guid).ForAll(pair =>
        {
            var (a, b) = pair;
            Contract.Orders(new ExternalId(a), new ExternalId(b), string.CompareOrdinal(a.ToString(), b.ToString()));
            Contract.Orders(new RowId(a), new RowId(b), new System.Data.SqlTypes.SqlGuid(a).CompareTo(new(b)));
        });
    }

    [Fact]
    public void An_id_is_never_equal_or_comparable_to_another_type()
    {
        object sameNumber = new PlainId(1);
        IComparable id = new OrderId(1);

        Assert.False(id.Equals(sameNumber) || id.Equals(1L) || id.Equals(null));
        Assert.Equal(1, id.CompareTo(null));
        Assert.Throws<ArgumentException>(() => id.CompareTo(sameNumber));
    }

    [Fact]
    public void Time_based_ids_show_their_time_and_node()
    {
        Assert.Equal(new DateTimeOffset(2022, 2, 22, 19, 22, 22, TimeSpan.Zero), UserId.Parse("017F22E2-79B0-7CC3-98C4-DC0C0C07398F").Timestamp);
        var message = new MessageId((1000L << 22) | (5 << 12) | 9);
        Assert.Equal((new DateTimeOffset(2015, 1, 1, 0, 0, 1, TimeSpan.Zero), 5), (message.Timestamp, message.Node));
    }

    [Fact]
    public void Hooks_run_on_construction_parsing_and_deserializing()
    {
        Assert.True(Sku.TryFrom(" ab1", out var tried));
        Assert.All([new Sku("ab1"), tried, Sku.Parse("ab1"), Sku.Parse("ab1"u8), JsonSerializer.Deserialize<Sku>("\"ab1\"")], sku => Assert.Equal("AB1", sku.Value));

        Assert.Contains("it must be positive", Assert.Throws<ArgumentException>(() => new PositiveId(0)).Message, StringComparison.Ordinal);
        Assert.False(PositiveId.TryFrom(-1, out _));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<PositiveId>("-1"));
        Contract.Refuses<Sku>("a-b", "only letters and digits");
    }

    [Fact]
    public void Hooks_do_not_run_on_what_was_stored() => Assert.Equal(-5, StoredId.FromValue<PositiveId, int>(-5).Value);

    [Fact]
    public void A_static_field_of_the_id_can_use_its_hooks() => Assert.Equal("SHIP", Sku.Shipping.ToString());

    [Fact]
    public void The_type_converter_also_converts_the_value()
    {
        var converter = TypeDescriptor.GetConverter(typeof(OrderId));

        Assert.Equal(new OrderId(7), converter.ConvertFrom(7L));
        Assert.Equal(7L, converter.ConvertTo(new OrderId(7), typeof(long)));
        Assert.Throws<FormatException>(() => converter.ConvertFrom("7"));
    }

    private static TId Make<TId, TValue>(TValue value)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull => TId.From(value);

    private static void IsSafeWhenEmpty<TId>(string text)
        where TId : struct, IStrongId<TId>
    {
        Assert.True(default(TId).IsEmpty);
        Contract.Orders(default, TId.Empty, 0);
        Assert.Equal(text, TId.Empty.ToString());
        Assert.Equal(TId.Empty, JsonSerializer.Deserialize<TId>(JsonSerializer.Serialize(TId.Empty)));
    }
}
