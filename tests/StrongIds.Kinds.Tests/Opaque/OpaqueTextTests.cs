using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Xml;
using System.Xml.Serialization;
using CsCheck;
using StrongIds.CompilerServices;
using static StrongIds.Kinds.Tests.Text.Reading;

namespace StrongIds.Kinds.Tests.Opaque;

public class OpaqueTextTests : KeyedTests
{
    private const string Order42 = "ord_0bkpkrcx3egsx1d2yt8pnsfvc9";
    private const string Zeros = "00000000000000000000000000";

    // Each block is from `openssl enc -aes-128-ecb -nopad`, or its 192-bit or 256-bit twin.
    [Theory]
    [InlineData(16, 42, Order42)]
    [InlineData(24, 42, "ord_0w7e01vx2576jq8f2rfy7kxat0")]
    [InlineData(32, 42, "ord_1t1hgw851ereg3ya4ka4mn8ear")]
    [InlineData(16, 1, "ord_7h6qan1gv7wysvshf8xe444rbh")]
    [InlineData(16, -1, "ord_42h8sg7sxrbc7nrt4p7p3f5zzy")]
    [InlineData(16, long.MaxValue, "ord_7fjczz6zkqxtcmrze6v0ezmz19")]
    public void The_text_is_what_openssl_gives(int keyLength, long value, string text)
    {
        OpaqueIds.UseKeys(Key(keyLength));

        HasText(new OrderId(value), text);
    }

    [Fact]
    public void Every_value_type_is_written_as_64_bits_with_the_tag_of_its_prefix()
    {
        OpaqueIds.UseKeys(Key());

        HasText(new CustomerId(42), "cus_3r7r9qmf16ckcgkbg6c9kmyxfx");
        HasText(new BonusId(-2), "bon-é_2wxxesfa1dbgn78mhydsh2pwpt");
        HasText(new BigId(ulong.MaxValue), "big_3y91ezwejdtpazc9r1eq561wnh");
        Assert.Equal(new LedgerId(42), LedgerId.Parse(new LedgerId(42.0m).ToString()));
        Assert.False(LedgerId.TryFrom(long.MaxValue + 1m, out _));
        Assert.False(PostId.TryFrom(-1, out _));
        Gen.Long.ForAll(value => Assert.Equal(value, OrderId.Parse(new OrderId(value).ToString()).Value));
    }

    [Fact]
    public void Pasted_text_is_read()
    {
        OpaqueIds.UseKeys(Key());

        Reads<OrderId>($" \u202A{Order42.ToUpperInvariant()}\u202C\n", Order42);
    }

    [Fact]
    public void Text_that_was_altered_or_is_another_types_is_refused()
    {
        OpaqueIds.UseKeys(Key());
        var altered =
            from place in Enumerable.Range(4, 26)
            from character in "0123456789abcdefghjkmnpqrstvwxyz"
            where character != Order42[place]
            select $"{Order42[..place]}{character}{Order42[(place + 1)..]}";

        Assert.DoesNotContain(altered, text => OrderId.TryParse(text, out _));
        Refuses<CustomerId>($"cus_{Order42[4..]}", "not written by this application");
        Refuses<CustomerId>(Order42, "expected the prefix cus_");
        Refuses<OrderId>("ord_42", "expected 26 base32 characters");
    }

    [Fact]
    public void The_first_key_writes_and_every_key_reads()
    {
        var (current, retired) = (Key(32), Key());

        // begin-snippet: opaque-rotation
        OpaqueIds.UseKeys(current, retired);
        // end-snippet

        Reads<OrderId>(Order42, "ord_1t1hgw851ereg3ya4ka4mn8ear");
        OpaqueIds.UseKeys(current);
        Refuses<OrderId>(Order42, "not written by this application");
    }

    [Fact]
    public void Keys_are_copied_and_a_wrong_one_changes_nothing()
    {
        var key = Key();
        OpaqueIds.UseKeys(key);
        key.AsSpan().Clear();

        Assert.Contains("has 15", Assert.Throws<ArgumentException>(() => OpaqueIds.UseKeys(Key(15))).Message);
        Assert.Equal("retired", Assert.Throws<ArgumentException>(() => OpaqueIds.UseKeys(Key(32), Key(), [])).ParamName);
        Assert.Throws<ArgumentNullException>(() => OpaqueIds.UseKeys(null!));
        Assert.Equal(Order42, new OrderId(42).ToString());
    }

