using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Generator.Tests;

public class LegalDeclarationTests
{
    private static readonly string[] Attributes =
    [
        .. Enum.GetValues<Kind>().Except([Kind.Assigned, Kind.HiLo, Kind.Custom, Kind.Composite, Kind.UuidV5]).Select(kind => $"StrongId(Kind.{kind})"),
        .. new[] { "long", "int", "short", "ulong", "uint", "ushort", "byte", "decimal", "Guid", "string" }.Select(type => $"StrongId<{type}>(Kind.Assigned)"),
        "StrongId<short>(Kind.HiLo, BlockSize = 32767, Name = \"hi \\\"lo\\\"\", Schema = \"s\", Start = 5), CounterTable(\"t\", KeyColumn = null, StoresLastUsed = true)",
        "StrongId(Kind.Table, Prefix = \"{yyyy}-{MM}-{dd} \", Digits = 10, Scope = \"Tenant\", Stripe = 2, Storage = Storage.Text)",
        "StrongId(Kind.Sequence, Prefix = null, Sql = \"select\\n1\")",
        "StrongId(Kind.Uuid, Prefix = \"😀\", Dashes = false, Storage = Storage.Binary)",
        "StrongId(Kind.TypeId, Prefix = \"\")",
        "StrongId(Kind.Random, Length = 12)",
        "StrongId(Kind.UuidV5, Namespace = \"{6BA7B810-9DAD-11D1-80B4-00C04FD430C8}\")",
        "StrongId(Kind.Snowflake, Prefix = \"o\", Opaque = true, CheckDigit = CheckDigit.None)",
        "StrongId<byte>(Kind.Auto, Opaque = false, Digits = 4, CheckDigit = CheckDigit.Mod97)",
        "StrongId(Kind.Snowflake), SnowflakeLayout(Epoch = 1288834974657, NodeBits = 10, CounterBits = 12)",
        "StrongId(Kind.Snowflake, Sql = \"select 1\"), SnowflakeLayout(Epoch = 1420070400000)",
    ];

