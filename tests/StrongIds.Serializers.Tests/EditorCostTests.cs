using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Tests;

namespace StrongIds.Serializers.Tests;

/// <summary>What is done after an edit. Binding allocates, so bytes show what is bound.</summary>
public sealed class EditorCostTests
{
    private static readonly MetadataReference[] Libraries =
        [Packages.Beside("Dapper"), Packages.Beside("Newtonsoft.Json"), .. Packages.AspNetCore];

    [Fact]
    public void An_unrelated_edit_binds_no_method_however_much_code_uses_the_libraries()
    {
        BytesAfterEdit(statements: 1);

        var (small, large) = (BytesAfterEdit(statements: 1), BytesAfterEdit(statements: 300));

        // To bind the statements of one such method takes megabytes.
        Assert.InRange(large - small, long.MinValue, 50_000);
    }

    [Fact]
    public void The_generator_holds_no_earlier_compilation()
    {
        var (driver, earlier) = RunTwice();

        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(earlier.IsAlive);
        Assert.Contains(driver.GetRunResult().Diagnostics, diagnostic => diagnostic.Id == "STRID010");
    }

    [Fact]
    public async Task A_run_that_is_cancelled_stops_and_spoils_no_later_one()
    {
        using var cancellation = new CancellationTokenSource();
        var input = Project(statements: 1);
        var driver = Build.NewDriver(input).AddAdditionalTexts([new CancellingPage(cancellation)]);

        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(input, cancellation.Token));

        var build = new Build(input);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            build.Output.WithAnalyzers(Analysis.Analyzers).GetAnalyzerDiagnosticsAsync(cancellation.Token));
        Assert.Contains(build.Files, file => file.HintName == "StrongIds.NewtonsoftJson.g.cs");
        Assert.Equal(["STRID010"], (await build.AnalyzeAsync()).Select(diagnostic => diagnostic.Id));
    }

    private static long BytesAfterEdit(int statements)
    {
        var input = Project(statements);
        var driver = NewDriver(input).RunGenerators(input);
        var edited = input.AddSyntaxTrees(Build.Parse("class Unrelated;", "Other.cs"));

        var before = GC.GetAllocatedBytesForCurrentThread();
        driver = driver.RunGenerators(edited);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(5, driver.GetRunResult().Results[0].GeneratedSources.Length);
        return allocated;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (GeneratorDriver Driver, WeakReference Earlier) RunTwice()
    {
        var input = Project(statements: 1);
        var edited = input.AddSyntaxTrees(Build.Parse("class Unrelated;", "Other.cs"));
        return (NewDriver(input).RunGenerators(input).RunGenerators(edited), new(input));
    }

    // A driver that tracks its steps keeps their inputs.
    private static CSharpGeneratorDriver NewDriver(Compilation input) => CSharpGeneratorDriver.Create(
        [new Generator.StrongIdGenerator().AsSourceGenerator()],
        parseOptions: (CSharpParseOptions)input.SyntaxTrees.First().Options,
        optionsProvider: Analysis.WithProperties("EnableRequestDelegateGenerator"));

    private static CSharpCompilation Project(int statements)
    {
        const string Statement = "list.Add(new(db.Query<OrderId>(\"\").Select(id => id.ToString())));";
        var repeated = string.Concat(Enumerable.Repeat(Statement, statements));
        var code = $$"""
            using System.Collections.Generic; using System.Linq;
            using Dapper; using Microsoft.AspNetCore.Builder; using Newtonsoft.Json;
            class Handler
            {
                void Run(List<List<string>> list, System.Data.IDbConnection db, WebApplication app)
                {
                    DapperStrongIds.Register();
                    Array.ForEach([1], _ => { {{repeated}} new JsonSerializerSettings().UseStrongIds(); });
                    app.MapGet("/", () => { {{repeated}} return list.ToString(); });
                }
            }
            """;
        const string Ids = """
            [StrongId(Kind.Sequence)] partial struct OrderId;
            [StrongId(Kind.Random, Length = 6)] partial struct Code;
            """;
        return Build.Input(Ids, "Shop", Libraries).AddSyntaxTrees(Build.Parse(code, "Handler.cs"));
    }

    private sealed class CancellingPage(CancellationTokenSource cancellation) : AdditionalText
    {
        public override string Path => "Page.razor";

        public override Microsoft.CodeAnalysis.Text.SourceText? GetText(CancellationToken cancellationToken = default)
        {
            cancellation.Cancel();
            return null;
        }
    }
}
