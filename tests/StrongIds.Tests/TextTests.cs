using System.Globalization;
using System.Text;
using CsCheck;
using StrongIds.CompilerServices;

namespace StrongIds.Tests;

public class TextTests
{
    private const string Uuid = "017f22e2-79b0-7cc3-98c4-dc0c0c07398f";

    [Fact]
    public void Text_is_read_and_written_as_the_manual_shows()
    {
        // begin-snippet: parse-and-format
        var id = OrderId.Parse(" od042 ");
        var text = $"Order {id}";                        // Order OD42
        var isOrder = OrderId.TryParse("CU42", out _);   // false
        // end-snippet

        Assert.Equal(("Order OD42", false), (text, isOrder));
    }

    [Theory]
    [InlineData("OD42")]
    [InlineData("od42")]
    [InlineData(" OD42 ")]
    [InlineData("\u00A0OD42\u202F")]
    [InlineData("\uFEFFOD42\r\n")]
    [InlineData("OD0042")]
    public void An_id_is_read_as_people_type_it(string text)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        var read = new OrderId[6];

        Assert.True(OrderId.TryParse(text, out read[0]) && OrderId.TryParse(text.AsSpan(), out read[1]) && OrderId.TryParse(utf8, out read[2]));
        Assert.True(OrderId.TryParse(text, null, out read[3]) && OrderId.TryParse(text.AsSpan(), null, out read[4]) && OrderId.TryParse(utf8, null, out read[5]));
        Assert.All([.. read, OrderId.Parse(text), OrderId.Parse(text.AsSpan()), OrderId.Parse(utf8)], id => Assert.Equal(42, id.Value));
    }

    [Theory]
    [InlineData("CU42", "expected the prefix OD")]
    [InlineData("42", "expected the prefix OD")]
    [InlineData("OD-42", "minus sign")]
    [InlineData("OD+42", "sign")]
    [InlineData("OD4 2", "space")]
    [InlineData("OD4.2", "decimal point")]
    [InlineData("OD1e3", "not a digit")]
    [InlineData("OD٤٢", "not a digit")]
    [InlineData("OD42\0", "not a digit")]
    [InlineData("OD", "nothing follows the prefix")]
    [InlineData("", "empty")]
    [InlineData(" ", "empty")]
    [InlineData("OD9223372036854775808", "out of range")]
    [InlineData("OD18446744073709551658", "out of range")]
    public void Anything_else_is_refused_with_its_cause(string text, string cause) => Contract.Refuses<OrderId>(text, cause);

    [Fact]
    public void Each_value_type_has_its_own_range()
    {
        Contract.Refuses<ShortId>("32768", "out of range");
        Contract.Refuses<IntId>("-2147483649", "out of range");
        Contract.RoundTrips(new ShortId(short.MinValue));
        Contract.RoundTrips(new PlainId(long.MinValue));
        Contract.RoundTrips(new OrderId(long.MaxValue));
    }

    [Fact]
    public void Null_is_refused()
    {
        Assert.False(OrderId.TryParse((string?)null, out _));
        Assert.Throws<ArgumentNullException>(() => OrderId.Parse((string)null!));
    }

    [Fact]
    public void A_message_quotes_little_and_escapes_control_characters()
    {
        var message = Assert.Throws<FormatException>(() => OrderId.Parse("\u001B[2J\n" + new string('x', 100_000))).Message;

        Assert.Equal($"\"\\u001B[2J\\u000A{new string('x', 59)}\"... is not a valid OrderId: it is too long.", message);
    }

    [Fact]
    public void Digits_pad_a_number_that_can_grow_past_them() => Assert.Equal(("00042", "1234567"), (new PaddedId(42).ToString(), new PaddedId(1234567).ToString()));

    [Fact]
    public void Culture_and_format_strings_are_ignored()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = culture;
        var id = new PlainId(-1234);

#pragma warning disable STRID024 // This is what it warns of.
        Assert.All([id.ToString(), id.ToString("N2", culture), $"{id:X8}"], text => Assert.Equal("-1234", text));
