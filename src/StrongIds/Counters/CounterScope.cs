using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using StrongIds.CompilerServices;
using StrongIds.Text;

namespace StrongIds.Counters;

/// <summary>The key under which a scope value is counted. Keys are stored, so this encoding can never change.</summary>
internal static class CounterScope
{
    public const int MaxKeyLength = 200;

    /// <summary>The key of an unscoped count. It is not empty because Oracle stores an empty string as NULL.</summary>
    public const string None = "*";

    public const string SupportedTypes = "an ID, integer, string, Guid, enum or DateOnly";

    public static bool Supports(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return IsPlain(type) || IdDescriptor.Find(type)?.ValueType is not null;
    }

    public static void Check(IdDescriptor id, object? scope)
    {
        if (scope is not null && id.Declaration.Scope is null)
        {
            throw new ArgumentException($"{id.Name} has no Scope, so pass none.", nameof(scope));
        }

        if (scope is not null && (scope is IDescribedId other ? other.Describe().ValueType is null : !IsPlain(scope.GetType())))
        {
            throw new ArgumentException($"The scope of {id.Name} must be {SupportedTypes}, not a {scope.GetType().Name}.", nameof(scope));
        }
    }

    /// <summary>Zero counts as empty, as it does for an ID, since it is what a forgotten property holds. An enum's zero has a name.</summary>
    public static bool IsEmpty(object? scope) => scope switch
    {
        null => true,
        IDescribedId id => id.Describe().IsEmptyId(id),
        string text => string.IsNullOrWhiteSpace(text),
        Guid guid => guid == Guid.Empty,
        DateOnly date => date == default,
        Enum => false,
        _ => Convert.ToDecimal(scope, CultureInfo.InvariantCulture) == 0,
    };

    public static string KeyOf(object? scope) => Unwrap(scope) switch
    {
        null => None,
        Enum member => member.ToString("D"),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        var value => Escape(Convert.ToString(value, CultureInfo.InvariantCulture)!),
    };

    public static string Describe(object scope) => Refusal.Quote(Convert.ToString(scope, CultureInfo.InvariantCulture));

    // An enum has the type code of its underlying integer.
    private static bool IsPlain(Type type) =>
        type == typeof(string) || type == typeof(Guid) || type == typeof(DateOnly) || Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    // An ID counts by its value, so changing its prefix, or passing the bare value, finds the same counter.
    private static object? Unwrap(object? scope) => scope is IDescribedId id ? id.Describe().ValueOf(id) : scope;

    // Collations may ignore case, accents and trailing spaces. None confuses two texts made of these characters.
    private static string Escape(string text)
    {
        var key = new StringBuilder();
        foreach (var character in text)
        {
            _ = char.IsAsciiLetterLower(character) || char.IsAsciiDigit(character) || character == '-' ? key.Append(character)
                : char.IsAsciiLetterUpper(character) ? key.Append('^').Append(char.ToLowerInvariant(character))
                : key.Append(CultureInfo.InvariantCulture, $"%{(int)character:x4}");
        }

        return key.Length <= MaxKeyLength ? key.ToString() : $"#{Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(key.ToString())))}";
    }
}
