using System.Runtime.CompilerServices;
using System.Text.Json;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

// Joins the format, which reads and writes values, to the ID and its hooks.
public sealed partial class IdDescriptor<TId, TValue>
{
    internal override IdFormat<TValue> TextFormat => _format;

    internal override int MaxTextLength => _format.MaxLength;

    internal override bool IsJsonNumber => _format.IsJsonNumber;

    private IdFormat<TValue> RevealingFormat =>
        field ??= IsOpaque ? Traits.CreateRevealingFormat<TValue>(Declaration) : _format;

    /// <inheritdoc/>
    public override bool TryFormat(TId id, Span<char> destination, out int written) =>
        _format.TryWrite(id.Value, destination, out written);

    /// <inheritdoc/>
    public override bool TryFormat(TId id, Span<byte> destination, out int written) =>
        _format.TryWrite(id.Value, destination, out written);

    /// <inheritdoc/>
    public override string Format(TId id)
    {
        // A UUID's text always has the same length, so it is written in place.
        if (Primitives.IsUuid(typeof(TValue)))
        {
            return string.Create(
                _format.MaxLength,
                (_format, id.Value),
                static (text, state) => state._format.TryWrite(state.Value, text, out _));
        }

        return id.Value is string value && _format.Prefix.Length == 0 ? value : base.Format(id);
    }

    internal override long? NumberIn(string text) =>
        _format.Read(text, out var value) is null ? long.CreateSaturating(Primitives.ToInt128(value)) : null;

    internal override bool TryFormatRevealed(TId id, Span<char> destination, out int written) =>
        RevealingFormat.TryWrite(id.Value, destination, out written);

    internal override string? ReadRevealed(ReadOnlySpan<char> text, out TId id) =>
        FinishRead(RevealingFormat.Read(text, out var value), value, out id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override string? Read(ReadOnlySpan<char> text, out TId id) =>
        FinishRead(_format.Read(text, out var value), value, out id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override string? Read(ReadOnlySpan<byte> text, out TId id) =>
        FinishRead(_format.Read(text, out var value), value, out id);

    internal override string? ReadAllowingEmpty(ReadOnlySpan<byte> text, out TId id) =>
        Primitives.IsText(typeof(TValue)) && text.IsEmpty
            ? FinishRead(null, (TValue)(object)"", out id)
            : Read(text, out id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override bool TryReadPlainJson(ref Utf8JsonReader reader, out TId id)
    {
        id = default;
        if (!Primitives.IsInteger(typeof(TValue)) || HasHooks)
        {
            return false;
        }

        // A token that is split has an empty ValueSpan, which is not plain.
        var number = DecimalDigits.NotDigits;
        if (reader.TokenType == JsonTokenType.Number && _format.IsJsonNumber)
        {
            number = DecimalDigits.Read(reader.ValueSpan);
        }
        else if (reader.TokenType == JsonTokenType.String && !reader.ValueIsEscaped
            && _format is IntegerFormat<TValue> format)
        {
            number = format.ReadPlain(reader.ValueSpan);
        }

        if (number > (ulong)Primitives.MaxValue<TValue>())
        {
            return false;
        }

        id = Wrap(Primitives.Narrow<TValue>((long)number));
        return true;
    }

    internal override void WriteJsonNumber(Utf8JsonWriter writer, TId id)
    {
        if (Primitives.IsWide(typeof(TValue)))
        {
            writer.WriteNumberValue((decimal)Primitives.ToInt128(id.Value));
        }
        else
        {
            writer.WriteNumberValue(Primitives.Widen(id.Value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? FinishRead(string? cause, TValue value, out TId id)
    {
        if (cause is null && HasHooks)
        {
            cause = Admit(ref value);
        }

        id = cause is null ? Wrap(value) : default;
        return cause;
    }
}
