using System.Text;
using CsCheck;
using static StrongIds.Kinds.Tests.Text.Reading;

namespace StrongIds.Kinds.Tests.Text;

public partial class PastedTextTests
{
    private const string Uuid = "017f22e2-79b0-7cc3-98c4-dc0c0c07398f";

    private static readonly Dictionary<string, Func<string, string>> Journeys = new()
    {
        ["en dash"] = text => text.Replace('-', '\u2013'),
        ["em dash"] = text => text.Replace('-', '\u2014'),
        ["non-breaking hyphen"] = text => text.Replace('-', '\u2011'),
        ["minus sign"] = text => text.Replace('-', '\u2212'),
        ["soft hyphen for the hyphen"] = text => text.Replace('-', '\u00AD'),
        ["soft hyphen beside the hyphen"] = text => text.Replace("-", "-\u00AD"),
        ["soft hyphen in a word"] = text => text.Insert(2, "\u00AD"),
        ["zero-width space in a word"] = text => text.Insert(text.Length - 1, "\u200B"),
        ["direction mark"] = text => $"\u200E{text}\u200E",
        ["embedding"] = text => $" \u202A{text}\u202C\r\n",
        ["isolate around spaces"] = text => $"\u2066 {text} \u2069",
        ["full width"] = FullWidth,
        ["Japanese keyboard"] = text => $"\u3000{FullWidth(text.ToLowerInvariant()).Replace('－', 'ー').Replace('～', '〜')}",
    };

    public static TheoryData<string> JourneyNames => [.. Journeys.Keys];

    [Theory, MemberData(nameof(JourneyNames))]
    public void Text_gives_the_same_id_after_its_journey(string journey)
    {
        Survives<Invoice>("INV-42");
        Survives<DatedInvoice>("INV-2026-000042");
        Survives<CheckedInvoice>("INV-5724");
        Survives<LongId>("1042");
        Survives<EventId>(Uuid);
        Survives<TraceId>("01ARYZ6S41TSV4RRFFQ69G5FAV");
        Survives<Voucher>("V-7K3M9QX2VB5T");
        Survives<Line>($"INV-42~17~2026-01-31~{Uuid}");

        void Survives<TId>(string text)
            where TId : struct, IStrongId<TId> => Reads<TId>(Journeys[journey](text), text);
    }

    [Theory, MemberData(nameof(JourneyNames))]
    public void No_journey_makes_the_text_of_another_type_readable(string journey)
    {
        Assert.False(Invoice.TryParse(Journeys[journey]("CRN-42"), out _));
        Assert.False(Invoice.TryParse(Journeys[journey]("INV-2026-000042"), out _));
        Assert.False(OrderId.TryParse(Journeys[journey]("OE42"), out _));
        Assert.False(LongId.TryParse(Journeys[journey]("INV-42"), out _));
    }

    [Fact]
    public void A_prefix_that_itself_has_such_characters_is_read_with_and_without_them()
    {
        Reads<Receipt>("№\u00A0領収–7", "№\u00A0領収–7");
        Reads<Receipt>("№ 領収-７", "№\u00A0領収–7");
    }

    [Theory]
    [InlineData("SH\u2013a\u2013b", "a\u2013b")]
    [InlineData("ＳＨ－ａｂ", "ａｂ")]
    [InlineData("S\u00ADH-a\u00ADb", "a\u00ADb")]
    [InlineData("SH\u00ADab", "ab")]
    [InlineData("SH-\u200Eab\u200E", "\u200Eab\u200E")]
    [InlineData("\u200ESH-ab", "ab")]
    [InlineData(" \u202ASH-ab\u202C ", "ab")]
    [InlineData("\u202ASH-ab\u200D\u202C", "ab\u200D")]
    [InlineData("\u200ESH-ab\u200C", "ab\u200C")]
    [InlineData("\uFEFFSH\u2013ab\u200E", "ab\u200E")]
    [InlineData("\u2066 \u202ASH-ab\u202C \u2069", "ab")]
    public void Only_the_prefix_of_a_string_id_is_made_plain(string text, string value) => Reads<Shelf>(text, $"SH-{value}");

    [Fact]
    public void A_string_value_comes_back_as_it_was() => Gen.String[Gen.Char["a-–ー\u00AD\u200E\u202A\u202Cａ～~ "], 1, 6].ForAll(
        value =>
        {
            if (Word.TryFrom(value, out var word))
            {
                Assert.Equal(value, Word.Parse(value).Value);
                Assert.Equal(value, Shelf.Parse($"SH-{value}").Value);
                Assert.Equal(value, Shelf.Parse($"sh\u2011{value} ").Value);
                Assert.Equal(new Entry(value, word), Entry.Parse($"\u202A{new Entry(value, word)}\u202C"));
            }
        },
        cases: 1000);

    [Fact]
    public void A_string_part_keeps_its_look_alikes() =>
        Assert.Equal(new Entry("a–b\u200C", new("ｃ\u200D")), Entry.Parse("a–b\u200C～ｃ\u200D"));

    [Fact]
    public void A_soft_hyphen_that_may_be_a_minus_sign_is_refused()
    {
        Refuses<LongId>("\u00AD5", "soft hyphen");
        Refuses<Line>($"INV-1~\u00AD7~2026-01-31~{Uuid}", "soft hyphen");
        Reads<ByteId>("\u00AD5", "5");
    }

    [Fact]
    public void Digits_that_are_shown_in_reverse_are_refused() => Refuses<Invoice>("INV-\u202E24\u202C", "not a digit");

