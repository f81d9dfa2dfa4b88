using System.Collections;
using System.ComponentModel.DataAnnotations;
using StrongIds.CompilerServices;

namespace StrongIds;

/// <summary>
/// Refuses an ID that is null or empty. On a collection it checks each item, and on a dictionary each key.
/// </summary>
/// <remarks>
/// It is a <see cref="RequiredAttribute"/>, so schemas, client-side validation and EF Core read it as one.
/// </remarks>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class RequiredIdAttribute : RequiredAttribute
{
    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The value is neither an ID nor a collection of IDs.</exception>
    public override bool IsValid(object? value) => value switch
    {
        null => false,
        IDescribedId id => !id.Describe().IsEmptyId(id),
        IDictionary dictionary => IsValid(dictionary.Keys),
        IEnumerable items and not string => items.Cast<object?>().All(IsValid),
        _ => throw new InvalidOperationException(
            $"[RequiredId] checks IDs, but was given a value of type {value.GetType().Name}. Use [Required] for that."),
    };
}
