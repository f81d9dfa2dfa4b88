using System.Buffers;

namespace StrongIds.Text;

/// <summary>Room for a copy of some text: the caller's stack buffer, or a pooled array if that is short.</summary>
internal readonly ref struct ScratchText
{
    public const int StackLength = 128;

    private readonly char[]? _rented;

    public ScratchText(int length, Span<char> buffer) =>
        Span = length <= buffer.Length ? buffer : _rented = ArrayPool<char>.Shared.Rent(length);

    public Span<char> Span { get; }

    public void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<char>.Shared.Return(_rented);
        }
    }
}
