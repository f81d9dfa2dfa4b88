using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using StrongIds.CodeFixes;

namespace StrongIds.Generator.Tests;

public class CodeFixTests
{
    private const string Ids = """
        [StrongId(Kind.Table)] partial struct OrderId;
        [StrongId(Kind.Uuid)] partial struct UserId;
        """;

    [Fact]
    public Task Ids_and_the_types_around_them_are_made_partial() => FixAll(
        """
        static class Shop
        {
            /// <summary>An order.</summary>
            [StrongId(Kind.Table)]
            readonly record struct OrderId;

            [StrongId(Kind.Uuid)]
            struct UserId;
        }
        """,
        """
        static partial class Shop
        {
            /// <summary>An order.</summary>
            [StrongId(Kind.Table)]
            readonly partial record struct OrderId;

            [StrongId(Kind.Uuid)]
            partial struct UserId;
        }
        """);

    [Fact]
    public Task Options_that_do_not_fit_are_removed() => FixAll(
        """
        /// <summary>A user.</summary>
        [SnowflakeLayout(NodeBits = 8)]
        [StrongId(Kind.Uuid, Digits = 3, Start = 5, Prefix = "U", Length = 2), CounterTable("ids")]
        partial struct UserId;
        """,
        """
        /// <summary>A user.</summary>
        [StrongId(Kind.Uuid, Prefix = "U")]
        partial struct UserId;
        """);

    [Fact]
    public Task Hooks_get_their_signatures() => FixAll(
        """
        [StrongId(Kind.Table)]
        partial struct OrderId
        {
            private int NormalizeInput(int value) => value;

            private static bool Validate(long value) => value > 0;
        }

        [StrongId(Kind.Uuid)]
        partial struct UserId
        {
            bool Validate(in Guid value)
            {
                if (value == Guid.Empty) { return false; }
                return true;
            }
        }
        """,
        """
        [StrongId(Kind.Table)]
        partial struct OrderId
        {
            private static long Normalize(long value) => value;

            private static string? Validate(long value) => value > 0 ? null : "it is not valid";
        }

        [StrongId(Kind.Uuid)]
        partial struct UserId
        {
            static string? Validate(Guid value)
            {
                if (value == Guid.Empty) { return "it is not valid"; }
                return null;
            }
        }
        """);

    [Fact]
    public Task A_Validate_from_Vogen_returns_its_messages_though_Vogen_is_gone() => FixAll(
        """
        [StrongId<int>(Kind.Table)]
        partial struct OrderId
        {
            private static Validation Validate(int input) => input > 0 ? Validation.Ok : Validation.Invalid($"{input} is too low");
        }

        [StrongId<string>(Kind.Assigned)]
        partial struct Sku
        {
            private static Vogen.Validation Validate(string input)
            {
                if (input == "x") { return Vogen.Validation.Invalid(); }
                return input.Length switch { 2 => Validation.Invalid(reason: "it is short").WithData("length", 2), 3 => throw new Exception(), _ => Validation.Ok };
            }
        }
        """,
        """
        [StrongId<int>(Kind.Table)]
        partial struct OrderId
        {
            private static string? Validate(int input) => input > 0 ? null : $"{input} is too low";
        }

        [StrongId<string>(Kind.Assigned)]
        partial struct Sku
        {
            private static string? Validate(string input)
            {
                if (input == "x") { return "it is not valid"; }
                return input.Length switch { 2 => "it is short", 3 => throw new Exception(), _ => null };
            }
        }
        """);

    [Fact]
    public Task A_Validation_that_is_made_elsewhere_gives_its_message() => FixAll(
        """
        [StrongId<int>(Kind.Table)]
        partial struct OrderId
        {
            private static Validation Validate(int input) => input > 9 ? Rules.Large(input) : Rules.Small;
        }
        """,
        """
        [StrongId<int>(Kind.Table)]
        partial struct OrderId
        {
            private static string? Validate(int input) => input > 9 ? Rules.Large(input).ErrorMessage is { Length: > 0 } cause ? cause : null : Rules.Small.ErrorMessage is { Length: > 0 } cause2 ? cause2 : null;
        }
        """,
        """
        record Validation(string ErrorMessage);
        static class Rules { public static Validation Small => new(""); public static Validation Large(int value) => new($"{value}"); }
        """);

    [Fact]
    public Task Each_id_gets_one_json_attribute_however_many_contexts_use_it() => FixAll(
        """
        [StrongId(Kind.Table)]
        partial struct OrderId;

        [StrongId(Kind.Composite)]
        partial record struct LineId(OrderId Order, int Line);
        """,
        """
        using System.Text.Json.Serialization;

        [StrongId(Kind.Table)]
        [JsonConverter(typeof(StrongIdJsonConverter<OrderId>))]
        partial struct OrderId : IStrongId<OrderId>;

        [StrongId(Kind.Composite)]
        [JsonConverter(typeof(StrongIdJsonConverter<LineId>))]
        partial record struct LineId(OrderId Order, int Line) : IStrongId<LineId>;
        """,
        """
        using System.Text.Json.Serialization;
        [JsonSerializable(typeof((OrderId, LineId)))] abstract class First() : JsonSerializerContext(null);
        [JsonSerializable(typeof(OrderId[]))] abstract class Second() : JsonSerializerContext(null);
        """);

