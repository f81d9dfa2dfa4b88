namespace StrongIds.Text;

/// <summary>32 hex digits, written in lower case. Either case is read, with or without dashes or braces.</summary>
internal sealed class UuidFormat(StrongIdAttribute declaration) : IdFormat<Guid>(declaration.Prefix, declaration.Dashes ? 36 : 32)
{
    private const string WrongShape = "expected 32 hex digits, with dashes in groups of 8-4-4-4-12 or with none";

    private readonly string _layout = declaration.Dashes ? "D" : "N";

    protected override string? ReadBody(ReadOnlySpan<char> body, out Guid value) => ReadHex(body, out value);

    protected override string? ReadBody(ReadOnlySpan<byte> body, out Guid value) => ReadHex(body, out value);

    protected override bool TryWriteBody(Guid value, Span<char> destination, out int written) => value.TryFormat(destination, out written, _layout);

    protected override bool TryWriteBody(Guid value, Span<byte> destination, out int written) => value.TryFormat(destination, out written, _layout);

    private static string? ReadHex<TChar>(ReadOnlySpan<TChar> body, out Guid value)
        where TChar : unmanaged
    {
        if (body.Length is 34 or 38 && CodeUnit.Of(body[0]) == '{' && CodeUnit.Of(body[^1]) == '}')
        {
            body = body[1..^1];
        }

        if (body.Length is not (32 or 36))
        {
            return Refuse(WrongShape, out value);
        }

        var bits = UInt128.Zero;
        for (var i = 0; i < body.Length; i++)
        {
            var unit = (char)CodeUnit.Of(body[i]);
            var isDash = body.Length == 36 && i is 8 or 13 or 18 or 23;
            if (isDash ? unit != '-' : !char.IsAsciiHexDigit(unit))
            {
                return Refuse(WrongShape, out value);
            }

            bits = isDash ? bits : (bits << 4) | (uint)((unit & 15) + (unit > '9' ? 9 : 0));
        }

        value = GuidBits.Join((ulong)(bits >> 64), (ulong)bits);
        return null;
    }
}
