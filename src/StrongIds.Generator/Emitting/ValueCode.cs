using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>The expressions that work on the field directly, so that an ID is as fast as its value.</summary>
internal static class ValueCode
{
    public static string IsEmpty(IdModel id) => id.ValueType == IdValueType.String ? "Value.Length == 0" : $"{id.FieldName} == default";

    public static string AreEqual(IdModel id) => $"{Operand(id)} == other.{Operand(id)}";

    public static string Hash(IdModel id) => $"{Operand(id)}.GetHashCode()";

    // A sort's inner loop asks "greater?", so testing that first saves it a comparison.
    public static string Compare(IdModel id) =>
        id.ValueType == IdValueType.String ? "string.CompareOrdinal(Value, other.Value)"
        : id.Kind.Has(KindTraits.HasOwnOrder) ? $"{id.Descriptor}.Compare({id.FieldName}, other.{id.FieldName})"
        : id.ValueType!.IsInteger ? $"{id.FieldName} > other.{id.FieldName} ? 1 : {id.FieldName} < other.{id.FieldName} ? -1 : 0"
        : $"{id.FieldName}.CompareTo(other.{id.FieldName})";

    // Value turns the null of a default string ID into "".
    private static string Operand(IdModel id) => id.ValueType == IdValueType.String ? "Value" : id.FieldName;
}