#pragma warning restore STRID024
        Assert.Equal(id, PlainId.Parse("-1234", culture));
    }

    [Fact]
    public void A_dated_value_is_the_date_digits_and_then_the_count()
    {
        Assert.Equal("INV-2026-000001", new InvoiceNumber(2026000001).ToString());
        Assert.Equal(2026000001, InvoiceNumber.Parse("inv-2026-1").Value);
        Assert.Equal("1301000001", MonthlyId.Parse("1301000001").ToString());
        Assert.Equal(29022024007, DailyId.Parse("T29.02.2024/007").Value);
    }

    [Fact]
    public void An_impossible_date_or_count_does_not_parse()
    {
        Contract.Refuses<MonthlyId>("1313000001", "date is impossible");
        Contract.Refuses<MonthlyId>("1300000001", "date is impossible");
        Contract.Refuses<DailyId>("T29.02.2026/001", "date is impossible");
        Contract.Refuses<DailyId>("T31.04.2026/001", "date is impossible");
        Contract.Refuses<InvoiceNumber>("INV-0000-000001", "date is impossible");
        Contract.Refuses<InvoiceNumber>("INV-2026-1000000", "out of range");
        Contract.Refuses<MonthlyId>("130100001", "6 digits");
    }

    [Theory]
    [InlineData("017F22E2-79B0-7CC3-98C4-DC0C0C07398F")]
    [InlineData("017f22e279b07cc398c4dc0c0c07398f")]
    [InlineData(" {" + Uuid + "} ")]
    public void A_uuid_is_read_in_either_case_with_or_without_dashes_or_braces(string text) => Assert.Equal(Uuid, ExternalId.Parse(text).ToString());

    [Fact]
    public void A_string_id_keeps_the_case_of_its_value_but_not_of_its_prefix()
    {
        Assert.Equal("Größe \"\\xL", SizeCode.Parse("grÖße \"\\xL").ToString());
        Contract.Refuses<SizeCode>("Größe \"\\123456789", "at most 8");
        Contract.Refuses<Slug>(new string('a', 257), "at most 256");
        Assert.False(Slug.TryParse([0xC3, 0x28], out _));
    }

    [Fact]
    public void Stored_text_must_be_canonical()
    {
        Assert.Equal(new OrderId(42), StoredId.FromText<OrderId, long>("OD42"));
        Assert.Throws<FormatException>(() => StoredId.FromText<OrderId, long>("od42"));
    }

    [Fact]
    public void Every_id_round_trips()
    {
        Gen.Long.ForAll(value => Contract.RoundTrips(new PlainId(value)));
        Gen.Long[0, long.MaxValue].ForAll(value => Contract.RoundTrips(new OrderId(value)));
        Gen.Int.ForAll(value => Contract.RoundTrips(new PaddedId(value)));
        Gen.Short.ForAll(value => Contract.RoundTrips(new ShortId(value)));
        Gen.Guid.ForAll(value => Contract.RoundTrips(new ExternalId(value)));
        Gen.Guid.ForAll(value => Contract.RoundTrips(new UserId(value)));
        Gen.Select(Gen.DateOnly, Gen.Int[0, 999], (day, count) => DailyId.Parse(string.Create(CultureInfo.InvariantCulture, $"T{day:dd.MM.yyyy}/{count}"))).ForAll(Contract.RoundTrips);
        Gen.String[Gen.Char, 1, 256].Where(value => Slug.TryFrom(value, out _)).ForAll(value => Contract.RoundTrips(new Slug(value)));
        Gen.String[Gen.Char, 1, 8].Where(value => SizeCode.TryFrom(value, out _)).ForAll(value => Contract.RoundTrips(new SizeCode(value)));
    }

    [Fact]
    public void Damaged_text_never_throws()
    {
        Contract.SurvivesDamage<OrderId>("OD42", "od9223372036854775807");
        Contract.SurvivesDamage<ShortId>("-32768", "0");
        Contract.SurvivesDamage<DailyId>("T29.02.2024/007", "T00.00.0000/000");
        Contract.SurvivesDamage<MonthlyId>("1301000001");
        Contract.SurvivesDamage<UserId>(Uuid, $"{{{Uuid}}}", "017f22e279b07cc398c4dc0c0c07398f");
        Contract.SurvivesDamage<SizeCode>("Größe \"\\XL");
        Contract.SurvivesDamage<Sku>("ab1");
    }
}