    [Fact]
    public void Without_a_key_all_text_but_the_empty_ids_is_an_error_that_names_the_cure()
    {
        Action[] attempts =
        [
            () => _ = new OrderId(42).ToString(),
            () => _ = OrderId.Parse(Order42),
            () => _ = OrderId.TryParse(Order42, out _),
            () => _ = OrderId.TryParse("ord_42"u8, out _),
            () => _ = OrderId.TryParse("nonsense", out _),
            () => _ = JsonSerializer.Serialize(new LineId(new(42), 1)),
        ];

        Assert.All(attempts, attempt => Assert.Contains("OpaqueIds.UseKeys", Assert.Throws<InvalidOperationException>(attempt).Message));
        HasText(OrderId.Empty, $"ord_{Zeros}");
        Reads<OrderId>($"ORD_{Zeros} ", $"ord_{Zeros}");
    }

    [Fact]
    public void Threads_agree_while_the_keys_change()
    {
        OpaqueIds.UseKeys(Key(), Key(32));

        var misread = Threads.Run(4, () => Enumerable.Range(1, 20_000).Count(value =>
        {
            if (value % 500 == 0)
            {
                OpaqueIds.UseKeys(Key(value % 1000 == 0 ? 16 : 32), Key(), Key(32));
            }

            return OrderId.Parse(new OrderId(value).ToString()).Value != value;
        }));

        Assert.Equal([0, 0, 0, 0], misread);
    }

    [Fact]
    public void Nothing_is_allocated_but_the_string()
    {
        OpaqueIds.UseKeys(Key(32), Key());
        var id = new OrderId(42);

        Assert.Equal(0, BytesAllocatedBy(() => Assert.True(OrderId.TryParse(Order42, out _) && id.TryFormat(stackalloc byte[30], out _))));
        Assert.Equal(BytesAllocatedBy(() => GC.KeepAlive(new string('x', 30))), BytesAllocatedBy(() => GC.KeepAlive(id.ToString())));
    }

    [Fact]
    public void Nothing_that_converts_takes_or_gives_the_number()
    {
        OpaqueIds.UseKeys(Key());
        var converter = TypeDescriptor.GetConverter(typeof(OrderId));
        var codec = IdCodec.Find(typeof(OrderId))!;

        Assert.False(converter.CanConvertFrom(typeof(long)) || converter.CanConvertTo(typeof(long)) || codec.IsNumber);
        Assert.Equal($"\"{Order42}~3\"", JsonSerializer.Serialize(new LineId(new(42), 3)));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<OrderId>("42"));
        Assert.Throws<FormatException>(() => codec.FromToken(42L));
        Assert.Contains("found elements", Assert.Throws<InvalidOperationException>(() => ReadXml("<OrderId><_value>42</_value></OrderId>")).InnerException!.Message);
        Assert.Equal(new OrderId(42), ReadXml($"<OrderId>{Order42}</OrderId>"));
        Assert.False(LineId.TryParse("ord_42~3", out _));
        Assert.Equal(Order42, ((OrderId)42).ToString(null, CultureInfo.InvariantCulture));

        static object? ReadXml(string xml) => new XmlSerializer(typeof(OrderId)).Deserialize(XmlReader.Create(new StringReader(xml)));
    }

    [Fact]
    public void No_message_shows_the_number()
    {
        OpaqueIds.UseKeys(Key());
        Action[] attempts =
        [
            () => _ = new EvenId(7771),
            () => _ = new LedgerId(7771.5m),
            () => _ = EvenId.Parse(StoredId.FromValue<EvenId, long>(7771).ToString()),
            () => _ = IdDescriptor<EvenId>.Instance.IssueNumber(7771),
            () => _ = StoredId.FromValue<LedgerId, decimal>(7771.5m),
            () => _ = StoredId.FromNumber<BigId, ulong, long>(-7771),
            () => _ = StoredForm.Find(typeof(BonusId))!.FromStored(7771000L),
        ];

        Assert.All(attempts, attempt => Assert.DoesNotContain("7771", Assert.ThrowsAny<Exception>(attempt).Message));
    }

    [Fact]
    public void A_composite_is_stored_as_text_that_needs_no_key()
    {
        var form = StoredForm.Find(typeof(LineId))!;

        Assert.Equal("ord_42~3", form.ToStored(new LineId(new(42), 3)));
        Assert.Equal(new LineId(new(42), 3), form.FromStored("ord_42~3"));
        Assert.Equal(42L, StoredForm.Find(typeof(OrderId))!.ToStored(new OrderId(42)));
    }
}
