using System.Runtime.CompilerServices;

namespace StrongIds.Text;

/// <summary>
/// 32 hex digits, written in lower case. Either case is read, with or without dashes, in brackets or as a URN.
/// </summary>
internal sealed class UuidFormat(string? prefix, bool hasDashes) : IdFormat<Guid>(prefix, LengthOf(hasDashes))
{
    private const string Urn = "urn:uuid:";
    private const string WrongShape = "expected 32 hex digits, with dashes in groups of 8-4-4-4-12 or with none";

    private readonly int _length = LengthOf(hasDashes);

    public override string? StandardName => HasDashes && Prefix.Length == 0 ? "uuid" : null;

    public override string[] ExampleBodies => ["5b1e7c3a-94d2-4cc7-b4df-8271306d23c0"];

    public override string BodyPattern => HasDashes ? "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}" : "[0-9a-f]{32}";

    private bool HasDashes => _length == Hex.DashedLength;

    public override string? ReadBody(ReadOnlySpan<char> body, out Guid value) => ReadHex(body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out Guid value) => ReadHex(body, out value);

    public override string? ReadTypedBody(ReadOnlySpan<char> body, out Guid value) => body switch
    {
        ['(', not '{', .., ')'] => ReadHex(body[1..^1], out value),
        _ when body.Length > Urn.Length && body.StartsWith(Urn, StringComparison.OrdinalIgnoreCase) =>
            ReadHex(body[Urn.Length..], out value),
        _ => ReadHex(body, out value),
    };

    public override bool TryWriteBody(Guid value, Span<char> destination, out int written) =>
        TryWriteHex(value, destination, out written);

    public override bool TryWriteBody(Guid value, Span<byte> destination, out int written) =>
        TryWriteHex(value, destination, out written);

    // Without a prefix the parentheses are around the body, which reads them itself.
    protected override ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text) =>
        Prefix is [not '(', ..] && text.Trim(' ') is ['(', .. var inner, ')'] ? inner : text;

    private static int LengthOf(bool hasDashes) => hasDashes ? Hex.DashedLength : Hex.PlainLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string? ReadHex<TChar>(ReadOnlySpan<TChar> body, out Guid value)
        where TChar : unmanaged
    {
        if (CodeUnit.Of(body[0]) == '{' && CodeUnit.Of(body[^1]) == '}')
        {
            body = body[1..^1];
        }

        return body.Length is Hex.PlainLength or Hex.DashedLength && Hex.TryRead(body, out value)
            ? null
            : Refuse(WrongShape, out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWriteHex<TChar>(Guid value, Span<TChar> destination, out int written)
        where TChar : unmanaged
    {
        written = _length;
        if (destination.Length < _length)
        {
            return false;
        }

        Hex.Write(value, destination[.._length]);
        return true;
    }
}
