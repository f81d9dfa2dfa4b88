using System.Reflection;
using System.Runtime.CompilerServices;
using StrongIds.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>Tells the members of an ID that SQL can imitate from those that the user wrote or changed.</summary>
internal static class GeneratedMembers
{
    private const string Self = "TSelf";
    private const string Value = "TValue";

    // Process-wide: one entry for as long as a method of an ID is loaded.
    private static readonly ConditionalWeakTable<MethodInfo, object> Generated = [];

    /// <summary>Whether the generator wrote this method, and it is one that queries translate.</summary>
    public static bool IsGenerated(this MethodInfo method) =>
        method.DeclaringType is { IsValueType: true } owner && owner.IsAssignableTo(typeof(IDescribedId))
        && (bool)Generated.GetValue(method, static method => IsLeftToGenerator(method));

    /// <summary>The ID, or the part of it, whose Equals the user wrote. The other equality members call that.</summary>
    public static IdDescriptor? WithOwnEquality(Type type) => FindWriter(type, $"bool Equals({Self})");

    /// <summary>The ID, or the part of it, whose CompareTo the user wrote. The operators call that.</summary>
    public static IdDescriptor? WithOwnOrder(Type type) => FindWriter(type, $"int CompareTo({Self})");

    /// <summary>The cast to an opaque ID takes its value by reference.</summary>
    public static Type TakenType(this ParameterInfo parameter) =>
        parameter.IsIn ? parameter.ParameterType.GetElementType() ?? parameter.ParameterType : parameter.ParameterType;

    private static bool IsLeftToGenerator(MethodInfo method) =>
        IdDescriptor.Find(method.DeclaringType!) is { } id
        && SignatureOf(method, id) is { } signature && !id.UserWritten.Contains(signature);

    private static IdDescriptor? FindWriter(Type type, string signature)
    {
        var id = IdDescriptor.Find(type);
        if (id is null || id.UserWritten.Contains(signature))
        {
            return id;
        }

        var parts = (id as ICompositeDescriptor)?.Parts ?? [];
        return parts.Select(part => FindWriter(part.Type, signature)).FirstOrDefault(writer => writer is not null);
    }

    // As the generator spells it in UserWritten.
    private static string? SignatureOf(MethodInfo method, IdDescriptor id)
    {
        var takes = string.Join(", ", method.GetParameters().Select(parameter => NameOf(parameter.TakenType())));
        var (name, returns) = (method.Name, NameOf(method.ReturnType));
        return (name, takes) switch
        {
            ("get_IsEmpty", "") => "bool IsEmpty",
            ("ToString", "") => "string ToString()",
            ("ToString", _) when takes.EndsWith(nameof(IFormatProvider), StringComparison.Ordinal) =>
                "string ToString(string, IFormatProvider)",
            ("Equals", Self or nameof(Object)) => $"bool Equals({(takes == Self ? Self : "object")})",
            ("CompareTo", Self) => $"int CompareTo({Self})",
            ("From" or "op_Explicit", Value) => $"static {Self} {name}({Value})",
            ("op_Explicit", Self) when returns == Value => $"static {Value} {name}({Self})",
            ("op_Equality" or "op_Inequality" or "op_LessThan" or "op_LessThanOrEqual" or "op_GreaterThan"
                or "op_GreaterThanOrEqual", $"{Self}, {Self}") => $"static bool {name}({takes})",
            _ => null,
        };

        string NameOf(Type type) => type switch
        {
            _ when type == id.IdType => Self,
            _ when type == id.ValueType => Value,
            _ => type.Name,
        };
    }
}
