using System.Globalization;
using System.Numerics;
using System.Text.Json;
using CsCheck;
using static StrongIds.Kinds.Tests.Text.Reading;

namespace StrongIds.Kinds.Tests.Text;

// begin-snippet: check-digit
[StrongId(Kind.Sequence, Prefix = "MB-", Digits = 6, CheckDigit = CheckDigit.Damm)]
public readonly partial struct MemberNumber;   // The value 572 is MB-0005724.
// end-snippet

public partial class CheckDigitTests
{
    // Numbers of every length, so that each position meets each weight.
    private static readonly Gen<long> Numbers = Gen.Select(Gen.Long[0, long.MaxValue], Gen.Int[0, 62], (number, shift) => number >> shift);

    [Fact]
    public void The_published_examples_have_their_published_checks()
    {
        HasText(new Luhn(7992739871), "79927398713");
        HasText(new Luhn(411111111111111), "4111111111111111");
        HasText(new Damm(572), "5724");
        HasText(new Mod97(794), "79444");

        // The IBAN GB82 WEST 1234 5698 7654 32, rearranged and with numbers for its letters.
        HasText(new LongMod97(32142829123456987654321611m), "3214282912345698765432161182");
    }

    [Fact]
    public void A_number_with_its_mod_97_check_leaves_one() =>
        Numbers.ForAll(number => Assert.Equal(1, BigInteger.Parse(new Mod97(number).ToString(), CultureInfo.InvariantCulture) % 97), cases: 1000);

    [Fact]
    public void Each_check_catches_every_wrong_digit() => Numbers.ForAll(
        number =>
        {
            CatchesAll(new Luhn(number), WithOneWrongDigit);
            CatchesAll(new Damm(number), WithOneWrongDigit);
            CatchesAll(new Mod97(number), WithOneWrongDigit);
        },
        cases: 300);

    [Fact]
    public void Damm_catches_every_swap_of_neighbours() => Numbers.ForAll(number => CatchesAll(new Damm(number), text => WithSwap(text, 1)), cases: 2000);

    [Fact]
    public void Luhn_catches_every_swap_of_neighbours_but_that_of_0_and_9() => Numbers.ForAll(
        number =>
        {
            var text = new Luhn(number / 10).ToString();
            foreach (var swapped in WithSwap(text, 1))
            {
                var pair = text.Substring(text.AsSpan().CommonPrefixLength(swapped), 2);
                Assert.Equal(pair is "09" or "90", Luhn.TryParse(swapped, out _));
            }
        },
        cases: 2000);

    [Fact]
    public void Mod_97_catches_every_swap_and_every_wrong_twin() => Numbers.ForAll(
        number =>
        {
            CatchesAll(new Mod97(number), text => Enumerable.Range(1, text.Length).SelectMany(distance => WithSwap(text, distance)));
            CatchesAll(new Mod97(number), WithWrongTwin);
        },
        cases: 300);

    [Fact]
    public void The_check_is_in_the_text_alone_and_digits_does_not_count_it()
    {
        HasText(new MemberNumber(572), "MB-0005724");
        Reads<MemberNumber>(" mb-5724", "MB-0005724");
        Assert.Equal(572, MemberNumber.Parse("MB-0005724").Value);
        Assert.Equal("\"5724\"", JsonSerializer.Serialize(new Damm(572)));
        Assert.Contains("found a number", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Damm>("5724")).Message);
    }

    [Fact]
    public void The_check_covers_the_date_and_not_the_fixed_text()
    {
        HasText(new Bill(26030007), $"B7/26.03-0007{new Mod97(26030007).ToString()[^2..]}");
        CatchesAll(new Bill(26030007), text => WithOneWrongDigit(text).Where(wrong => wrong.StartsWith("B7", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_ends_of_the_range_come_back()
    {
        HasText(Mod97.Empty, "098");
        HasText(Bill.Empty, "B7/00.00-000098");
        HasText(new Damm(-572), "-5724");
        Assert.All([long.MinValue, long.MaxValue], number => Assert.Equal(number, Mod97.Parse(new Mod97(number).ToString()).Value));
    }

    [Theory]
    [InlineData("MB-5742", "probably mistyped")]
    [InlineData("MB-4", "probably mistyped")]
    [InlineData("MB-572x", "not a digit")]
    [InlineData("MB-57 24", "space")]
    [InlineData("MB-92233720368547758080", "out of range")]
    public void A_refusal_names_its_cause(string text, string cause) => Refuses<MemberNumber>(text, cause);

    [Fact]
    public void Checking_allocates_nothing() =>
        Assert.Equal(0, BytesAllocatedBy(() => Assert.True(MemberNumber.TryParse("MB-0005724", out var id) && id.TryFormat(stackalloc char[16], out _))));

    private static void CatchesAll<TId>(TId id, Func<string, IEnumerable<string>> mistakes)
        where TId : struct, IStrongId<TId>
    {
        Assert.Equal(id, TId.Parse(id.ToString()!, null));
        Assert.DoesNotContain(mistakes(id.ToString()!), text => TId.TryParse(text, null, out _));
    }

    private static IEnumerable<string> WithOneWrongDigit(string text) =>
        from place in Enumerable.Range(0, text.Length)
        from digit in "0123456789"
        where char.IsAsciiDigit(text[place]) && digit != text[place]
        select $"{text[..place]}{digit}{text[(place + 1)..]}";

    private static IEnumerable<string> WithWrongTwin(string text) =>
        from place in Enumerable.Range(0, text.Length - 1)
        from digit in "0123456789"
        where text[place] == text[place + 1] && digit != text[place]
        select $"{text[..place]}{digit}{digit}{text[(place + 2)..]}";

    private static IEnumerable<string> WithSwap(string text, int distance) =>
        from left in Enumerable.Range(0, text.Length - distance)
        let right = left + distance
        where text[left] != text[right]
        select $"{text[..left]}{text[right]}{text[(left + 1)..right]}{text[left]}{text[(right + 1)..]}";

    [StrongId<long>(Kind.Assigned, CheckDigit = CheckDigit.Luhn)]
    private readonly partial struct Luhn;

    [StrongId<long>(Kind.Assigned, CheckDigit = CheckDigit.Damm)]
    private readonly partial struct Damm;

    [StrongId<long>(Kind.Assigned, CheckDigit = CheckDigit.Mod97)]
    private readonly partial struct Mod97;

    [StrongId<decimal>(Kind.Assigned, CheckDigit = CheckDigit.Mod97)]
    private readonly partial struct LongMod97;

    [StrongId(Kind.Gapless, Prefix = "B7/{yy}.{MM}-", Digits = 4, CheckDigit = CheckDigit.Mod97)]
    private readonly partial struct Bill;
}
