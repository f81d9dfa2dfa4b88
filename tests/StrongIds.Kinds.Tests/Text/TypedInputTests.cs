using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using CsCheck;
using static StrongIds.Kinds.Tests.Text.Reading;

namespace StrongIds.Kinds.Tests.Text;

public class TypedInputTests
{
    [Theory]
    [InlineData("017F22E2-79B0-7CC3-98C4-DC0C0C07398F")]
    [InlineData("017f22e279b07cc398c4dc0c0c07398f")]
    [InlineData("{017f22e2-79b0-7cc3-98c4-dc0c0c07398f}")]
    [InlineData("\u00A0{017f22e279b07cc398c4dc0c0c07398f}\r\n")]
    public void A_UUID_is_read_in_either_case_with_or_without_dashes_or_braces(string text)
    {
        Reads<EventId>(text, "017f22e2-79b0-7cc3-98c4-dc0c0c07398f");
        Reads<PrefixedUuidId>($"s-{text.Trim()}", "S-017f22e279b07cc398c4dc0c0c07398f");
    }

    [Theory]
    [InlineData("0x7f22e2-79b0-7cc3-98c4-dc0c0c07398f")]
    [InlineData("+17f22e2-79b0-7cc3-98c4-dc0c0c07398f")]
    [InlineData("(017f22e2-79b0-7cc3-98c4-dc0c0c07398f}")]
    [InlineData("{017f22e2-79b0-7cc3-98c4-dc0c0c07398f")]
    [InlineData("{{017f22e279b07cc398c4dc0c0c07398f}}")]
    [InlineData("017f22e27-9b0-7cc3-98c4-dc0c0c07398f")]
    [InlineData("017f22e2-79b0-7cc3-98c4-dc0c0c07398")]
    [InlineData("017f22e2-79b07cc398c4dc0c0c07398f")]
    [InlineData("{}")]
    [InlineData("{")]
    public void Other_spellings_of_a_UUID_are_refused(string text) => Refuses<EventId>(text, "expected 32 hex digits");

    [Fact]
    public void Crockford_text_is_read_in_either_case_with_its_look_alikes()
    {
        Reads<TraceId>(" oiaryz6s4Ltsv4rrffq69g5fav ", "01ARYZ6S41TSV4RRFFQ69G5FAV");
        Reads<TraceId>("7ZZZZZZZZZZZZZZZZZZZZZZZZZ", "7ZZZZZZZZZZZZZZZZZZZZZZZZZ");
        Reads<ProductCode>("prodoOiIlLxz\t", "PROD001111XZ");
        Assert.Equal("001111XZ", ProductCode.From("oOiIlLxz").Value);
    }

    [Fact]
    public void Each_refusal_of_base32_names_its_cause()
    {
        Refuses<TraceId>("80000000000000000000000000", "out of range");
        Refuses<TraceId>("01ARYZ6S41TSV4RRFFQ69G5FA", "expected 26");
        Refuses<TraceId>("01ARYZ6S41TSV4RRFFQ69G5FAU", "other than U");
        Refuses<UserId>("user_01H455VB4PEX5VSKNK084SN02Q", "lower-case");
        Refuses<UserId>("USER_01h455vb4pex5vsknk084sn02q", "upper-case letters");
        Refuses<UserId>(" user_01h455vb4pex5vsknk084sn02q", "white space around it");
        Refuses<UserId>("user_01h455vb4pex5vsknk084sn02q ", "white space around it");
        Refuses<UserId>("\u200Euser_01h455vb4pex5vsknk084sn02q", "invisible");
        Refuses<UserId>("user_01h455vb4pex5-vsknk084sn02q", "lower-case letter other than");
        Refuses<UserId>(" TEAM_01h455vb4pex5vsknk084sn02q", "expected the prefix user_");
        Refuses<ProductCode>("PROD1234567", "expected 8 base32 characters, not counting the prefix");
        Refuses<ProductCode>("PROD1234567ı", "other than U");
        Refuses<ProductCode>("12345678", "expected the prefix PROD");
        Refuses<ProductCode>(new string('A', 1000), "too long");
        Assert.Throws<ArgumentException>(() => ProductCode.From("PROD12345678"));
    }

