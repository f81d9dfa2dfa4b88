using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>Every public member that an ID can have, in the order written.</summary>
internal static class IdMembers
{
    private const string Provider = "global::System.IFormatProvider? provider";
    private const string Text = "[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] string? s";
    private const string Chars = "global::System.ReadOnlySpan<char>";
    private const string Bytes = "global::System.ReadOnlySpan<byte>";
    private const string ParseSummary = "Reads an ID as people type it, or throws a FormatException that names the cause.";
    private const string TryParseSummary = "Reads an ID as people type it, or returns false.";

    public static readonly IReadOnlyList<IdMember> All = [.. ValueMembers(), .. EqualityMembers(), .. OrderMembers(), .. ParsingMembers(), .. FormattingMembers()];

    private static readonly ILookup<string, IdMember> ByName = All.ToLookup(member => member.Name);

    public static IEnumerable<IdMember> Named(string name) => ByName[name];

    private static IdMember[] ValueMembers() =>
    [
        new("void .ctor(TValue)", "Makes an ID from a value, or throws an ArgumentException that names the cause.", id =>
            $"public {id.Name}({id.ValueType!.Code} value) => {id.FieldName} = {(id.RefusesSomeValues || id.Hooks.Count > 0 ? $"{id.Descriptor}.Check(value)" : "value")};")
        { AppliesTo = HasValue, IsReserved = true },
        new("TValue Value", null, id => $"public {id.ValueType!.Code} Value => {id.FieldName}{(IsString(id) ? " ?? \"\"" : "")};") { AppliesTo = HasValue, IsReserved = true },
        new("static TSelf Empty", null, id => $"public static {id.Name} Empty => default;"),
        new("bool IsEmpty", null, id => $"public bool IsEmpty => {(id.IsComposite ? $"Equals(default({id.Name}))" : ValueCode.IsEmpty(id))};"),
        new("DateTimeOffset Timestamp", "When the ID was made, to the millisecond.", id => $"public global::System.DateTimeOffset Timestamp => {id.Descriptor}.Timestamp({id.FieldName});")
        { AppliesTo = id => id.Kind.Has(KindTraits.HasTimestamp) },
        new("int Node", "The node that made the ID.", id => $"public int Node => {id.Descriptor}.Node({id.FieldName});") { AppliesTo = id => id.Kind == IdKind.Snowflake },
        new("static TSelf New()", "Makes a new ID. Any thread may call this.", id => $"public static {id.Name} New() => {id.Descriptor}.New();") { AppliesTo = id => id.HasNew },
        new("static TSelf From(TValue)", null, id => $"public static {id.Name} From({id.ValueType!.Code} value) => new(value);") { AppliesTo = HasValue },
        new("static bool TryFrom(TValue, out TSelf)", null, id =>
            $"public static bool TryFrom({id.ValueType!.Code}{(IsString(id) ? "?" : "")} value, out {id.Name} id) => {id.Descriptor}.TryFrom(value, out id);")
        { AppliesTo = HasValue },
        new("static TSelf op_Explicit(TValue)", "Makes an ID from a value.", id =>
            $"public static explicit operator {id.Name}({id.ValueType!.Code} value) => {(IsString(id) ? $"{id.Descriptor}.Cast" : "new")}(value);")
        { AppliesTo = HasValue },
        new("static TValue op_Explicit(TSelf)", "Gives the value of an ID.", id => $"public static explicit operator {id.ValueType!.Code}({id.Name} id) => id.Value;") { AppliesTo = HasValue },
    ];

    // A record has the last three from the compiler, which forbids writing them.
    private static IdMember[] EqualityMembers() =>
    [
        new("bool Equals(TSelf)", null, id => $"public bool Equals({id.Name} other) => {(id.IsComposite ? CompositeCode.AreEqual(id) : ValueCode.AreEqual(id))};"),
        new("int GetHashCode()", null, id => $"public override int GetHashCode() => {(id.IsComposite ? CompositeCode.Hash(id) : ValueCode.Hash(id))};"),
        new("bool Equals(object)", null, id => $"public override bool Equals(object? obj) => obj is {id.Name} other && Equals(other);") { AppliesTo = IsPlainStruct },
        new("static bool op_Equality(TSelf, TSelf)", "Whether two IDs are equal.", id => Operator(id, "==", "left.Equals(right)")) { AppliesTo = IsPlainStruct },
        new("static bool op_Inequality(TSelf, TSelf)", "Whether two IDs differ.", id => Operator(id, "!=", "!left.Equals(right)")) { AppliesTo = IsPlainStruct },
    ];

    private static IdMember[] OrderMembers() =>
    [
        new("int CompareTo(TSelf)", null, id => $"public int CompareTo({id.Name} other) => {(id.IsComposite ? CompositeCode.Compare(id) : ValueCode.Compare(id))};"),
        new("int CompareTo(object)", null, id => $"int global::System.IComparable.CompareTo(object? obj) => {id.Descriptor}.CompareToObject(this, obj);"),
        Comparison("op_LessThan", "<", "before"),
        Comparison("op_LessThanOrEqual", "<=", "before or with"),
        Comparison("op_GreaterThan", ">", "after"),
        Comparison("op_GreaterThanOrEqual", ">=", "after or with"),
    ];

    private static IdMember[] ParsingMembers() =>
    [
        new("static TSelf Parse(string)", ParseSummary, id => $"public static {id.Name} Parse(string s) => {id.Descriptor}.Parse(s);"),
        .. Parsers("string", "string", Text, "s"),
        .. Parsers("ReadOnlySpan<char>", Chars, $"{Chars} s", "s"),
        .. Parsers("ReadOnlySpan<byte>", Bytes, $"{Bytes} utf8Text", "utf8Text"),
    ];

    private static IdMember[] FormattingMembers() =>
    [
        new("string ToString()", "Gives the canonical text, which is the same in every culture.", id => $"public override string ToString() => {id.Descriptor}.Format(this);"),
        new("string ToString(string, IFormatProvider)", "Gives the canonical text. The format and provider are ignored.", id =>
            $"public string ToString(string? format, global::System.IFormatProvider? formatProvider) => {id.Descriptor}.Format(this);"),
        Formatter("char", "destination", "charsWritten"),
        Formatter("byte", "utf8Destination", "bytesWritten"),
    ];

    private static IdMember Comparison(string name, string symbol, string relation) => new(
        $"static bool {name}(TSelf, TSelf)", $"Whether the left ID sorts {relation} the right one.", id => Operator(id, symbol, $"left.CompareTo(right) {symbol} 0"));

    private static string Operator(IdModel id, string symbol, string body) => $"public static bool operator {symbol}({id.Name} left, {id.Name} right) => {body};";

    // Each method costs every ID compile time, so spans make the provider optional. Strings cannot: Parse must fit Select.
    private static IdMember[] Parsers(string type, string code, string tryParameter, string name) =>
    [
        new($"static TSelf Parse({type}, IFormatProvider)", null, id =>
            $"public static {id.Name} Parse({code} {name}, {Provider}{(type == "string" ? "" : " = null")}) => {id.Descriptor}.Parse({name});"),
        new($"static bool TryParse({type}, out TSelf)", TryParseSummary, id =>
            $"public static bool TryParse({tryParameter}, out {id.Name} result) => {id.Descriptor}.TryParse({name}, out result);"),
        new($"static bool TryParse({type}, IFormatProvider, out TSelf)", null, id =>
            $"public static bool TryParse({tryParameter}, {Provider}, out {id.Name} result) => {id.Descriptor}.TryParse({name}, out result);"),
    ];

    private static IdMember Formatter(string unit, string destination, string written) => new(
        $"bool TryFormat(Span<{unit}>, out int, ReadOnlySpan<char>, IFormatProvider)", null, id =>
            $"public bool TryFormat(global::System.Span<{unit}> {destination}, out int {written}, {Chars} format = default, {Provider} = null) => {id.Descriptor}.TryFormat(this, {destination}, out {written});");

    private static bool HasValue(IdModel id) => !id.IsComposite;

    private static bool IsString(IdModel id) => id.ValueType == IdValueType.String;

    private static bool IsPlainStruct(IdModel id) => !id.IsRecord;
}
