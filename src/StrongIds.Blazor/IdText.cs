using System.Diagnostics.CodeAnalysis;
using StrongIds.CompilerServices;

namespace StrongIds.Blazor;

/// <summary>An ID in a field or an address, where blank stands for null or for the empty ID.</summary>
internal static class IdText
{
    /// <summary>Returns null for blank text, which Blazor turns into the default of any type.</summary>
    /// <exception cref="FormatException">The ID type refuses the text.</exception>
    public static object? Parse(Type id, string? text) =>
        string.IsNullOrEmpty(text) ? null : IdCodec.Find(id)!.FromToken(text);

    public static bool TryParse<TId>(string? text, out TId id, [NotNullWhen(false)] out string? refusal)
    {
        (id, refusal) = (default!, null);
        try
        {
            id = Parse(typeof(TId), text) is TId parsed ? parsed : default!;
        }
        catch (FormatException exception)
        {
            refusal = exception.Message;
        }

        return refusal is null;
    }

    public static bool IsBlank<TId>([NotNullWhen(false)] TId? id) => EqualityComparer<TId>.Default.Equals(id, default);
}
