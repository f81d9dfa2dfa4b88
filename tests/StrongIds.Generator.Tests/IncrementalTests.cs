using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Tests;

public class IncrementalTests
{
    private const string Source = $$"""
        [StrongId(Kind.Sequence, Prefix = "OD")] partial struct OrderId;
        [StrongId<string>(Kind.Assigned)] partial struct Sku { static string? Validate(string value) => null; }
        [StrongId(Kind.Composite)] partial record struct LineId(OrderId Order, Sku Sku);
        {{WiringTests.Context}}
        """;

    private static readonly MetadataReference Domain = Build.Of("[StrongId(Kind.Uuid)] public partial struct UserId;", "Domain").ToReference();

    [Fact]
    public void A_new_file_regenerates_nothing() => Assert.Empty(Regenerated(input => input.AddSyntaxTrees(Build.Parse("class Unrelated;", "Other.cs"))));

    [Fact]
    public void Moving_the_ids_within_their_file_regenerates_nothing() => Assert.Empty(Regenerated(Replace("[StrongId(Kind.Sequence", "class Before;\n\n[StrongId(Kind.Sequence")));

    [Fact]
    public void Editing_the_body_of_a_hook_regenerates_nothing() => Assert.Empty(Regenerated(Replace("=> null", "=> \"no\"")));

    [Fact]
    public void Editing_one_id_regenerates_only_that_one() => Assert.Equal(["OrderId"], Regenerated(Replace("\"OD\"", "\"OD\", Start = 1000")));

    [Fact]
    public void Adding_an_id_regenerates_only_it_and_the_wiring() =>
        Assert.Equal(["NewId", "StrongIds"], Regenerated(input => input.AddSyntaxTrees(Build.Parse("[StrongId(Kind.Ulid)] partial struct NewId;", "Other.cs"))));

    [Fact]
    public void A_default_regenerates_only_the_ids_that_it_fits() =>
        Assert.Equal(["Sku"], Regenerated(input => input.AddSyntaxTrees(Build.Parse("[assembly: StrongIdDefaults(Length = 20)]", "Defaults.cs"))));

    [Fact]
    public void No_symbol_or_syntax_is_reachable_from_a_model()
    {
        var steps = Build.Of(Source, "Shop", Domain, WiringTests.EntityFramework).Driver.GetRunResult().Results[0].TrackedSteps;
        var models = steps["Models"].Concat(steps["VisibleIds"]).SelectMany(step => step.Outputs).Select(output => output.Value).ToList();

        Assert.Equal(4, models.Count);
        Assert.DoesNotContain(models.SelectMany(Reachable), value => value is ISymbol or SyntaxNode or SyntaxTree or Location or Compilation);
    }

    private static Func<Compilation, Compilation> Replace(string text, string replacement) =>
        input => input.ReplaceSyntaxTree(input.SyntaxTrees.First(), Build.Parse(Source.Replace(text, replacement, StringComparison.Ordinal)));

    /// <summary>The first word of the name of each file that was written again.</summary>
    private static List<string> Regenerated(Func<Compilation, Compilation> edit)
    {
        var input = Build.Input(Source, "Shop", Domain, WiringTests.EntityFramework);
        var first = new Build(input).Clean();

        var second = first.Driver.RunGenerators(edit(input)).GetRunResult().Results[0];

        var names = second.GeneratedSources.Where(file => !first.Files.Any(old => ReferenceEquals(old.SourceText, file.SourceText))).Select(file => file.HintName.Split('.')[0]).Order().ToList();
        var reasons = second.TrackedOutputSteps.SelectMany(pair => pair.Value).SelectMany(step => step.Outputs).Select(output => output.Reason);
        Assert.Equal(names.Count == 0, reasons.All(reason => reason == IncrementalStepRunReason.Cached));
        return names;
    }

    private static IEnumerable<object> Reachable(object? value) => value switch
    {
        null or string or Enum => [],
        ISymbol or SyntaxNode or SyntaxTree or Location or Compilation => [value],
        IEnumerable items => items.Cast<object>().SelectMany(Reachable),
        _ when value.GetType().IsPrimitive => [],
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(field => Reachable(field.GetValue(value))),
    };
}
