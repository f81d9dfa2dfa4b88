using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using StrongIds.Text;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the text of one ID type.</summary>
/// <typeparam name="TId">The ID type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class IdDescriptor<TId> : IdDescriptor
    where TId : struct, IStrongId<TId>
{
    private protected IdDescriptor(StrongIdAttribute declaration)
        : base(typeof(TId), declaration)
    {
    }

    internal static IdDescriptor<TId> Instance
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (IdDescriptor<TId>)default(TId).Describe();
    }

    /// <summary>Reads an ID as people type it.</summary>
    public TId Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text.AsSpan());
    }

    /// <summary>Reads an ID as people type it.</summary>
    public TId Parse(ReadOnlySpan<char> text) =>
        Read(text, out var id) is { } cause ? throw new FormatException(Refusal.Describe(Name, text, cause)) : id;

    /// <summary>Reads an ID from UTF-8.</summary>
    public TId Parse(ReadOnlySpan<byte> text) =>
        Read(text, out var id) is { } cause ? throw new FormatException(Refusal.Describe(Name, text, cause)) : id;

    /// <summary>Reads an ID, or returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParse(ReadOnlySpan<char> text, out TId id) => Read(text, out id) is null;

    /// <summary>Reads an ID from UTF-8, or returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParse(ReadOnlySpan<byte> text, out TId id) => Read(text, out id) is null;

    /// <summary>Writes the canonical text, or returns false when it does not fit.</summary>
    public abstract bool TryFormat(TId id, Span<char> destination, out int written);

    /// <summary>Writes the canonical text as UTF-8, or returns false when it does not fit.</summary>
    public abstract bool TryFormat(TId id, Span<byte> destination, out int written);

    /// <summary>Returns the canonical text.</summary>
    [SkipLocalsInit]
    public virtual string Format(TId id)
    {
        Span<char> small = stackalloc char[128];
        return TryFormat(id, small, out var written) ? new string(small[..written]) : FormatLong(id, reveals: false);
    }

    /// <summary>Implements <see cref="IComparable.CompareTo"/>.</summary>
    public int CompareToObject(TId id, object? other) => other switch
    {
        null => 1,
        TId typed => id.CompareTo(typed),
        _ => throw new ArgumentException($"{Name} cannot be compared with {other.GetType().Name}.", nameof(other)),
    };

    /// <summary>The canonical text, in <paramref name="buffer"/> when it fits.</summary>
    internal ReadOnlySpan<byte> ToUtf8(TId id, Span<byte> buffer) =>
        TryFormat(id, buffer, out var written) ? buffer[..written] : Encoding.UTF8.GetBytes(Format(id));

    /// <summary>
    /// Returns null, or the cause of the refusal with an empty ID. Causes are made ahead, so a refusal allocates
    /// nothing.
    /// </summary>
    internal abstract string? Read(ReadOnlySpan<char> text, out TId id);

    /// <inheritdoc cref="Read(ReadOnlySpan{char}, out TId)"/>
    internal abstract string? Read(ReadOnlySpan<byte> text, out TId id);

    /// <summary>
    /// Writes the text with the number of each opaque ID in plain, for a database, where text must outlast keys.
    /// </summary>
    internal abstract bool TryFormatRevealed(TId id, Span<char> destination, out int written);

    /// <summary>Reads what <see cref="TryFormatRevealed"/> writes.</summary>
    internal abstract string? ReadRevealed(ReadOnlySpan<char> text, out TId id);

    /// <summary>Also reads an empty string ID, which has no text, since what we write must be readable.</summary>
    internal virtual string? ReadAllowingEmpty(ReadOnlySpan<byte> text, out TId id) => Read(text, out id);

    internal sealed override bool IsEmptyId(IDescribedId id) => ((TId)id).IsEmpty;

    internal sealed override object IssueBoxed(long value) => IssueNumber(value);

    /// <summary>Makes a new ID of an in-process kind.</summary>
    internal virtual TId Make() => throw new NotSupportedException($"{Name} is not made in process.");

    /// <summary>Makes an integer ID from a value that a database has just issued.</summary>
    internal virtual TId IssueNumber(long value) => throw new NotSupportedException($"{Name} is not an integer.");

    /// <summary>A short cut for the commonest tokens. False means only that the full reader must decide.</summary>
    internal virtual bool TryReadPlainJson(ref Utf8JsonReader reader, out TId id)
    {
        id = default;
        return false;
    }

    internal virtual void WriteJsonNumber(Utf8JsonWriter writer, TId id) =>
        throw new NotSupportedException($"{Name} is not a JSON number.");

    // A row read back is not checked, so its text can be longer than MaxTextLength.
    private string FormatLong(TId id, bool reveals)
    {
        for (var size = 1024; ; size = checked(size * 4))
        {
            var rented = ArrayPool<char>.Shared.Rent(size);
            var fits = reveals ? TryFormatRevealed(id, rented, out var written) : TryFormat(id, rented, out written);
            var text = fits ? new string(rented, 0, written) : null;
            ArrayPool<char>.Shared.Return(rented);
            if (text is not null)
            {
                return text;
            }
        }
    }
}