    [Theory]
    [InlineData("V-7K3M-9QX2-VB5T")]
    [InlineData("v-7k3m 9qx2 vb5t")]
    [InlineData("V-7K3M9Q \u2013 X2VB5T")]
    [InlineData("V-7K3\u00A0M9Q\u00A0X2V\u00A0B5T")]
    public void A_random_code_is_read_in_groups(string text) => Reads<Voucher>(text, "V-7K3M9QX2VB5T");

    [Fact]
    public void A_code_does_not_take_another_types_prefix_for_a_group()
    {
        Reads<BareCode>("7K3M9-QX2VB 5T", "7K3M9QX2VB5T");
        Refuses<BareCode>("INV-000000042", "another prefix");
        Refuses<BareCode>("INV-2026-00042", "another prefix");
        Refuses<Voucher>("V-EX-0000000042", "another prefix");
        Refuses<ProductCode>("PRODX-0000042", "another prefix");
        Refuses<TraceId>("INV-7K3M9QX2VB5T7K3M9QX2VB5", "another prefix");
        Reads<ProductCode>("PROD7 K3M9Q X2", "PROD7K3M9QX2");
    }

    [Fact]
    public void Groups_stand_only_between_the_characters_of_a_code()
    {
        Reads<TraceId>("01ARYZ6S41-TSV4RRFFQ69G5FAV", "01ARYZ6S41TSV4RRFFQ69G5FAV");
        Refuses<ProductCode>("PROD-12345678", "neither a digit nor a letter");
        Refuses<ProductCode>("PROD12345678-", "neither a digit nor a letter");
        Refuses<Voucher>("V-7K3M-9QX2-VB5", "expected 12 base32 characters");
    }

    [Theory]
    [InlineData("urn:uuid:" + Uuid)]
    [InlineData("URN:UUID:" + Uuid)]
    [InlineData(" (" + Uuid + ") ")]
    [InlineData("（" + Uuid + "）")]
    public void A_uuid_is_read_as_a_urn_and_in_parentheses(string text) => Reads<EventId>(text, Uuid);

    [Fact]
    public void Parentheses_may_hold_a_uuids_prefix_too() => Reads<Token>($" (TOK-{Uuid}) ", $"tok-{Uuid}");

    [Theory]
    [InlineData("urn:uuid:")]
    [InlineData("urn:oid:" + Uuid)]
    [InlineData("()")]
    [InlineData("({" + Uuid + "})")]
    public void Other_wrappers_of_a_uuid_are_refused(string text) => Refuses<EventId>(text, "expected 32 hex digits");

    [Fact]
    public void A_plain_integer_may_have_one_sign()
    {
        Reads<LongId>("+5", "5");
        Reads<ByteId>("＋５", "5");
        Reads<LongId>("\u22125", "-5");
        Reads<Line>($"INV-1~+7~2026-01-31~{Uuid}", $"INV-1~7~2026-01-31~{Uuid}");
        Assert.All(["+", "++5", "+-5", "-+5", "5+"], text => Refuses<LongId>(text, "sign"));
    }

    [Fact]
    public void Text_of_nothing_but_marks_is_empty()
    {
        Refuses<LongId>("\u202A\u202C", "empty");
        Refuses<Shelf>("\u202ASH-\u202C", "nothing follows the prefix");
        Refuses<Line>("\u202A\u202C", "empty");
    }

    [Fact]
    public void Stored_text_is_still_read_strictly() =>
        Assert.Throws<FormatException>(() => CompilerServices.StoredId.FromText<Invoice, long>("INV\u201342"));

    [Fact]
    public void Reading_pasted_text_allocates_nothing()
    {
        var text = FullWidth("INV-42") + "\u200E";
        var utf8 = Encoding.UTF8.GetBytes(text);

        Assert.Equal(0, BytesAllocatedBy(() => Assert.True(Invoice.TryParse(text, out _) && Invoice.TryParse(utf8, out _))));
    }

    private static string FullWidth(string text) => string.Concat(text.Select(character => (char)(character - '!' + '！')));

#pragma warning disable STRID012 // The three spellings of an invoice number never meet.
    [StrongId(Kind.Sequence, Prefix = "INV-")]
    private readonly partial struct Invoice;

    [StrongId(Kind.Sequence, Prefix = "INV-{yyyy}-", Digits = 6)]
    private readonly partial struct DatedInvoice;

    [StrongId(Kind.Sequence, Prefix = "INV-", CheckDigit = CheckDigit.Damm)]
    private readonly partial struct CheckedInvoice;
#pragma warning restore STRID012

    [StrongId(Kind.Sequence, Prefix = "№\u00A0領収–")]
    private readonly partial struct Receipt;

    [StrongId(Kind.Random, Prefix = "V-", Length = 12)]
    private readonly partial struct Voucher;

    [StrongId(Kind.Uuid, Prefix = "tok-")]
    private readonly partial struct Token;

    [StrongId(Kind.Random, Length = 12)]
    private readonly partial struct BareCode;

    [StrongId<string>(Kind.Assigned, Prefix = "SH-")]
    private readonly partial struct Shelf;

    [StrongId<string>(Kind.Assigned)]
    private readonly partial struct Word;

    [StrongId(Kind.Composite)]
    private readonly partial record struct Line(Invoice Invoice, int Number, DateOnly Day, Guid Token);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Entry(string Language, Word Word);
}
