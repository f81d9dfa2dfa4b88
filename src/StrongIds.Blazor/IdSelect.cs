using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components.Forms;

namespace StrongIds.Blazor;

/// <summary>Blazor's select lets an ID's refusal of a blank or wrong option escape, which ends the circuit.</summary>
internal sealed class IdSelect<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TId> : InputSelect<TId>
{
    // The value must equal that of an option, which Blazor writes with ToString.
    protected override string? FormatValueAsString(TId? value) => IdText.IsBlank(value) ? "" : value.ToString();

    protected override bool TryParseValueFromString(
        string? value, out TId result, [NotNullWhen(false)] out string? validationErrorMessage)
    {
        var isValid = IdText.TryParse(value, out result, out _);
        validationErrorMessage = isValid ? null : $"The {DisplayName ?? FieldIdentifier.FieldName} field is not valid.";
        return isValid;
    }
}