    [Fact]
    public Task Ids_in_endpoints_are_declared_parsable() => FixAll(
        """
        [StrongId(Kind.Table)]
        partial struct OrderId;

        [StrongId(Kind.Uuid)]
        partial struct UserId : IComparable
        {
        }
        """,
        """
        using System.Text.Json.Serialization;

        [StrongId(Kind.Table)]
        [JsonConverter(typeof(StrongIdJsonConverter<OrderId>))]
        partial struct OrderId : IStrongId<OrderId>;

        [StrongId(Kind.Uuid)]
        [JsonConverter(typeof(StrongIdJsonConverter<UserId>))]
        partial struct UserId : IComparable, IStrongId<UserId>
        {
        }
        """,
        """
        using Microsoft.AspNetCore.Builder;
        class Startup { void Run(Microsoft.AspNetCore.Routing.IEndpointRouteBuilder app) => app.MapGet("/", (OrderId order, UserId user) => 1); }
        """);

    [Fact]
    public Task An_id_compared_with_its_primitive_gives_its_value() => FixAll(
        "class Use { bool Run(OrderId a, OrderId? b) => a.Equals(42) || Equals(7L, b ?? a); }",
        "class Use { bool Run(OrderId a, OrderId? b) => a.Value.Equals(42) || Equals(7L, (b ?? a).Value); }",
        Ids);

    [Fact]
    public Task The_parameterless_constructor_becomes_a_call_of_new() => FixAll(
        "class Use { UserId?[] Run() => [new UserId(), new()]; }",
        "class Use { UserId?[] Run() => [UserId.New(), UserId.New()]; }",
        Ids);

    [Theory]
    [InlineData("class Use { bool Run(OrderId a, UserId b) => a.Equals(b); }")]
    [InlineData("class Use { bool Run(OrderId a) => Equals(a, 42); }")]
    [InlineData("class Use { bool Run(WideId a, int b) => a.Equals(b); } [StrongId<ulong>(Kind.Identity)] partial struct WideId;")]
    [InlineData("partial struct OrderId { static void Validate(long value) { } }")]
    public async Task No_fix_is_offered_where_it_would_be_a_guess(string source)
    {
        using var workspace = new AdhocWorkspace();
        var document = Open(workspace, source, Ids);

        Assert.Empty(await ActionsFor(document, Assert.Single(await DiagnosticsOf(document.Project))));
    }

    /// <summary>Fixes everything at once, and asserts that the result compiles with nothing left to report.</summary>
    private static async Task FixAll(string before, string after, string otherFile = "")
    {
        using var workspace = new AdhocWorkspace();
        var document = Open(workspace, before, otherFile);
        var diagnostics = await DiagnosticsOf(document.Project);
        var key = Assert.Single(await ActionsFor(document, diagnostics[0])).EquivalenceKey;
        var fix = FixFor(diagnostics[0]);

        var context = new FixAllContext(document, fix, FixAllScope.Solution, key, fix.FixableDiagnosticIds, new Found(diagnostics), default);
        var operations = await (await fix.GetFixAllProvider()!.GetFixAsync(context))!.GetOperationsAsync(default);

        var fixedDocument = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id)!;
        Assert.Equal(after, (await fixedDocument.GetTextAsync()).ToString().ReplaceLineEndings("\n"));
        Assert.Empty(await new Build((await fixedDocument.Project.GetCompilationAsync())!).Clean().AnalyzeAsync("EnableRequestDelegateGenerator"));
    }

    private static Document Open(AdhocWorkspace workspace, string source, string otherFile) => workspace.AddProject("Shop", LanguageNames.CSharp)
        .WithCompilationOptions(Build.Options).WithParseOptions(Build.ParseOptions).AddMetadataReferences([.. Build.References, .. Analysis.AspNetCore])
        .AddDocument("Other.cs", Build.Usings + otherFile).Project
        .AddDocument("Ids.cs", source);

    private static async Task<List<Diagnostic>> DiagnosticsOf(Project project) =>
        await new Build((await project.GetCompilationAsync())!).AnalyzeAsync("EnableRequestDelegateGenerator");

    private static CodeFixProvider FixFor(Diagnostic diagnostic) => Analysis.All<CodeFixProvider>(typeof(NodeFix)).Single(fix => fix.FixableDiagnosticIds.Contains(diagnostic.Id));

    private static async Task<List<CodeAction>> ActionsFor(Document document, Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        await FixFor(diagnostic).RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        return actions;
    }

    private sealed class Found(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) => throw new NotSupportedException();

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => throw new NotSupportedException();
    }
}
