using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Forms.Mapping;
using StrongIds.CompilerServices;

namespace StrongIds.Blazor;

/// <summary>
/// Lets a posted ID be blank, as it can in an interactive form. Blazor leaves such a member null or empty, but also
/// reports it as malformed, so an optional ID could never be left out.
/// </summary>
internal sealed partial class BlankIdFormMapper(IFormValueMapper inner) : IFormValueMapper
{
    public bool CanMap(Type valueType, string scopeName, string? formName) =>
        inner.CanMap(valueType, scopeName, formName);

    public void Map(FormValueMappingContext context)
    {
        var report = context.OnError;
        context.OnError = (field, message, text) =>
        {
            if (text is not "" || !IsId(field, context))
            {
                report?.Invoke(field, message, text);
            }
        };
        inner.Map(context);
    }

    /// <summary>Follows a field's name, such as Order.Lines[0].Product, from the type of the model.</summary>
    private static bool IsId(string field, FormValueMappingContext model)
    {
        if (!field.StartsWith(model.ParameterName, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var type = model.ValueType;
        foreach (var step in Steps().Matches(field, model.ParameterName.Length).Select(match => match.Value))
        {
            type = type is null ? null : Follow(Nullable.GetUnderlyingType(type) ?? type, step);
        }

        return type is not null && IdCodec.Find(type) is not null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Blazor has just mapped these properties.")]
    private static Type? Follow(Type owner, string step) => step.StartsWith('[')
        ? owner.GetElementType() ?? owner.GenericTypeArguments.LastOrDefault()
        : owner.GetProperties().FirstOrDefault(property => IsNamed(property, step))?.PropertyType;

    private static bool IsNamed(PropertyInfo property, string name) => name.Equals(
        property.GetCustomAttribute<DataMemberAttribute>()?.Name ?? property.Name, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\[[^\]]*\]|[^.\[]+")]
    private static partial Regex Steps();
}
