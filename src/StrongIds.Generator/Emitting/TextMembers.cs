namespace StrongIds.Generator.Emitting;

/// <summary>The members that parse and format.</summary>
internal static class TextMembers
{
    private const string Provider = "global::System.IFormatProvider? provider";
    private const string NotNullOnSuccess = "[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)]";
    private const string Chars = "global::System.ReadOnlySpan<char>";
    private const string Bytes = "global::System.ReadOnlySpan<byte>";

    // Each method costs every ID compile time, so spans make the provider optional. For strings Parse must fit Select.
    public static readonly IdMember[] All =
    [
        new(
            "static TSelf Parse(string)",
            "Reads an ID as people type it, or throws a FormatException that names the cause.")
        {
            Header = id => $"public static {id.Name} Parse(string s)",
            Body = id => $"{id.Descriptor}.Parse(s)",
        },
        Parse("string", "string", "s", Provider),
        .. TryParse("string", $"{NotNullOnSuccess} string?", "s"),
        Parse("ReadOnlySpan<char>", Chars, "s", $"{Provider} = null"),
        .. TryParse("ReadOnlySpan<char>", Chars, "s"),
        Parse("ReadOnlySpan<byte>", Bytes, "utf8Text", $"{Provider} = null"),
        .. TryParse("ReadOnlySpan<byte>", Bytes, "utf8Text"),
        new("string ToString()", "Gives the canonical text, which is the same in every culture.")
        {
            Header = _ => "public override string ToString()",
            Body = id => $"{id.Descriptor}.Format(this)",
        },
        new(
            "string ToString(string, IFormatProvider)",
            "Gives the canonical text. The format and provider are ignored.")
        {
            Header = _ => "public string ToString(string? format, global::System.IFormatProvider? formatProvider)",
            Body = id => $"{id.Descriptor}.Format(this)",
            TakesFormat = true,
        },
        TryFormat("char", "destination", "charsWritten"),
        TryFormat("byte", "utf8Destination", "bytesWritten"),
    ];

    private static IdMember Parse(string type, string typeCode, string text, string provider) =>
        new($"static TSelf Parse({type}, IFormatProvider)")
        {
            Header = id => $"public static {id.Name} Parse({typeCode} {text}, {provider})",
            Body = id => $"{id.Descriptor}.Parse({text})",
        };

    private static IdMember[] TryParse(string type, string typeCode, string text) =>
    [
        new($"static bool TryParse({type}, out TSelf)", "Reads an ID as people type it, or returns false.")
        {
            Header = id => $"public static bool TryParse({typeCode} {text}, out {id.Name} result)",
            Body = id => $"{id.Descriptor}.TryParse({text}, out result)",
        },
        new($"static bool TryParse({type}, IFormatProvider, out TSelf)")
        {
            Header = id => $"public static bool TryParse({typeCode} {text}, {Provider}, out {id.Name} result)",
            Body = id => $"{id.Descriptor}.TryParse({text}, out result)",
        },
    ];

    private static IdMember TryFormat(string unit, string destination, string written)
    {
        var header = $"public bool TryFormat(global::System.Span<{unit}> {destination}, out int {written}, "
            + $"{Chars} format = default, {Provider} = null)";
        return new($"bool TryFormat(Span<{unit}>, out int, ReadOnlySpan<char>, IFormatProvider)")
        {
            Header = _ => header,
            Body = id => $"{id.Descriptor}.TryFormat(this, {destination}, out {written})",
            TakesFormat = true,
        };
    }
}
