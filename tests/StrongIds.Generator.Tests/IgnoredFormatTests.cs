using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.Extensions.Logging;
using StrongIds.CodeFixes;

namespace StrongIds.Generator.Tests;

public class IgnoredFormatTests
{
    private const string FormatValue = "Format the ID's Value";
    private const string RemoveFormat = "Remove the ignored format";

    private static readonly MetadataReference[] References =
    [
        MetadataReference.CreateFromFile(typeof(ILogger).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Serilog.Log).Assembly.Location),
        Build.Of(
            """
            [StrongId(Kind.Sequence, Prefix = "OD")] public partial struct OrderId;
            [StrongId(Kind.UuidV7)] public partial struct UserId;
            [StrongId(Kind.Sequence, Prefix = "s_", Opaque = true)] public partial struct SecretId;
            [StrongId<string>(Kind.Assigned)] public partial struct Sku;
            [StrongId<decimal>(Kind.Assigned)] public partial struct LedgerId;
            [StrongId(Kind.Composite)] public partial record struct LineId(OrderId Order, int Number);
            [StrongId(Kind.Table)] public partial struct OwnId
            {
                public string ToString(string format) => Value.ToString(format);
                public string ToString(string? format, IFormatProvider? formatProvider) => Value.ToString(format);
            }
            [StrongId(Kind.Table)] public partial struct SpanId
            {
                public bool TryFormat(Span<char> to, out int written, ReadOnlySpan<char> format, IFormatProvider? provider) => Value.TryFormat(to, out written, format);
            }
            """,
            "Domain").ToReference(),
    ];

    [Theory]
    [InlineData("""_ = $"{order:D5} {user,40:N} {order} {1:D2}";""", """_ = $"{order.Value:D5} {user.Value,40:N} {order} {1:D2}";""", """_ = $"{order} {user,40} {order} {1:D2}";""")]
    [InlineData("""_ = $"{maybe:000} {maybe ?? order:X}";""", """_ = $"{maybe?.Value:000} {(maybe ?? order).Value:X}";""", """_ = $"{maybe} {maybe ?? order}";""")]
    [InlineData("""text.Append($"{order:D5}");""", """text.Append($"{order.Value:D5}");""", """text.Append($"{order}");""")]
    [InlineData("""_ = FormattableString.Invariant($"{user:N}");""", """_ = FormattableString.Invariant($"{user.Value:N}");""", """_ = FormattableString.Invariant($"{user}");""")]
    [InlineData("""_ = user.ToString("N", null);""", """_ = user.Value.ToString("N", null);""", """_ = user.ToString(null, null);""")]
    [InlineData("""_ = maybe?.ToString(Padded, null).Length;""", """_ = maybe?.Value.ToString(Padded, null).Length;""", """_ = maybe?.ToString(null, null).Length;""")]
    [InlineData("""_ = new { order }?.order.ToString("D5", null);""", """_ = new { order }?.order.Value.ToString("D5", null);""", """_ = new { order }?.order.ToString(null, null);""")]
    [InlineData("""_ = new[] { order }?[0].ToString("D5", null);""", """_ = new[] { order }?[0].Value.ToString("D5", null);""", """_ = new[] { order }?[0].ToString(null, null);""")]
    [InlineData("""_ = ((IFormattable)order).ToString("D5", null);""", """_ = ((IFormattable)order.Value).ToString("D5", null);""", """_ = ((IFormattable)order).ToString(null, null);""")]
    [InlineData("""user.TryFormat(new char[32], out _, "N");""", """user.Value.TryFormat(new char[32], out _, "N");""", """user.TryFormat(new char[32], out _, null);""")]
    [InlineData("""order.TryFormat(new byte[9], out _, "D5", null);""", """order.Value.TryFormat(new byte[9], out _, "D5", null);""", """order.TryFormat(new byte[9], out _, null, null);""")]
    [InlineData("""_ = string.Format("{{0:D}} {1:N} {0,8:D5}", order, user);""", """_ = string.Format("{{0:D}} {1:N} {0,8:D5}", order.Value, user.Value);""", """_ = string.Format("{{0:D}} {1} {0,8}", order, user);""")]
    [InlineData("""text.AppendFormat(null, "{0:F}{4:D5}", 0, 1, 2, 3, order);""", """text.AppendFormat(null, "{0:F}{4:D5}", 0, 1, 2, 3, order.Value);""", """text.AppendFormat(null, "{0:F}{4}", 0, 1, 2, 3, order);""")]
    [InlineData("""Console.WriteLine("{0:D5}", new object?[] { maybe });""", """Console.WriteLine("{0:D5}", new object?[] { maybe?.Value });""", """Console.WriteLine("{0}", new object?[] { maybe });""")]
    [InlineData("""log.LogInformation("{Count:N0}: {Order:D5}", 7, order);""", """log.LogInformation("{Count:N0}: {Order:D5}", 7, order.Value);""", """log.LogInformation("{Count:N0}: {Order}", 7, order);""")]
    [InlineData("""log.BeginScope("{User:N}", user);""", """log.BeginScope("{User:N}", user.Value);""", """log.BeginScope("{User}", user);""")]
    [InlineData("""Serilog.Log.Warning("{A:l} {User:N}", order, user);""", """Serilog.Log.Warning("{A:l} {User:N}", order, user.Value);""", """Serilog.Log.Warning("{A:l} {User}", order, user);""")]
    [InlineData("""_ = $"{default(OwnId):D5}";""", """_ = $"{(default(OwnId)).Value:D5}";""", """_ = $"{default(OwnId)}";""")]
    public async Task The_format_goes_to_the_value_or_is_removed(string before, string withValue, string withoutFormat)
    {
        Assert.Equal(Source(withValue), await FixAll(Source(before), FormatValue));
        Assert.Equal(Source(withoutFormat), await FixAll(Source(before), RemoveFormat));
    }

    [Theory]
    [InlineData("""_ = $"{new SecretId(1):D5}";""")]
    [InlineData("""_ = $"{new Sku("a"):U}";""")]
    [InlineData("""_ = $"{new LineId(order, 1):D}";""")]
    [InlineData("""_ = $"{new LedgerId(1):D5}";""")]
    [InlineData("""_ = $"{user:D5}";""")]
    [InlineData("""_ = $"{order:yyyy}";""")]
    [InlineData("""_ = string.Format("{0} {0:D5}", order);""")]
    [InlineData("""_ = order.ToString("D5", formatProvider: null);""")]
    [InlineData("""user.TryFormat(new char[32], out _, "N", null);""")]
    [InlineData("""_ = LoggerMessage.Define<int, OrderId>(LogLevel.Error, 1, "{Count:D} {Order:D5}");""")]
    [InlineData("""} [LoggerMessage(Level = LogLevel.Error, Message = "{Order:D5}")] void Logged(int count, OrderId order) {""")]
    [InlineData("""} [System.ComponentModel.DataAnnotations.DisplayFormat(DataFormatString = "{0:D5}")] OrderId? Shown { get; } void More() {""")]
    [InlineData("""} void Show<TId>(TId id) where TId : struct, IStrongId<TId> { _ = $"{id:D5}";""")]
    public async Task Only_removal_is_offered_where_the_value_cannot_or_must_not_take_the_format(string statement)
    {
        using var workspace = new AdhocWorkspace();
        var document = Open(workspace, Source(statement));

        Assert.Equal([RemoveFormat], (await ActionsFor(document, Assert.Single(await DiagnosticsOf(document)))).Select(action => action.Title));
        await FixAll(Source(statement), RemoveFormat);
    }

    [Theory]
    [InlineData("""const string Shared = "{0:D5}"; _ = string.Format(Shared, order);""")]
    [InlineData("""_ = string.Format(null, Shared, order); } static readonly System.Text.CompositeFormat Shared = System.Text.CompositeFormat.Parse("{0:D5}"); void More() {""")]
    public async Task A_shared_template_is_not_edited(string statements)
    {
        using var workspace = new AdhocWorkspace();
        var document = Open(workspace, Source(statements));

        Assert.Equal([FormatValue], (await ActionsFor(document, Assert.Single(await DiagnosticsOf(document)))).Select(action => action.Title));
    }

    [Theory]
    [InlineData("Order_razor.g.cs", 2)]
    [InlineData("Views_Order_cshtml.g.cs", 2)]
    [InlineData("Other.g.cs", 0)]
    public async Task Views_are_checked_and_other_generated_code_is_not(string path, int count)
    {
        var view = Build.Parse(Source("""_ = $"{order:D5}" + user.ToString("N", null);"""), path);

        Assert.Equal(count, (await new Build(Build.Input("", "Shop", References).AddSyntaxTrees(view)).Clean().AnalyzeAsync()).Count);
    }

    [Fact]
    public async Task The_warning_names_the_id_the_format_and_the_cure()
    {
        var warning = Assert.Single(await Analyze("""_ = $"No. {order:D5}";"""));

        Assert.Equal(("STRID024", DiagnosticSeverity.Warning, "{order:D5}"), (warning.Id, warning.Severity, Build.TextAt(warning)));
        Assert.Equal("The ID 'OrderId' ignores the format \"D5\": format its Value, or remove the format to keep its text", Build.MessageOf(warning));
    }

    [Theory]
    [InlineData("""_ = $"{order} {order,8} {order.Value:D5} {(long)order:D5}" + order.ToString(null, null) + order.ToString("", null);""")]
    [InlineData("""_ = string.Format("{0}: {1:D5} {2:D}", order, 7); order.TryFormat(new char[9], out _); log.LogError("{Order}: {N:D2}", order, 1);""")]
    [InlineData("""_ = default(OwnId).ToString("D5") + default(OwnId).ToString("D5", null) + $"{default(SpanId):D5}"; log.LogError("{Id:D5}", default(OwnId));""")]
    [InlineData("""FormattableString sql = $"select {order:raw}"; _ = sql; _ = string.Concat("{0:D5}", order);""")]
    public async Task A_format_that_is_honoured_or_absent_is_left_alone(string statements) => Assert.Empty(await Analyze(statements));

    private static string Source(string statements) => $$"""
        using Microsoft.Extensions.Logging;
        class Use
        {
            const string Padded = "D5";
            void Run(OrderId order, OrderId? maybe, UserId user, System.Text.StringBuilder text, ILogger log) { {{statements}} }
        }
        """;

    private static Task<List<Diagnostic>> Analyze(string statements) => Build.Of(Source(statements), "Shop", References).Clean().AnalyzeAsync();

    /// <summary>Fixes everything at once, and asserts that the result compiles with nothing left to report.</summary>
    private static async Task<string> FixAll(string source, string title)
    {
        using var workspace = new AdhocWorkspace();
        var document = Open(workspace, source);
        var diagnostics = await DiagnosticsOf(document);
        var key = (await ActionsFor(document, diagnostics[0])).Single(action => action.Title == title).EquivalenceKey;
        var fix = new IgnoredFormatFix();

        var context = new FixAllContext(document, fix, FixAllScope.Document, key, fix.FixableDiagnosticIds, new InDocument(diagnostics), default);
        var operations = await (await fix.GetFixAllProvider().GetFixAsync(context))!.GetOperationsAsync(default);

        document = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id)!;
        var text = (await document.GetTextAsync()).ToString();
        Assert.Empty(await Build.Of(text, "Shop", References).Clean().AnalyzeAsync());
        return text;
    }

    private static Document Open(AdhocWorkspace workspace, string source) => workspace.AddProject("Shop", LanguageNames.CSharp)
        .WithCompilationOptions(Build.Options).WithParseOptions(Build.ParseOptions).AddMetadataReferences([.. Build.References, .. References])
        .AddDocument("Usings.cs", Build.Usings).Project
        .AddDocument("Ids.cs", source);

    private static async Task<List<Diagnostic>> DiagnosticsOf(Document document) =>
        await new Build((await document.Project.GetCompilationAsync())!).AnalyzeAsync();

    private static async Task<List<CodeAction>> ActionsFor(Document document, Diagnostic diagnostic)
    {
        List<CodeAction> actions = [];
        await new IgnoredFormatFix().RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        return actions;
    }

    private sealed class InDocument(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => throw new NotSupportedException();

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => throw new NotSupportedException();
    }
}
