using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using StrongIds.CompilerServices;

namespace StrongIds.Blazor;

/// <summary>A text input for an ID. It reads the ID as people type it, and is blank for null or the empty ID.</summary>
/// <typeparam name="TId">An ID, or a nullable ID.</typeparam>
public sealed class InputId<TId> : InputBase<TId>
{
    /// <summary>Makes the input.</summary>
    /// <exception cref="InvalidOperationException"><typeparamref name="TId"/> is not an ID.</exception>
    public InputId()
    {
        if (IdCodec.Find(typeof(TId)) is null)
        {
            throw new InvalidOperationException($"InputId edits an ID, but is bound to a {typeof(TId)}.");
        }
    }

    /// <summary>
    /// What an interactive form says of text that is no ID. {0} is the field's name, and {1} the ID's own refusal.
    /// </summary>
    [Parameter]
    public string ParsingErrorMessage { get; set; } = "The {0} field is not a valid ID.";

    /// <summary>The input element, once it is rendered.</summary>
    public ElementReference? Element { get; private set; }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var onChange = EventCallback.Factory.CreateBinder<string?>(
            this, text => CurrentValueAsString = text, CurrentValueAsString);

        builder.OpenElement(0, "input");
        builder.AddMultipleAttributes(1, AdditionalAttributes);
        builder.AddAttribute(2, "name", NameAttributeValue is "" ? null : NameAttributeValue);
        builder.AddAttribute(3, "class", CssClass is "" ? null : CssClass);
        builder.AddAttribute(4, "value", CurrentValueAsString);
        builder.AddAttribute(5, "onchange", onChange);
        builder.SetUpdatesAttributeName("value");
        builder.AddElementReferenceCapture(6, element => Element = element);
        builder.CloseElement();
    }

    /// <inheritdoc/>
    protected override string FormatValueAsString(TId? value) =>
        IdText.IsBlank(value) ? "" : IdCodec.Find(typeof(TId))!.ToText(value);

    /// <inheritdoc/>
    protected override bool TryParseValueFromString(
        string? value, out TId result, [NotNullWhen(false)] out string? validationErrorMessage)
    {
        var field = DisplayName ?? FieldIdentifier.FieldName;
        validationErrorMessage = IdText.TryParse(value, out result, out var refusal)
            ? null
            : string.Format(CultureInfo.InvariantCulture, ParsingErrorMessage, field, refusal);
        return validationErrorMessage is null;
    }
}
