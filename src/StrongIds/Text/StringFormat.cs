using System.Text;

namespace StrongIds.Text;

/// <summary>Free text of a bounded length.</summary>
internal sealed class StringFormat(StrongIdAttribute declaration)
    : IdFormat<string>(declaration.Prefix, LengthOf(declaration))
{
    private const int DefaultLength = 256;

    private readonly int _length = LengthOf(declaration);
    private readonly string _tooLong = $"it is too long: at most {LengthOf(declaration)} characters are allowed";

    public override string[] ExampleBodies => ["abc123", "ABC", "AB", "123", "A"];

    public override string BodyPattern => @"[\s\S]+";

    protected override bool IsFreeText => true;

    public override string? Admit(ref string value) => value.Length == 0 ? null : Check(value);

    public override string? ReadBody(ReadOnlySpan<char> body, out string value)
    {
        var cause = Check(body);
        value = cause is null ? new string(body) : "";
        return cause;
    }

    public override string? ReadBody(ReadOnlySpan<byte> body, out string value)
    {
        using var decoded = new DecodedText(body, stackalloc char[DecodedText.StackLength]);
        return decoded.IsValid ? ReadBody(decoded.Text, out value) : Refuse(Refusal.NotUnicode, out value);
    }

    public override bool TryWriteBody(string value, Span<char> destination, out int written)
    {
        written = value.Length;
        return value.TryCopyTo(destination);
    }

    public override bool TryWriteBody(string value, Span<byte> destination, out int written) =>
        Encoding.UTF8.TryGetBytes(value, destination, out written);

    private static int LengthOf(StrongIdAttribute declaration) =>
        declaration.Length > 0 ? declaration.Length : DefaultLength;

    // IndexOfAnyInRange would do, but it boxes until the JIT compiler has optimized it.
    private static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        for (var i = Ascii.IsValid(text) ? text.Length : 0; i < text.Length; i++)
        {
            if (char.IsSurrogate(text[i]) && (++i == text.Length || !char.IsSurrogatePair(text[i - 1], text[i])))
            {
                return true;
            }
        }

        return false;
    }

    // Padding is trimmed by Parse and a lone surrogate is lost in UTF-8, so either would come back as another ID.
    private string? Check(ReadOnlySpan<char> text)
    {
        if (text.Length > _length)
        {
            return _tooLong;
        }

        if (TypedText.IsPadding(text[0]) || TypedText.IsPadding(text[^1]))
        {
            return "its value starts or ends with white space";
        }

        return HasLoneSurrogate(text) ? Refusal.NotUnicode : null;
    }
}
