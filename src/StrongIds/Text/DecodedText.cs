using System.Buffers;
using System.Text.Unicode;

namespace StrongIds.Text;

/// <summary>
/// UTF-8 decoded into the caller's stack buffer, or into a pooled array when it is too long for that.
/// </summary>
internal readonly ref struct DecodedText
{
    public const int StackLength = ScratchText.StackLength;

    /// <summary>The most bytes that one UTF-16 character takes.</summary>
    public const long MostBytesForCharacter = 3;

    private readonly ScratchText _scratch;

    public DecodedText(ReadOnlySpan<byte> utf8, Span<char> buffer)
    {
        _scratch = new ScratchText(utf8.Length, buffer);
        var status = Utf8.ToUtf16(utf8, _scratch.Span, out _, out var length, replaceInvalidSequences: false);
        IsValid = status == OperationStatus.Done;
        Text = _scratch.Span[..length];
    }

    public bool IsValid { get; }

    public ReadOnlySpan<char> Text { get; }

    public void Dispose() => _scratch.Dispose();
}
