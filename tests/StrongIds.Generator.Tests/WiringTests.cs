using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Tests;

public partial class WiringTests
{
    /// <summary>Has the shape of the class in StrongIds.EntityFrameworkCore, so that these tests need no EF Core.</summary>
    internal static readonly MetadataReference EntityFramework = Build.Of(
        """
        namespace Microsoft.EntityFrameworkCore { public class DbContext; }
        namespace StrongIds.CompilerServices {
        public class EntityFrameworkWiring
        {
            public static EntityFrameworkWiring Create<TId, TValue>() where TId : struct, IStrongId<TId, TValue> where TValue : notnull => new();
        }
        public abstract class EntityFrameworkWiringAttribute : Attribute
        {
            public abstract Func<EntityFrameworkWiring>? Find(string idName);
        } }
        """,
        "StrongIds.EntityFrameworkCore").ToReference();

    internal const string Context = "class Context : Microsoft.EntityFrameworkCore.DbContext;";

    private const string Domain = """
        namespace Domain;
        [StrongId(Kind.Sequence)] public partial struct OrderId;
        [StrongId(Kind.Uuid)] internal partial struct InternalId;
        public partial class Outer
        {
            [StrongId<string>(Kind.Assigned)] public partial struct NestedId;
            [StrongId(Kind.Uuid)] protected partial struct ProtectedId;
            [StrongId(Kind.Uuid)] private partial struct PrivateId;
        }
        """;

    [Fact]
    public void A_project_without_entity_framework_gets_no_wiring() => Assert.Equal(5, Build.Of(Domain).Clean().Files.Length);

    [Fact]
    public void A_project_that_references_entity_framework_and_never_names_it_gets_no_wiring() =>
        Assert.Equal(5, Build.Of(Domain, "Domain", EntityFramework).Clean().Files.Length);

    [Fact]
    public void The_wiring_has_no_module_initializer() =>
        Assert.DoesNotContain("ModuleInitializer", WithContext(Domain).Clean().File("StrongIds.EntityFrameworkCore"));

    [Fact]
    public void Own_ids_are_wired_when_top_level_code_can_name_them() =>
        Assert.Equal(["Domain.InternalId", "Domain.OrderId", "Domain.Outer.NestedId"], Wired(WithContext(Domain)));

    [Fact]
    public void Public_ids_of_a_referenced_assembly_are_wired() => Assert.Equal(
        ["Domain.OrderId", "Domain.Outer.NestedId"], Wired(WithContext("", Build.Of(Domain, "Domain").ToReference())));

    [Fact]
    public void A_project_reference_in_the_editor_is_read_like_an_assembly() => Assert.Equal(
        ["Domain.OrderId", "Domain.Outer.NestedId"],
        Wired(WithContext("", Build.Of(Domain, "Domain").Output.ToMetadataReference())));

    [Fact]
    public void Two_wired_projects_joined_by_internals_visible_to_do_not_clash()
    {
        const string Friend = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Data")]""";
        const string Own = """
            [StrongId(Kind.Table)] partial struct LocalId;
            namespace Domain { [StrongId(Kind.Table)] partial struct InternalId; }
            """;
        var domain = Build.Of(Friend + Domain + Context, "Domain", EntityFramework).Clean();

        var data = WithContext(Own, domain.ToReference());

        Assert.Equal(["Domain.InternalId", "Domain.OrderId", "Domain.Outer.NestedId", "LocalId"], Wired(data));
    }

    [Fact]
    public void Obsolete_and_experimental_ids_are_wired_without_a_warning()
    {
        var domain = Build.Of(
            """
            [Obsolete, StrongId(Kind.Uuid)] public partial struct A;
            [Obsolete("Gone", error: true), StrongId(Kind.Uuid)] public partial struct B;
            [Obsolete("Gone", DiagnosticId = "OWN1"), StrongId(Kind.Uuid)] public partial struct C;
            [System.Diagnostics.CodeAnalysis.Experimental("OWN2"), StrongId(Kind.Uuid)] public partial struct D;
            """,
            "Domain").Clean();

        Assert.Equal(["A", "B", "C", "D"], Wired(WithContext("", domain.ToReference())));
    }

    [Fact]
    public void Ids_that_code_cannot_name_unambiguously_are_left_out()
    {
        const string Twin = "[StrongId(Kind.Uuid)] public partial struct TwinId;";
        var first = Build.Of($"{Twin} [StrongId(Kind.Uuid)] public partial struct HiddenId; [StrongId(Kind.Uuid)] public partial struct FineId;", "First").ToReference();
        var second = Build.Of(Twin, "Second").ToReference();
        var aliased = Build.Of("[StrongId(Kind.Uuid)] public partial struct AliasedId;", "Third").ToReference().WithAliases(["old"]);

        Assert.Equal(["FineId"], Wired(WithContext("class HiddenId;", first, second, aliased)));
    }

    private static Build WithContext(string source, params MetadataReference[] references) =>
        Build.Of(source + Context, "Data", [EntityFramework, .. references]);

    private static IEnumerable<string> Wired(Build build) =>
        Creation().Matches(build.Clean().File("StrongIds.EntityFrameworkCore")).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"Create<global::([^,]+),")]
    private static partial Regex Creation();
}
