using System.Buffers;
using System.Text;

namespace StrongIds.Text;

/// <summary>A fixed number of Crockford base32 characters. The value is always their canonical form.</summary>
internal sealed class RandomFormat(StrongIdAttribute declaration)
    : IdFormat<string>(declaration.Prefix, LengthOf(declaration))
{
    private const int DefaultLength = 16;
    private const string ExampleCharacters = "7K3M9QX2VB5T8HRD";

    private static readonly SearchValues<char> CanonicalCharacters = SearchValues.Create(Alphabet.Characters);

    private readonly int _length = LengthOf(declaration);
    private readonly string _wrongLength = $"expected {LengthOf(declaration)} base32 characters"
        + (string.IsNullOrEmpty(declaration.Prefix) ? "" : ", not counting the prefix");

    public override string[] ExampleBodies =>
        [string.Concat(Enumerable.Repeat(ExampleCharacters, (_length / ExampleCharacters.Length) + 1))[.._length]];

    public override string BodyPattern => $"{Alphabet.Pattern}{{{_length}}}";

    private static Base32Alphabet Alphabet => Base32Alphabet.Crockford;

    public static int LengthOf(StrongIdAttribute declaration) =>
        declaration.Length > 0 ? declaration.Length : DefaultLength;

    public override string? Admit(ref string value)
    {
        if (value.Length == 0)
        {
            return null;
        }

        var cause = Check(value.AsSpan());
        if (cause is null && value.AsSpan().ContainsAnyExcept(CanonicalCharacters))
        {
            value = Canonical(value.AsSpan());
        }

        return cause;
    }

    public override string? ReadBody(ReadOnlySpan<char> body, out string value) => ReadCode(body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out string value) => ReadCode(body, out value);

    public override string? ReadTypedBody(ReadOnlySpan<char> body, out string value)
    {
        if (TypedText.HasGroupLongerThanFirst(Prefix, body))
        {
            return Refuse(Refusal.UnevenGroups, out value);
        }

        using var scratch = new ScratchText(body.Length, stackalloc char[ScratchText.StackLength]);
        return ReadCode(TypedText.JoinGroups(body, scratch.Span), out value);
    }

    public override bool TryWriteBody(string value, Span<char> destination, out int written)
    {
        written = value.Length;
        return value.TryCopyTo(destination);
    }

    public override bool TryWriteBody(string value, Span<byte> destination, out int written) =>
        Encoding.UTF8.TryGetBytes(value, destination, out written);

    private static string Canonical<TChar>(ReadOnlySpan<TChar> code)
        where TChar : unmanaged => string.Create(code.Length, code, static (characters, code) =>
        {
            for (var i = 0; i < characters.Length; i++)
            {
                characters[i] = Alphabet.Characters[Alphabet.DigitOf(CodeUnit.Of(code[i]))];
            }
        });

    private string? ReadCode<TChar>(ReadOnlySpan<TChar> body, out string value)
        where TChar : unmanaged
    {
        var cause = Check(body);
        value = cause is null ? Canonical(body) : "";
        return cause;
    }

    private string? Check<TChar>(ReadOnlySpan<TChar> code)
        where TChar : unmanaged
    {
        if (code.Length > _length + TypedText.Slack)
        {
            return Refusal.TooLong;
        }

        if (!Alphabet.Spells(code))
        {
            return Alphabet.StrayCause;
        }

        return code.Length == _length ? null : _wrongLength;
    }
}
