using System.ComponentModel;
using StrongIds.Composites;
using StrongIds.Kinds;
using StrongIds.Text;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the behaviour of an ID type that is made of parts.</summary>
/// <typeparam name="TId">The ID type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompositeDescriptor<TId> : IdDescriptor<TId>, ICompositeDescriptor
    where TId : struct, IStrongId<TId>
{
    private readonly CompositePart[] _parts;
    private readonly CompositePart[] _leaves;
    private readonly string _wrongCount;

    /// <summary>Describes the ID from the parameters of its record.</summary>
    public CompositeDescriptor(ReadOnlySpan<string> names, ReadOnlySpan<Type> types, ReadParts read, WriteParts write)
        : base(KindTraits.CompositeDeclaration)
    {
        (Reader, Writer) = (read, write);
        _parts = new CompositePart[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            _parts[i] = new CompositePart(names[i], types[i]);
        }

        _leaves = [.. _parts.SelectMany(part => part.Leaves())];
        var shape = string.Join(PartEscapes.Separator, _leaves.Select(leaf => leaf.Name));
        _wrongCount = $"expected {_leaves.Length} parts, as in {shape}";
        MaxTextLength = _leaves.Sum(leaf => leaf.MaxTextLength + 1) - 1;
    }

    /// <summary>Makes an ID from its parts, read in order.</summary>
    public delegate TId ReadParts(ref PartReader reader);

    /// <summary>Writes the parts of an ID in order.</summary>
    public delegate void WriteParts(TId id, ref PartWriter writer);

    IReadOnlyList<CompositePart> ICompositeDescriptor.Parts => _parts;

    IReadOnlyList<CompositePart> ICompositeDescriptor.Leaves => _leaves;

    internal ReadParts Reader { get; }

    internal WriteParts Writer { get; }

    internal override int MaxTextLength { get; }

    /// <summary>Reads an ID, or returns false. Unlike the inherited method, it does not word the cause.</summary>
    public new bool TryParse(ReadOnlySpan<char> text, out TId id) => ReadText(text, out id, out _) is null;

    /// <summary>
    /// Reads an ID from UTF-8, or returns false. Unlike the inherited method, it does not word the cause.
    /// </summary>
    public new bool TryParse(ReadOnlySpan<byte> text, out TId id) => ReadText(text, out id, out _) is null;

    /// <inheritdoc/>
    public override bool TryFormat(TId id, Span<char> destination, out int written) =>
        Write(id, new PartWriter(destination, []), out written);

    /// <inheritdoc/>
    public override bool TryFormat(TId id, Span<byte> destination, out int written) =>
        Write(id, new PartWriter([], destination), out written);

    internal override string? Read(ReadOnlySpan<char> text, out TId id) =>
        Blame(ReadText(text, out id, out var leaf), leaf);

    internal override string? Read(ReadOnlySpan<byte> text, out TId id) =>
        Blame(ReadText(text, out id, out var leaf), leaf);

    internal override bool TryFormatRevealed(TId id, Span<char> destination, out int written) =>
        Write(id, new PartWriter(destination, [], reveals: true), out written);

    internal override string? ReadRevealed(ReadOnlySpan<char> text, out TId id) =>
        Blame(ReadText(text, out id, out var leaf, isRevealed: true), leaf);

    private bool Write(TId id, PartWriter writer, out int written)
    {
        Writer(id, ref writer);
        return writer.TryFinish(out written);
    }

    private string? Blame(string? cause, int? leaf) =>
        leaf is { } index ? $"its part {_leaves[index].Name} is refused: {cause}" : cause;

    private string? ReadText(ReadOnlySpan<byte> text, out TId id, out int? leaf)
    {
        (id, leaf) = (default, null);
        if (text.Length > (MaxTextLength + TypedText.Slack) * DecodedText.MostBytesForCharacter)
        {
            return Refusal.TooLong;
        }

        using var decoded = new DecodedText(text, stackalloc char[DecodedText.StackLength]);
        return decoded.IsValid ? ReadText(decoded.Text, out id, out leaf) : Refusal.NotUnicode;
    }

    private string? ReadText(ReadOnlySpan<char> text, out TId id, out int? leaf, bool isRevealed = false)
    {
        (id, leaf) = (default, null);
        if (text.Length > MaxTextLength + TypedText.Slack)
        {
            return Refusal.TooLong;
        }

        if (TypedText.TrimUnseen(text).IsEmpty)
        {
            return Refusal.Empty;
        }

        return HasEachSeparator(text)
            ? ReadEachPart(text, isRevealed, out id, out leaf)
            : ReadWithLookAlikes(text, isRevealed, out id, out leaf);
    }

    private bool HasEachSeparator(ReadOnlySpan<char> text) => text.Count(PartEscapes.Separator) == _leaves.Length - 1;

    // Only the separators are replaced here. Each part knows what may stand for its own characters.
    private string? ReadWithLookAlikes(ReadOnlySpan<char> text, bool isRevealed, out TId id, out int? leaf)
    {
        using var scratch = new ScratchText(text.Length, stackalloc char[ScratchText.StackLength]);
        var separated = scratch.Span[..text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            separated[i] = LookAlikes.Plain(text[i]) == PartEscapes.Separator ? PartEscapes.Separator : text[i];
        }

        (id, leaf) = (default, null);
        return HasEachSeparator(separated) ? ReadEachPart(separated, isRevealed, out id, out leaf) : _wrongCount;
    }

    private string? ReadEachPart(ReadOnlySpan<char> text, bool isRevealed, out TId id, out int? leaf)
    {
        var reader = new PartReader(text, isRevealed);
        var read = Reader(ref reader);
        (id, leaf) = reader.Cause is null ? (read, default(int?)) : (default, reader.PartsRead);
        return reader.Cause;
    }
}