    [Theory]
    [InlineData("public readonly partial struct")]
    [InlineData("partial struct")]
    [InlineData("public partial record struct")]
    public void Every_kind_compiles_cleanly_in_few_lines_and_knows_its_kind(string header)
    {
        var ids = Attributes.Select((attribute, index) => $"[{attribute}] {header} Id{index};");
        var texts = Attributes.Select((_, index) => $"Id{index}.Empty.ToString()");

        var build = Build.Of($"{string.Concat(ids)} static class Probe {{ public static string[] Run() => [{string.Join(", ", texts)}]; }}").Clean();

        Assert.Equal(Attributes.Length, Assert.IsType<string[]>(build.Run()).Length);
        Assert.All(build.Files, file => Assert.InRange(file.SourceText.Lines.Count, 50, 150));
        Assert.All(Enum.GetValues<Kind>().Except([Kind.Custom, Kind.Composite]), kind => Assert.Contains(
            $"Kind.{kind})", build.File($"Id{Array.FindIndex(Attributes, attribute => attribute.Contains($"Kind.{kind}", StringComparison.Ordinal))}."), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("namespace @class.@event; [StrongId(Kind.Uuid)] public partial struct @struct; [StrongId(Kind.Table)] partial struct @record; [StrongId(Kind.Random)] partial struct @var;")]
    [InlineData("[StrongId(Kind.Table)] partial struct @value; [StrongId(Kind.Table)] partial struct @other; [StrongId(Kind.Table)] partial struct @obj; [StrongId(Kind.Table)] partial struct @s;")]
    [InlineData("[StrongId(Kind.Table)] partial struct Descriptor; [StrongId(Kind.Table)] partial struct StrongIdHolder; [StrongId(Kind.Table)] partial struct _value;")]
    [InlineData("[StrongId(Kind.Table)] partial struct Node; [StrongId(Kind.Table)] partial struct New; [StrongId(Kind.Table)] partial struct Validate;")]
    [InlineData("[StrongId(Kind.Table)] partial struct Заказ; [StrongId(Kind.Table)] partial struct 注文; [StrongId(Kind.Table)] partial struct \\u0041B;")]
    [InlineData("[StrongId(Kind.Table)] partial struct OrderId; [StrongId(Kind.Table)] partial struct OrderID; [StrongId<int>(Kind.Table)] partial struct ORDERID;")]
    [InlineData("namespace A.B { [StrongId(Kind.Table)] partial struct Id; } namespace A_B { [StrongId(Kind.Table)] partial struct Id; } namespace A.b { [StrongId(Kind.Table)] partial struct Id; }")]
    [InlineData("namespace Shop; class System; class StrongIds; class Guid; class String; class @var; class IComparable; class HashCode; [StrongId(Kind.UuidV7)] partial record struct Id;")]
    [InlineData("namespace Shop; [StrongId(Kind.Uuid)] partial struct Guid; [StrongId(Kind.Composite)] partial record struct System(Guid Guid, global::System.Guid StrongIds);")]
    [InlineData("partial interface I { partial record R(int X) { partial record struct S { readonly ref partial struct T { static partial class C { [StrongId(Kind.Uuid)] private partial struct Id; } } } } }")]
    [InlineData("partial class Id { partial class Inner { [StrongId(Kind.Uuid)] protected partial struct Id; } }")]
    [InlineData("using Key = StrongIds.StrongIdAttribute<int>; [Key(Kind.Table)] partial struct Id { public static Id First => From(1); }")]
    [InlineData("[global::StrongIds.StrongIdAttribute(kind: Kind.Table, Prefix = nameof(Id) + Tail)] partial struct Id { const string Tail = \"-\"; } partial struct Id : IParsable<Id>;")]
    [InlineData("[StrongId(Kind.Table)] partial struct Id { public static int _value = 1, _value_ = 2; public class StrongIdHolder; public int Descriptor => 0; public void Reset() => this = default; }")]
    [InlineData("[StrongId(Kind.Table)] partial struct Id { public Id(string text) : this(Parse(text).Value) { } public static Id Parse(int number) => new(number); public static Id From<T>(long x) => new(x); }")]
    [InlineData("[StrongId(Kind.Table)] partial struct Id : IChecked { public bool Validate() => true; } interface IChecked { bool Validate(); }")]
    [InlineData("[StrongId<long>(Kind.Custom, Generator = typeof(Next<int>))] partial struct Id { sealed class Next<T> : IIdGenerator<Id> { public Id NextId(object? entity) => new(1); } }")]
    [InlineData("enum @enum : byte { A } [StrongId(Kind.Composite)] partial record struct @key(@enum @class, string other, int id, in long reader, int order0, int StrongIdHolder, int Value, int writer = 1);")]
    [InlineData("[StrongId(Kind.Composite)] partial record struct Id(string A, int B) { public string A { get; } = A.Trim(); private Id(int b) : this(\"\", b) { } }")]
    public void Any_names_and_places_compile_cleanly(string source) => Assert.NotEmpty(Build.Of(source).Clean().Files);

    [Theory]
    [InlineData("\"")]
    [InlineData("\\")]
    [InlineData("\"); //")]
    [InlineData("</summary>&")]
    [InlineData("A\u2028B")]
    [InlineData("$x */ #if")]
    public void A_prefix_stays_text(string prefix) => Assert.Equal(
        prefix + "7",
        Build.Of($"[StrongId(Kind.Table, Prefix = {SymbolDisplay.FormatLiteral(prefix, true)})] partial struct Id; class Probe {{ public static string Run() => new Id(7).ToString(); }}").Clean().Run());

    [Fact]
    public void A_member_that_the_user_wrote_is_not_generated_again()
    {
        var build = Build.Of(
            """
            [StrongId(Kind.Uuid), System.ComponentModel.TypeConverter(typeof(System.ComponentModel.GuidConverter))]
            partial struct Id
            {
                public static Id New() => new(Guid.AllBitsSet);
                public static Id Empty => new(Guid.Empty);
                public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Id result) => TryParse(s, out result);
                public static implicit operator Guid(Id id) => id.Value;
                public static bool operator ==(Id a, Id b) => true;
                public static bool operator !=(Id a, Id b) => false;
                public int CompareTo(object? obj) => 5;
                public override string ToString() => "mine";
            }
            class Probe { public static string Run() => $"{Id.New().ToString()} {Id.New() == Id.Empty} {((IComparable)Id.Empty).CompareTo(null)} {Id.New()}"; }
            """).Clean();

        Assert.Equal($"mine True 5 {Guid.AllBitsSet}", build.Run());
    }

    [Theory]
    [InlineData("", "An immutable ID")]
    [InlineData("/// <summary>Mine.</summary>\n", "Mine.")]
    public void A_public_id_has_exactly_one_summary(string comment, string summary)
    {
        var output = Build.Of($"{comment}[StrongId(Kind.Snowflake)] public readonly partial struct Id;").Output;

        Assert.DoesNotContain(output.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.StartsWith(summary, Assert.Single(output.GetTypeByMetadataName("Id")!.GetDocumentationCommentXml()!.Split("<summary>").Skip(1)), StringComparison.Ordinal);
    }

    [Fact]
    public void Generated_code_needs_only_csharp_11_and_no_nullable_context()
    {
        var tree = CSharpSyntaxTree.ParseText(
            "using Microsoft.EntityFrameworkCore; using StrongIds; "
            + "[StrongId<string>(Kind.Assigned)] partial struct A { } "
            + "[StrongId(Kind.Composite)] partial record struct B(A X, string Y);",
            new CSharpParseOptions(LanguageVersion.CSharp11));

        var build = new Build(CSharpCompilation.Create("Old", [tree], [.. Build.References, WiringTests.EntityFramework], new(OutputKind.DynamicallyLinkedLibrary)));

        Assert.Equal(3, build.Clean().Files.Length);
    }

    [Fact]
    public void The_compiler_spends_no_nullable_analysis_on_generated_code()
    {
        var build = Build.Of("[StrongId<string>(Kind.Assigned)] partial struct Id { string Own(string text) => text.Trim(); }");

        Assert.NotEqual([NullableFlowState.None], FlowStatesIn(build.Output.SyntaxTrees.First()));
        Assert.Equal([NullableFlowState.None], FlowStatesIn(build.Files.Single().SyntaxTree));

        IEnumerable<NullableFlowState> FlowStatesIn(SyntaxTree tree) => tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Select(call => build.Output.GetSemanticModel(tree).GetTypeInfo(call).Nullability.FlowState).Distinct();
    }

    [Fact]
    public void Half_typed_code_never_stops_the_other_ids()
    {
        const string Source = """
            [assembly: StrongIdDefaults(Digits = 3)]
            namespace N { partial class C { [StrongId<int>(Kind.Table, Prefix = "{yy}", Start = 2), CounterTable("t", KeyColumn = "k")]
            partial struct A { static string? Validate(int v) => null; public static A From(int v) => new(v); } }
            [StrongId(Kind.Composite)] partial record struct B(C.A X, string Y);
            [StrongId(Kind.Snowflake), SnowflakeLayout(NodeBits = 2)] partial struct D;
            [StrongId<long>(Kind.Custom, Generator = typeof(C))] partial struct E; }
            """;
        var tokens = Build.Parse(Source).GetRoot().DescendantTokens().Select(token => token.Span);
        var drafts = tokens.SelectMany(span => new[] { Source[..span.Start], Source.Remove(span.Start, span.Length) })
            .Append("[StrongId(Kind.Uuid)] partial struct A; [StrongId(Kind.Uuid)] partial record struct A; [StrongId(Kind.Uuid)] partial class A;")
            .Append("[StrongId(Kind.Uuid)] partial struct A; [StrongId(Kind.Uuid)] partial struct A; [StrongId(Kind.Uuid)] struct A;")
            .Append("[StrongId(Kind.Composite)] partial record struct A(A X, A X, __arglist);")
            .Append("static class X { extension(int i) { [StrongId(Kind.Uuid)] partial struct A; } }");
        var bystander = Build.Input("[StrongId(Kind.Ulid)] partial struct Bystander;", "Shop", WiringTests.EntityFramework);

        Assert.All(drafts, draft => Assert.NotEmpty(new Build(bystander.AddSyntaxTrees(Build.Parse(draft, "Draft.cs"))).File("Bystander.")));
    }
}
