using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>The members that make an ID and give what it holds.</summary>
internal static class ValueMembers
{
    public static readonly IdMember[] All =
    [
        new("void .ctor(TValue)", "Makes an ID from a value, or throws an ArgumentException that names the cause.")
        {
            Header = id => $"public {id.Name}({id.ValueType!.Code} value)",
            Body = id => $"{id.FieldName} = {CheckedValue(id)}",
            AppliesTo = HasValue,
            IsReserved = true,
        },
        new("TValue Value")
        {
            Header = id => $"public {id.ValueType!.Code} Value",
            Body = id => id.ValueType!.IsText ? $"{id.FieldName} ?? \"\"" : id.FieldName,
            AppliesTo = HasValue,
            IsReserved = true,
        },
        new("static TSelf Empty") { Header = id => $"public static {id.Name} Empty", Body = _ => "default" },
        new("bool IsEmpty")
        {
            Header = _ => "public bool IsEmpty",
            Body = id => id.IsComposite ? $"Equals(default({id.Name}))" : ValueCode.IsEmpty(id),
        },
        new("DateTimeOffset Timestamp", "When the ID was made, to the millisecond.")
        {
            Header = _ => "public global::System.DateTimeOffset Timestamp",
            Body = id => $"{id.Descriptor}.Timestamp({id.FieldName})",
            AppliesTo = id => id.Kind.Has(KindTraits.HasTimestamp),
        },
        new("int Node", "The node that made the ID.")
        {
            Header = _ => "public int Node",
            Body = id => $"{id.Descriptor}.Node({id.FieldName})",
            AppliesTo = id => id.Kind.Has(KindTraits.HasBitLayout),
        },
        new("static TSelf New()", "Makes a new ID. Any thread may call this.")
        {
            Header = id => $"public static {id.Name} New()",
            Body = id => $"{id.Descriptor}.New()",
            AppliesTo = id => id.HasNew,
        },
        FromName("string", "string", "Gives the ID of a name, taken as UTF-8. One name always gives one ID."),
        FromName(
            "ReadOnlySpan<byte>",
            "global::System.ReadOnlySpan<byte>",
            "Gives the ID of a name. One name always gives one ID."),
        new("static TSelf From(TValue)")
        {
            Header = id => $"public static {id.Name} From({id.ValueType!.Code} value)",
            Body = _ => "new(value)",
            AppliesTo = HasValue,
        },
        new("static bool TryFrom(TValue, out TSelf)")
        {
            Header = id => $"public static bool TryFrom({id.ValueType!.NullableCode} value, out {id.Name} id)",
            Body = id => $"{id.Descriptor}.TryFrom(value, out id)",
            AppliesTo = HasValue,
        },
        new("static TSelf op_Explicit(TValue)", "Makes an ID from a value.")
        {
            Header = id => $"public static explicit operator {id.Name}({CastParameter(id)} value)",
            Body = id => id.ValueType!.IsText ? $"{id.Descriptor}.Cast(value)" : "new(value)",
            AppliesTo = HasValue,
        },
        new("static TValue op_Explicit(TSelf)", "Gives the value of an ID.")
        {
            Header = id => $"public static explicit operator {id.ValueType!.Code}({id.Name} id)",
            Body = _ => "id.Value",
            AppliesTo = HasValue,
        },
    ];

    private static IdMember FromName(string type, string typeCode, string summary) =>
        new($"static TSelf FromName({type})", summary)
        {
            Header = id => $"public static {id.Name} FromName({typeCode} name)",
            Body = id => $"{id.Descriptor}.FromName(name)",
            AppliesTo = id => id.Kind.Has(KindTraits.MadeFromNames),
        };

    // Newtonsoft.Json looks for a cast from a JSON number. It does not find one that takes its value by reference,
    // which C# calls all the same.
    private static string CastParameter(IdModel id) => (id.ConvertsOnlyText ? "in " : "") + id.ValueType!.Code;

    private static bool HasValue(IdModel id) => !id.IsComposite;

    private static string CheckedValue(IdModel id) =>
        id.RefusesSomeValues || id.Hooks.Count > 0 ? $"{id.Descriptor}.Check(value)" : "value";
}