    [Theory]
    [InlineData("OD42")]
    [InlineData("od42")]
    [InlineData("\u00A0OD42 ")]
    [InlineData("OD0042")]
    [InlineData("OD000000000000000000000000000042")]
    public void A_prefixed_integer_is_read_as_typed(string text) => Reads<OrderId>(text, "OD42");

    [Theory]
    [InlineData("CU42", "expected the prefix OD")]
    [InlineData("42", "expected the prefix OD")]
    [InlineData("OD-42", "minus sign")]
    [InlineData("OD+42", "sign")]
    [InlineData("OD4 2", "space")]
    [InlineData("OD4.2", "decimal point")]
    [InlineData("OD1e3", "not a digit")]
    [InlineData("OD٤٢", "not a digit")]
    [InlineData("OD", "nothing follows")]
    [InlineData("", "empty")]
    [InlineData("OD9223372036854775808", "out of range")]
    [InlineData("OD18446744073709551658", "out of range")]
    public void Each_refusal_of_an_integer_names_its_cause(string text, string cause) => Refuses<OrderId>(text, cause);

    [Fact]
    public void Integers_are_read_exactly_as_BigInteger_reads_them()
    {
        var characters = Gen.Frequency((30, Gen.Char['0', '9']), (1, Gen.Char["-/:.\u0130\u0139\u3030\u00B0"]));
        var nearLimits = Gen.OneOfConst<BigInteger>(0, byte.MaxValue, short.MaxValue, ushort.MaxValue, int.MaxValue, uint.MaxValue, long.MaxValue, ulong.MaxValue, new(decimal.MaxValue))
            .Select(Gen.Int[-2, 2], Gen.OneOfConst(1, -1), (limit, offset, sign) => ((limit + offset) * sign).ToString(CultureInfo.InvariantCulture));
        Gen.OneOf(Gen.String[characters, 0, 24], Gen.String[characters, 0, 20].Select(digits => "-" + digits), nearLimits).ForAll(
            text =>
            {
                AgreesWithBigInteger<LongId, long>(text);
                AgreesWithBigInteger<IntId, int>(text);
                AgreesWithBigInteger<ShortId, short>(text);
                AgreesWithBigInteger<ULongId, ulong>(text);
                AgreesWithBigInteger<UIntId, uint>(text);
                AgreesWithBigInteger<UShortId, ushort>(text);
                AgreesWithBigInteger<ByteId, byte>(text);
                AgreesWithBigInteger<DecimalId, decimal>(text);
            },
            cases: 2000);
    }

    private static void AgreesWithBigInteger<TId, TValue>(string text)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : struct, INumber<TValue>, IMinMaxValue<TValue>
    {
        var isValid = BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            && number >= BigInteger.CreateChecked(TValue.MinValue) && number <= BigInteger.CreateChecked(TValue.MaxValue)
            && !(text.StartsWith('-') && TValue.IsZero(TValue.MinValue));
        var expected = (isValid, isValid ? TValue.CreateChecked(number) : default);

        Assert.Equal(expected, (TId.TryParse(text, null, out var id), id.Value));
        Assert.Equal(expected, (TId.TryParse(Encoding.UTF8.GetBytes(text), null, out id), id.Value));
        Assert.Equal(expected, ReadJson<TId, TValue>($"\"{text}\""));

        // JSON allows no leading zero in a number, and reads 1.0 as 1.
        if (!text.TrimStart('-').StartsWith('0') && !text.Contains('.'))
        {
            Assert.Equal(expected, ReadJson<TId, TValue>(text));
        }
    }

    private static (bool, TValue) ReadJson<TId, TValue>(string json)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : struct
    {
        try
        {
            return (true, JsonSerializer.Deserialize<TId>(json).Value);
        }
        catch (JsonException)
        {
            return (false, default);
        }
    }
}
