using System.ComponentModel;
using System.Globalization;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: converts an ID to and from its text, and to and from its value when that is not a string.
/// </summary>
/// <typeparam name="TId">The ID type.</typeparam>
/// <typeparam name="TValue">The ID's value type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StrongIdTypeConverter<TId, TValue> : StrongIdTypeConverter<TId>
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(TValue) || IsWidened(sourceType) || base.CanConvertFrom(context, sourceType);

    /// <inheritdoc/>
    public override bool CanConvertTo(ITypeDescriptorContext? context, Type? destinationType) =>
        destinationType == typeof(TValue) || base.CanConvertTo(context, destinationType);

    /// <inheritdoc/>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value)
    {
        if (value is long number && IsWidened(typeof(long)))
        {
            return IdDescriptor<TId>.Instance.Codec.FromToken(number);
        }

        try
        {
            return value is TValue typed and not string ? TId.From(typed) : base.ConvertFrom(context, culture, value);
        }
        catch (FormatException refusal) when (value is TValue and string text)
        {
            RefusedText.Remember(typeof(TId), text, refusal.Message);
            throw;
        }
    }

    /// <inheritdoc/>
    public override object? ConvertTo(
        ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value is TId id && destinationType == typeof(TValue) && !Primitives.IsText(typeof(TValue))
            ? id.Value
            : base.ConvertTo(context, culture, value, destinationType);

    // Readers of untyped text, as Newtonsoft.Json is, offer every integer as a long.
    private static bool IsWidened(Type source) =>
        source == typeof(long) && typeof(TValue) != source && IdDescriptor<TId>.Instance.IsJsonNumber;
}

/// <summary>For generated code: converts an ID to and from its text.</summary>
/// <typeparam name="TId">The ID type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public class StrongIdTypeConverter<TId> : TypeConverter
    where TId : struct, IStrongId<TId>
{
    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string);

    /// <inheritdoc/>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? IdDescriptor<TId>.Instance.Parse(text) : base.ConvertFrom(context, culture, value);

    /// <inheritdoc/>
    public override object? ConvertTo(
        ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value is TId id && destinationType == typeof(string)
            ? IdDescriptor<TId>.Instance.Format(id)
            : base.ConvertTo(context, culture, value, destinationType);
}
