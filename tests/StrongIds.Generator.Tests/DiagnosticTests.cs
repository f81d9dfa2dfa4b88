using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Generator.Tests;

/// <summary>In each source, [| and |] mark where the one diagnostic belongs.</summary>
public class DiagnosticTests
{
    private const string Tail = " partial struct Id;";

    [Theory]
    [InlineData("STRID001", "[StrongId(Kind.Uuid)] struct [|Id|];", "Make 'Id' partial")]
    [InlineData("STRID001", "class [|Shop|] { [StrongId(Kind.Uuid)] partial struct Id; }", "Make 'Shop' partial")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid)] ref partial struct [|Id|];", "remove 'ref'")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid)] partial struct [|Id|]<T>;", "remove its type parameters")]
    [InlineData("STRID002", "partial class Shop<T> { partial class Inner { [StrongId(Kind.Uuid)] partial struct [|Id|]; } }", "move it out of the generic type")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid)] file partial struct [|Id|];", "replace 'file'")]
    [InlineData("STRID002", "file partial class Shop { [StrongId(Kind.Uuid)] partial struct [|Id|]; }", "replace 'file'")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid)] partial struct [|Value|];", "rename it")]
    [InlineData("STRID002", "[StrongId(Kind.Snowflake)] partial struct [|Node|];", "rename it")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid), [|StrongId<long>(Kind.Table)|]]" + Tail, "more than one")]
    [InlineData("STRID002", "[StrongId(Kind.Uuid)] partial struct Id; [[|StrongId<long>(Kind.Table)|]]" + Tail, "more than one")]
    [InlineData("STRID003", "[[|StrongId(Kind.Assigned)|]]" + Tail, "long, int, short, ulong, uint, ushort, byte, decimal, Guid or string")]
    [InlineData("STRID003", "[[|StrongId<double>(Kind.Assigned)|]]" + Tail, "[StrongId<long>(Kind.Assigned)]")]
    [InlineData("STRID003", "[[|StrongId<uint>(Kind.Sequence)|]]" + Tail, "holds long, int or short,")]
    [InlineData("STRID003", "[[|StrongId<decimal>(Kind.Auto)|]]" + Tail, "ushort or byte,")]
    [InlineData("STRID003", "[[|StrongId<int>(Kind.Snowflake)|]]" + Tail, "holds long,")]
    [InlineData("STRID003", "[[|StrongId((Kind)99)|]]" + Tail, "name a member of Kind")]
    [InlineData("STRID003", "[[|StrongId<int>(Kind.Composite)|]] partial record struct Id(int A, int B);", "remove the type argument")]
    [InlineData("STRID007", "[StrongId(Kind.Uuid)] partial struct Id { public int [|Extra|]; }", "remove 'Extra'")]
    [InlineData("STRID007", "[StrongId(Kind.Uuid)] partial struct Id { public int [|Extra|] { get; } }", "remove 'Extra'")]
    [InlineData("STRID007", "[StrongId(Kind.Uuid)] partial struct Id { public int [|Extra|] => field; }", "remove 'Extra'")]
    [InlineData("STRID007", "[StrongId(Kind.Uuid)] partial struct Id { public event Action [|Extra|]; }", "remove 'Extra'")]
    [InlineData("STRID007", "[StrongId(Kind.Uuid)] partial struct Id[|(int extra)|] { int Get() => extra; }", "remove the parameter list")]
    [InlineData("STRID007", "[StrongId(Kind.Table)] partial record struct Id[|(long Value)|];", "remove the parameter list")]
    [InlineData("STRID007", "[StrongId(Kind.Composite)] partial record struct Id(int A, int B) { public int [|C|] { get; init; } }", "remove 'C'")]
    [InlineData("STRID008", "[StrongId(Kind.Table)] partial struct Id { string? [|Validate|](long value) => null; }", "private static string? Validate(long value)")]
    [InlineData("STRID008", "[StrongId(Kind.Table)] partial struct Id { static bool [|Validate|](long value) => true; }", "private static string? Validate(long value)")]
    [InlineData("STRID008", "[StrongId(Kind.Table)] partial struct Id { static int [|Normalize|](int value) => value; }", "private static long Normalize(long value)")]
    [InlineData("STRID008", "[StrongId(Kind.Uuid)] partial struct Id { static Guid [|NormalizeInput|](Guid value) => value; }", "Guid Normalize(Guid value)")]
    [InlineData("STRID009", "[StrongId(Kind.Table)] partial struct Id { public [|Id|](long value) { } }", "Validate or Normalize hook")]
    [InlineData("STRID009", "[StrongId(Kind.Table)] partial struct Id { public long [|Value|] => 1; }", "remove it")]
    [InlineData("STRID009", "[StrongId(Kind.Table)] partial struct Id { public static readonly Id [|Empty|]; }", "property 'public static Id Empty'")]
    [InlineData("STRID009", "[StrongId(Kind.Table)] partial struct Id { static Id [|From|](long value) => default; }", "'public static Id From(long)'")]
    [InlineData("STRID009", "[StrongId(Kind.Table)] partial struct Id { public static int [|Parse|](string s) => 0; }", "'public static Id Parse(string)'")]
    [InlineData("STRID009", "[StrongId(Kind.Uuid)] partial struct Id { class [|New|]; }", "rename it")]
    [InlineData("STRID009", "[StrongId(Kind.Composite)] partial record struct Id(int A, int [|Empty|]);", "rename it")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial struct [|Id|](int a, int b);", "record struct with 2 to 8")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct [|Id|](int A);", "2 to 8")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct [|Id|](int A, int B, int C, int D, int E, int F, int G, int H, int I);", "2 to 8")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct Id(int A, [|double|] B);", "the part 'B'")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct Id(int A, [|int?|] B);", "not nullable")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct Id(int A, [|string?|] B);", "not nullable")]
    [InlineData("STRID011", "[StrongId(Kind.Composite)] partial record struct Id(int A, int B) { public [|Id|](int a) : this(a, 0) { } }", "static method")]
    [InlineData("STRID004", "[StrongId(Kind.Composite)] partial record struct Id(int A, int B) { static string? [|Validate|](Id id) => null; }", "has no hooks")]
    [InlineData("STRID004", "[StrongId(Kind.Composite, [|Prefix = \"C\"|])] partial record struct Id(int A, int B);", "from its parts")]
    [InlineData("STRID005", "[assembly: StrongIdDefaults([|Digits = 40|])] [StrongId(Kind.Table)]" + Tail, "from 1 to 19")]
    public void A_wrong_declaration_gets_one_error_that_names_the_cure(string rule, string source, string cure) => AssertError(rule, source, cure);

    [Theory]
    [InlineData("StrongId(Kind.Uuid, [|Digits = 4|])", "pads integer IDs")]
    [InlineData("StrongId(Kind.Snowflake, [|Digits = 4|])", "other than snowflakes")]
    [InlineData("StrongId(Kind.Ulid, [|Dashes = false|])", "written as UUIDs")]
    [InlineData("StrongId(Kind.Auto, [|Storage = Storage.Text|])", "with an integer")]
    [InlineData("StrongId(Kind.Table, [|Storage = Storage.Binary|])", "hold a Guid")]
    [InlineData("StrongId(Kind.Identity, [|Name = \"n\"|])", "Kind.Auto, Sequence, Table, HiLo or Gapless, not Kind.Identity")]
    [InlineData("StrongId(Kind.Gapless, [|BlockSize = 10|])", "Kind.Sequence, Table or HiLo")]
    [InlineData("StrongId(Kind.Auto, [|Scope = \"Tenant\"|])", "not Kind.Auto")]
    [InlineData("StrongId(Kind.Table, [|Sql = \"select 1\"|])", "Kind.Sequence or Snowflake")]
    [InlineData("StrongId(Kind.Sequence, Sql = \"select 1\", [|Stripe = 10|])", "there is no counter")]
    [InlineData("StrongId(Kind.Table, [|Length = 8|])", "hold a string")]
    [InlineData("StrongId(Kind.Table, [|Generator = typeof(object)|])", "Kind.Custom")]
    [InlineData("StrongId(Kind.Sequence), [|CounterTable(\"t\")|]", "Kind.Table, HiLo or Gapless")]
    [InlineData("StrongId(Kind.Table, Scope = \"Tenant\"), [|CounterTable(\"t\")|]", "a row for each count")]
    [InlineData("StrongId(Kind.Table, Prefix = \"{yy}\", Digits = 4), [|CounterTable(\"t\")|]", "a row for each count")]
    [InlineData("StrongId(Kind.Table), [|SnowflakeLayout|]", "Kind.Snowflake")]
    [InlineData("StrongId(Kind.Uuid, Prefix = \"a\", [|Opaque = true|])", "hold an integer")]
    [InlineData("StrongId(Kind.Random, [|CheckDigit = CheckDigit.Luhn|])", "hold an integer")]
    [InlineData("StrongId(Kind.Table, Prefix = \"a\", Opaque = true, [|Digits = 4|])", "no digits to pad")]
    [InlineData("StrongId(Kind.Table, Prefix = \"a\", Opaque = true, [|CheckDigit = CheckDigit.Damm|])", "its own check")]
    [InlineData("StrongId(Kind.Table, Prefix = \"a\", Opaque = true, [|Storage = Storage.Text|])", "changes with its key")]
    [InlineData("StrongId(Kind.Uuid, [|Namespace = \"6ba7b810-9dad-11d1-80b4-00c04fd430c8\"|])", "Kind.UuidV5, not Kind.Uuid")]
    public void An_option_that_does_not_fit_is_an_error(string attributes, string cure) => AssertError("STRID004", $"[{attributes}]{Tail}", cure);

    [Theory]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"1234567890123456789012345678901234567890123456789012345678901234A\"|])", "at most 64")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"A\\n\"|])", "control character")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"A\\uD800\"|])", "surrogate")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"\\u00A0A\"|])", "white space")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"{YYYY}\"|], Digits = 4)", "only in the date fields")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"{{yy}}\"|], Digits = 4)", "only in the date fields")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"{yy}{yyyy}\"|], Digits = 4)", "appear once")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"{yy}{dd}\"|], Digits = 4)", "{dd} needs {MM}")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"{MM}\"|], Digits = 4)", "{MM} needs")]
    [InlineData("StrongId(Kind.Identity, [|Prefix = \"{yy}\"|], Digits = 4)", "Kind.Sequence, Table or Gapless")]
    [InlineData("StrongId(Kind.Sequence, [|Prefix = \"{yy}\"|], Digits = 4, Sql = \"select 1\")", "with Sql")]
    [InlineData("StrongId(Kind.TypeId, [|Prefix = \"User\"|])", "from a to z")]
    [InlineData("StrongId(Kind.TypeId, [|Prefix = \"user_\"|])", "separator is added")]
    [InlineData("StrongId(Kind.TypeId, [|Prefix = \"user\\n\"|])", "from a to z")]
    [InlineData("StrongId(Kind.Table, [|Digits = 0|])", "from 1 to 19")]
    [InlineData("StrongId<int>(Kind.Table, Prefix = \"{yy}{MM}\", [|Digits = 6|])", "can have 9")]
    [InlineData("StrongId(Kind.Table, [|Storage = (Storage)7|])", "name a member of Storage")]
    [InlineData("StrongId(Kind.Table, [|Name = \" \"|])", "blank")]
    [InlineData("StrongId(Kind.Table, [|Schema = \"a\\0\"|])", "control character")]
    [InlineData("StrongId(Kind.Table, [|Start = 0|])", "from 1 to")]
    [InlineData("StrongId<short>(Kind.Table, [|Start = 40000|])", "to 32,767")]
    [InlineData("StrongId(Kind.Table, Prefix = \"{yy}\", Digits = 3, [|Start = 1000|])", "to 999")]
    [InlineData("StrongId<short>(Kind.Table, Stripe = 100, [|Start = 400|])", "to 327")]
    [InlineData("StrongId(Kind.Table, [|BlockSize = 1000001|])", "to 1,000,000")]
    [InlineData("StrongId<short>(Kind.HiLo, [|BlockSize = 40000|])", "to 32,767")]
    [InlineData("StrongId(Kind.Table, [|Stripe = 1|])", "from 2 to")]
    [InlineData("StrongId(Kind.Sequence, [|Sql = \"\"|])", "must be a query")]
    [InlineData("StrongId(Kind.Random, [|Length = 4001|])", "to 4,000")]
    [InlineData("StrongId<long>(Kind.Custom, [|Generator = typeof(object)|])", "must implement IIdGenerator<Id>")]
    [InlineData("StrongId<long>(Kind.Custom, [|Generator = typeof(IIdGenerator<Id>)|])", "can be instantiated")]
    [InlineData("StrongId(Kind.Table), [|CounterTable(\"\")|]", "blank")]
    [InlineData("StrongId(Kind.Table), CounterTable(\"t\", [|ValueColumn = null!|])", "blank")]
    [InlineData("StrongId(Kind.Snowflake), SnowflakeLayout([|Epoch = 1672531200|])", "not seconds")]
    [InlineData("StrongId(Kind.Snowflake), SnowflakeLayout([|NodeBits = -1|])", "from 1 to 20")]
    [InlineData("StrongId(Kind.Snowflake), [|SnowflakeLayout(NodeBits = 13)|]", "at most 24")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"\"|], Opaque = true)", "cannot be empty")]
    [InlineData("StrongId(Kind.Table, [|Prefix = \"a{yy}\"|], Opaque = true)", "cannot have date fields")]
    [InlineData("StrongId(Kind.Table, [|CheckDigit = (CheckDigit)7|])", "name a member of CheckDigit")]
    [InlineData("StrongId(Kind.UuidV5, [|Namespace = \"example.com\"|])", "must be a UUID")]
    [InlineData("StrongId<byte>(Kind.Auto, [|Start = 256|])", "to 255")]
    public void An_invalid_option_is_an_error(string attributes, string cure) => AssertError("STRID005", $"[{attributes}]{Tail}", cure);

    [Theory]
    [InlineData("StrongId(Kind.HiLo)", "Set BlockSize")]
    [InlineData("StrongId(Kind.Gapless, Prefix = \"{yyyy}\")", "Set Digits")]
    [InlineData("StrongId<string>(Kind.Custom)", "Set Generator")]
    [InlineData("StrongId(Kind.Sequence, Opaque = true)", "Set Prefix")]
    [InlineData("StrongId(Kind.UuidV5)", "Set Namespace")]
    public void A_missing_option_is_an_error(string attribute, string cure) => AssertError("STRID006", $"[[|{attribute}|]]{Tail}", cure);

    [Fact]
    public void A_short_random_gets_a_warning_with_its_odds_that_can_be_suppressed()
    {
        const string Source = "[StrongId(Kind.Random, Length = 8)]" + Tail;

        var warning = Assert.Single(Build.Of(Source).GeneratorDiagnostics);

        Assert.Equal(("STRID010", DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        Assert.Contains("1% at about 148,665 IDs and 50% at about 1,234,605", Build.MessageOf(warning), StringComparison.Ordinal);
        Assert.DoesNotContain(Build.Of($"#pragma warning disable STRID010\n{Source}").GeneratorDiagnostics, diagnostic => !diagnostic.IsSuppressed);
    }

    [Fact]
    public void An_error_that_the_runtime_relies_on_cannot_be_suppressed() =>
        Assert.False(Assert.Single(Build.Of($"#pragma warning disable STRID006\n[StrongId(Kind.HiLo)]{Tail}").GeneratorDiagnostics).IsSuppressed);

    [Fact]
    public void Every_rule_has_its_own_section_of_the_docs_and_no_link_that_opens_nothing()
    {
        Type[] catalogs =
        [
            typeof(StrongIdGenerator).Assembly.GetType("StrongIds.Generator.Reporting.Rules")!,
            typeof(Analyzers.UsageAnalyzer).Assembly.GetType("StrongIds.Analyzers.Rules")!,
        ];
        var rules = catalogs.SelectMany(catalog => catalog.GetFields())
            .Select(field => (DiagnosticDescriptor)field.GetValue(null)!)
            .OrderBy(rule => rule.Id, StringComparer.Ordinal)
            .ToList();
        var headings = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "diagnostics.md")).Where(line => line.StartsWith("## STRID", StringComparison.Ordinal));

        Assert.Equal(rules.Select(rule => $"## {rule.Id}"), headings);
        Assert.All(rules, rule => Assert.Empty(rule.HelpLinkUri));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, "7.3")]
    [InlineData(LanguageVersion.CSharp10, "10.0")]
    public void An_id_in_an_old_language_version_is_one_error_that_says_so(LanguageVersion language, string version)
    {
        var tree = CSharpSyntaxTree.ParseText("using StrongIds; [StrongId(Kind.Uuid)] partial struct UserId { }", new(language));

        var build = new Build(CSharpCompilation.Create("Old", [tree], Build.References, new(OutputKind.DynamicallyLinkedLibrary)));

        var error = Assert.Single(build.GeneratorDiagnostics.Concat(build.Output.GetDiagnostics()));
        Assert.Equal(("STRID020", "UserId"), (error.Id, Build.TextAt(error)));
        Assert.Contains($"needs C# 11 or later, but this project is in C# {version}", Build.MessageOf(error), StringComparison.Ordinal);
    }

    private static void AssertError(string rule, string marked, string cure)
    {
        var source = marked.Replace("[|", "", StringComparison.Ordinal).Replace("|]", "", StringComparison.Ordinal);

        var build = Build.Of($"{source} [StrongId(Kind.Ulid)] partial struct Bystander;");

        var error = Assert.Single(build.GeneratorDiagnostics);
        var place = error.Location.SourceSpan;
        Assert.Equal((rule, DiagnosticSeverity.Error, marked), (error.Id, error.Severity, source.Insert(place.End, "|]").Insert(place.Start, "[|")));
        Assert.Contains(cure, Build.MessageOf(error), StringComparison.Ordinal);
        Assert.Contains("Bystander New()", build.File("Bystander."), StringComparison.Ordinal);
    }
}
