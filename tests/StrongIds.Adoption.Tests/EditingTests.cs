using System.Globalization;
using Microsoft.CodeAnalysis;
using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>What the editor offers, and what the fix writes beside the types.</summary>
public sealed class EditingTests
{
    [Fact]
    public async Task Offering_the_fix_compiles_no_project()
    {
        var opened = Shops.Probing("Note(order);").Open();
        var domain = opened.Projects.Single(project => project.Name == "Domain");
        var marked = await opened.RemoveProject(opened.ProjectIds[^1]).DiagnoseAsync("STRID100");
        var document = domain.Documents.Single(file => file.Name == "Domain.cs");
        List<Microsoft.CodeAnalysis.CodeActions.CodeAction> offered = [];

        await new AdoptKeyFix().RegisterCodeFixesAsync(
            new(document, marked[0], (action, _) => offered.Add(action), default));

        Assert.Single(offered);
        Assert.False(opened.Projects.Last().TryGetCompilation(out _));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_class_library_that_comes_to_hand_ids_to_Dapper_is_given_the_call(bool generatesOnSave)
    {
        const string Reports = """
            public class Reports
            {
                public object All(System.Data.IDbConnection db) => Dapper.SqlMapper.Query<Order>(db, "select 1");
            }
            """;
        var application = Shops.Probing("", Reports) with { With = ["Dapper"], GeneratesOnSave = generatesOnSave };

        var text = await (await application.Open().FixAllAsync()).TextAsync();

        Assert.Contains("partial struct OrderId", text);
        Assert.Contains("DapperStrongIds.Register()", text);
    }

    [Fact]
    public async Task The_fix_adopts_one_entity_and_says_why_it_leaves_a_class_that_is_none()
    {
        var before = Shops.Probing("Note(order); Note(new View());", "public class View { public int Id { get; set; } }").Open();
        var marked = (await before.DiagnoseAsync("STRID100")).ToDictionary(one => one.GetMessage(CultureInfo.InvariantCulture).Split('\'')[1]);

        var explained = await Assert.Single(await before.OfferAsync(marked["View.Id"])).ApplyAsync();
        Assert.Contains("// STRID101: no DbContext", await explained.TextAsync());
        var action = Assert.Single(await before.OfferAsync(marked["Customer.Id"]));
        Assert.Equal("Make this key a strongly-typed ID", action.Title);

        var after = await action.ApplyAsync();
        var outcome = new Outcome(before, after, await after.TextAsync());
        outcome.Has("CustomerId? CustomerId");
        outcome.Lacks("OrderId");
        await outcome.IsTheSameAsync(Engine.Sqlite);
    }

    [Fact]
    public async Task The_fix_works_in_an_editor_that_runs_generators_only_on_saving()
    {
        var application = Shops.Probing("Note(order.Id + 1);") with { GeneratesOnSave = true };

        Assert.Contains("Note(order.Id.Value + 1);", await (await application.Open().FixAllAsync()).TextAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_two_target_frameworks_compile_is_edited_once_and_alike()
    {
        var solution = Shops.Probing("Note(order.Id + 1); int kept = order.Id; Note(db.Orders.Find(kept));").Open();
        var once = await (await solution.FixAllAsync()).TextAsync();
        var twins = new Dictionary<ProjectId, ProjectId>();
        foreach (var project in solution.Projects.ToList())
        {
            var twin = solution.AddProject($"{project.Name}(other)", project.AssemblyName, project.Language)
                .WithCompilationOptions(project.CompilationOptions!)
                .WithParseOptions(project.ParseOptions!)
                .WithMetadataReferences(project.MetadataReferences)
                .WithAnalyzerReferences(project.AnalyzerReferences)
                .WithProjectReferences(project.ProjectReferences.Select(reference => new ProjectReference(twins[reference.ProjectId])));
            foreach (var document in project.Documents)
            {
                twin = twin.AddDocument(document.Name, await document.GetTextAsync(), filePath: document.FilePath).Project;
            }

            (solution, twins[project.Id]) = (twin.Solution, twin.Id);
        }

        Assert.Equal($"{once}\n{once}", await (await solution.FixAllAsync()).TextAsync());
    }

    [Fact]
    public async Task A_key_whose_diagnostic_is_turned_off_is_kept()
    {
        const string Domain = """
            public record Customer(int Id);
            #pragma warning disable STRID100
            public record Order(int Id, int CustomerId) { public Customer Customer { get; init; } }
            """;

        var outcome = await Outcome.AdoptAsync(new(Domain, Shops.Context("Customer Order")));

        outcome.Has("record Customer(CustomerId Id);", "record Order(int Id, CustomerId CustomerId)");
    }

    [Fact]
    public async Task Names_that_are_taken_and_line_endings_are_respected()
    {
        const string Domain = """
            namespace Sales
            {
                public enum Kind { Small }
                public class OrderId;
                public class Order
                {
                    public int Id { get; set; }
                    public Kind Kind { get; set; }
                }
            }
            """;
        var files = new Dictionary<string, string>
        {
            ["Plain.cs"] = "namespace Api;\nclass Plain { static int Of(Sales.Order order) => order.Id; }",
            ["Clash.cs"] = "using Views;\nnamespace Views { class Order; }\nclass Clash : Order { static int Of(Sales.Order order) => order.Id; }",
        };

        var outcome = await Outcome.OfAsync(new(Domain.ReplaceLineEndings("\r\n"), "using Sales;\n" + Shops.Context("Order")) { Files = files });

        outcome.Has(
            "    }\r\n\r\n    [StrongIds.StrongId<int>(StrongIds.Kind.Identity)]\r\n    public readonly partial struct OrderKey;\r\n}",
            "using Sales;\n\nnamespace Api;\nclass Plain { static OrderKey Of",
            "static Sales.OrderKey Of");
    }

    [Fact]
    public async Task UseStrongIds_is_added_once_wherever_a_provider_is_chosen()
    {
        const string Setup = """
            using Microsoft.Extensions.DependencyInjection;

            class Setup
            {
                static void Host(IServiceCollection services) => services.AddDbContext<Shop>(options => options.UseSqlite("a"));
                static void Shorthand(IServiceCollection services) => services.AddSqlite<Shop>("b");
                static void Done(DbContextOptionsBuilder options) { options.UseStrongIds(); options.UseSqlite("c"); }
                static Shop Factory() => new(new DbContextOptionsBuilder<Shop>().UseNpgsql("d").Options);
            }
            """;

        var outcome = await Outcome.OfAsync(Shops.Probing("") with { Files = new() { ["Setup.cs"] = Setup } });

        outcome.Has(
            "UseSqlite(\"a\").UseStrongIds());",
            "AddSqlite<Shop>(\"b\", optionsAction: options => options.UseStrongIds());",
            "UseSqlite(\"c\");",
            "UseNpgsql(\"d\").UseStrongIds().Options");
        outcome.Lacks("OnConfiguring");
    }

    [Fact]
    public async Task A_context_whose_options_are_built_elsewhere_calls_UseStrongIds_itself() =>
        (await Outcome.OfAsync(Shops.Probing(""))).Has("OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseStrongIds();");

    [Fact]
    public async Task A_shared_library_that_chooses_the_provider_for_any_context_gets_the_call()
    {
        const string Library = """
            using Microsoft.EntityFrameworkCore;

            public static class Defaults { public static void Apply(DbContextOptionsBuilder options) => options.UseSqlite("shared"); }
            public class Own : DbContext { protected override void OnConfiguring(DbContextOptionsBuilder options) => options.UseSqlite("own"); }
            """;
        var application = Shops.Probing("", "class Design { static void Apply(DbContextOptionsBuilder options) => options.UseSqlite(); }") with
        {
            Library = Library,
            With = ["Microsoft.EntityFrameworkCore", "Microsoft.EntityFrameworkCore.Relational", "Microsoft.EntityFrameworkCore.Sqlite", "StrongIds.EntityFrameworkCore"],
        };

        (await Outcome.OfAsync(application)).Has("UseSqlite(\"shared\").UseStrongIds();", "UseSqlite(\"own\");");
    }

    [Fact]
    public async Task An_ID_does_not_take_the_name_of_an_imported_type()
    {
        const string Domain = """
            namespace Contracts { public record OrderId(string Text); }
            namespace Sales { using Contracts; public class Order { public int Id { get; set; } public string Label() => typeof(OrderId).FullName; } }
            namespace Notes { public record ItemId(string Text); }
            namespace Stock { public class Item { public int Id { get; set; } } }
            """;

        (await Outcome.AdoptAsync(new(Domain, "using Sales; using Stock;\n" + Shops.Context("Order Item")))).Has("public OrderKey Id", "struct ItemId;");
    }
}
