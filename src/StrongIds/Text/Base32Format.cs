using System.Runtime.CompilerServices;

namespace StrongIds.Text;

/// <summary>The text of a ULID or a TypeID.</summary>
internal sealed class Base32Format : IdFormat<Guid>
{
    private const string Example = "01JHB5ZQ8XFK3V9QW2E4R6T8Y0";
    private const int TimeLength = 10;

    private readonly Base32Alphabet _alphabet;

    private Base32Format(string? prefix, Base32Alphabet alphabet, string? standardName)
        : base(prefix, Base32.Length)
    {
        _alphabet = alphabet;
        StandardName = standardName;
    }

    public override string? StandardName { get; }

    public override string[] ExampleBodies => [IsStrict ? Example.ToLowerInvariant() : Example];

    public override string BodyPattern => $"[0-7]{_alphabet.Pattern}{{{Base32.Length - 1}}}";

    public static Base32Format ForUlid(string? prefix) =>
        new(prefix, Base32Alphabet.Crockford, string.IsNullOrEmpty(prefix) ? "ulid" : null);

    public static Base32Format ForTypeId(string? prefix) =>
        new(string.IsNullOrEmpty(prefix) ? null : prefix + "_", Base32Alphabet.TypeId, "typeid") { IsStrict = true };

    public override string? ReadBody(ReadOnlySpan<char> body, out Guid value) => ReadDigits(body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out Guid value) => ReadDigits(body, out value);

    public override string? ReadTypedBody(ReadOnlySpan<char> body, out Guid value)
    {
        if (IsStrict)
        {
            return ReadDigits(body, out value);
        }

        // A ULID is also shown cut in two, after its time.
        return body.IndexOfAny('-', ' ') != TimeLength && TypedText.HasGroupLongerThanFirst(Prefix, body)
            ? Refuse(Refusal.UnevenGroups, out value)
            : ReadDigits(TypedText.JoinGroups(body, stackalloc char[body.Length]), out value);
    }

    public override bool TryWriteBody(Guid value, Span<char> destination, out int written) =>
        TryWriteDigits(value, destination, out written);

    public override bool TryWriteBody(Guid value, Span<byte> destination, out int written) =>
        TryWriteDigits(value, destination, out written);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? ReadDigits<TChar>(ReadOnlySpan<TChar> body, out Guid value)
        where TChar : unmanaged =>
        body.Length == Base32.Length && Base32.TryRead(_alphabet, body, out value) ? null : Explain(body, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWriteDigits<TChar>(Guid value, Span<TChar> destination, out int written)
        where TChar : unmanaged
    {
        written = Base32.Length;
        if (destination.Length < Base32.Length)
        {
            return false;
        }

        Base32.Write(_alphabet, value, destination[..Base32.Length]);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string Explain<TChar>(ReadOnlySpan<TChar> body, out Guid value)
        where TChar : unmanaged => Refuse(Base32.Explain(_alphabet, body), out value);
}
