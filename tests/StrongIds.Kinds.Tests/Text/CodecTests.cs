using System.Text;
using CsCheck;
using StrongIds.Text;

namespace StrongIds.Kinds.Tests.Text;

/// <summary>The vector and scalar codecs agree. CI runs this class a second time with hardware intrinsics off.</summary>
public class CodecTests
{
    private static readonly Dictionary<string, Codec> Codecs = new()
    {
        ["hex"] = new HexCodec(Hex.PlainLength),
        ["dashed hex"] = new HexCodec(Hex.DashedLength),
        ["Crockford"] = new Base32Codec(Base32Alphabet.Crockford),
        ["TypeID"] = new Base32Codec(Base32Alphabet.TypeId),
    };

    // The last kind is a character whose low byte alone would pass for a digit.
    private static readonly Gen<char> Characters = Gen.OneOf(
        Gen.Char['\0', '\u00FF'], Gen.Char, Gen.Char["0aAzZ-"].Select(Gen.Int[1, 255], (low, high) => (char)((high << 8) | low)));

    public static TheoryData<string> Names => [.. Codecs.Keys];

    [Fact]
    public void The_vector_path_is_the_default_unless_intrinsics_are_switched_off() =>
        Assert.Equal(Environment.GetEnvironmentVariable("DOTNET_EnableHWIntrinsic") != "0", TextVector.IsSupported);

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_paths_write_the_same_text_and_read_it_back(string name) => Seeded.Guids.ForAll(value =>
    {
        var codec = Codecs[name];
        var text = codec.Write<char>(value, vector: false);
        var utf8 = Encoding.UTF8.GetBytes(text);

        Assert.Equal(text, codec.Write<char>(value, vector: true));
        Assert.Equal(utf8, codec.Write<byte>(value, vector: true));
        Assert.Equal(utf8, codec.Write<byte>(value, vector: false));
        Assert.Equal(value, ReadBothWays(codec, text));
        Assert.Equal(value, ReadBothWays(codec, utf8));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_paths_give_the_same_answer_on_damaged_text(string name)
    {
        var codec = Codecs[name];
        int accepted = 0, refused = 0;
        Seeded.Guids.Select(Gen.Int[0, codec.Length - 1].Select(Characters).Array[1, 3]).ForAll(sample =>
        {
            var text = codec.Write<char>(sample.Item1, vector: false);
            foreach (var (index, character) in sample.Item2)
            {
                text[index] = character;
            }

            _ = ReadBothWays(codec, text) is null ? refused++ : accepted++;
            ReadBothWays(codec, Array.ConvertAll(text, character => (byte)character));
        });

        Assert.True(accepted > 10 && refused > 10, $"{accepted} accepted and {refused} refused");
    }

    [Theory]
    [InlineData("hex", "0123456789ABCDEFabcdef")]
    [InlineData("dashed hex", "0123456789ABCDEFabcdef")]
    [InlineData("Crockford", "0123456789ABCDEFGHIJKLMNOPQRSTVWXYZabcdefghijklmnopqrstvwxyz")]
    [InlineData("TypeID", "0123456789abcdefghjkmnpqrstvwxyz")]
    public void Each_position_accepts_its_own_characters_and_no_other(string name, string digits)
    {
        var codec = Codecs[name];
        for (var index = 0; index < codec.Length; index++)
        {
            var text = codec.Write<char>(Guid.Empty, vector: false);
            var expected = text[index] == '-' ? "-"
                : index == 0 && codec is Base32Codec ? string.Concat(digits.Where("01234567ILOilo".Contains))
                : digits;
            var accepted = new StringBuilder();
            for (var character = '\0'; character < 0x300; character++)
            {
                text[index] = character;
                var value = ReadBothWays(codec, text);
                accepted.Append(value is null ? null : character.ToString());
                Assert.True(character > 0xFF || value == ReadBothWays(codec, Array.ConvertAll(text, unit => (byte)unit)));
            }

            Assert.Equal(expected, accepted.ToString());
        }
    }

    [Fact]
    public void Hex_agrees_with_Guid() => Seeded.Guids.ForAll(value =>
    {
        Assert.Equal(value.ToString("D"), new string(Codecs["dashed hex"].Write<char>(value, TextVector.IsSupported)));
        Assert.Equal(value.ToString("N"), new string(Codecs["hex"].Write<char>(value, TextVector.IsSupported)));
    });

    [Fact]
    public void Two_halves_join_to_the_Guid_that_spells_them() => Gen.ULong.Select(Gen.ULong).ForAll(halves =>
        Assert.Equal($"{halves.Item1:x16}{halves.Item2:x16}", GuidBits.Join(halves.Item1, halves.Item2).ToString("N")));

    private static Guid? ReadBothWays<TChar>(Codec codec, TChar[] text)
        where TChar : unmanaged
    {
        var value = codec.Read(text, vector: false);
        Assert.Equal(value, codec.Read(text, vector: true));
        return value;
    }

    private abstract record Codec(int Length)
    {
        public abstract Guid? Read<TChar>(TChar[] text, bool vector)
            where TChar : unmanaged;

        public TChar[] Write<TChar>(Guid value, bool vector)
            where TChar : unmanaged
        {
            var text = new TChar[Length];
            (vector ? WriteVector : (Action<Guid, Span<TChar>>)WriteScalar)(value, text);
            return text;
        }

        protected abstract void WriteVector<TChar>(Guid value, Span<TChar> text)
            where TChar : unmanaged;

        protected abstract void WriteScalar<TChar>(Guid value, Span<TChar> text)
            where TChar : unmanaged;
    }

    private sealed record HexCodec(int Length) : Codec(Length)
    {
        public override Guid? Read<TChar>(TChar[] text, bool vector) =>
            (vector ? Hex.TryReadVector<TChar>(text, out var value) : Hex.TryReadScalar<TChar>(text, out value)) ? value : null;

        protected override void WriteVector<TChar>(Guid value, Span<TChar> text) => Hex.WriteVector(value, text);

        protected override void WriteScalar<TChar>(Guid value, Span<TChar> text) => Hex.WriteScalar(value, text);
    }

    private sealed record Base32Codec(Base32Alphabet Alphabet) : Codec(Base32.Length)
    {
        public override Guid? Read<TChar>(TChar[] text, bool vector) =>
            (vector ? Base32.TryReadVector<TChar>(Alphabet, text, out var value) : Base32.TryReadScalar<TChar>(Alphabet, text, out value)) ? value : null;

        protected override void WriteVector<TChar>(Guid value, Span<TChar> text) => Base32.WriteVector(Alphabet, value, text);

        protected override void WriteScalar<TChar>(Guid value, Span<TChar> text) => Base32.WriteScalar(Alphabet, value, text);
    }
}
