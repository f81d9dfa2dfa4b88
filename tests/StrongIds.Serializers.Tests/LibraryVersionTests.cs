using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Tests;

namespace StrongIds.Serializers.Tests;

/// <summary>With any version of a library or of C#, the glue either works or is left out.</summary>
public sealed class LibraryVersionTests
{
    private const string Ids = """
        [StrongIds.StrongId(StrongIds.Kind.Sequence, Prefix = "OD")] public partial struct OrderId { }
        [StrongIds.StrongId(StrongIds.Kind.Uuid)] public partial struct UserId { }
        """;

    private const string OpenApi = "new Microsoft.AspNetCore.OpenApi.OpenApiOptions().UseStrongIds();";
    private const string Swashbuckle = "new Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions().UseStrongIds();";
    private const string Web = "Microsoft.AspNetCore.OpenApi/10.0.0 Swashbuckle.AspNetCore.SwaggerGen/10.0.0 Microsoft.OpenApi/2.3.0";

    private static readonly string AllGlue =
        Packages.Naming("Bson", "Dapper", "MessagePack", "NewtonsoftJson", "OpenApi", "Swashbuckle")
        + "enum Named { EntityFrameworkCore }";

    private static readonly MetadataReference[] Everything =
    [
        Build.Of(Ids, "Domain").ToReference(),
        Packages.Beside("Dapper"),
        Packages.Beside("MessagePack"),
        Packages.Beside("MongoDB.Bson"),
        Packages.Beside("Newtonsoft.Json"),
        .. Packages.Downloaded(Web),
        .. Packages.AspNetCore,
        .. Packages.EntityFramework[..^1],
    ];

    [Theory]
    [InlineData("Dapper/2.0.35")]
    [InlineData("Dapper/2.0.78")]
    [InlineData("Dapper/2.0.123")]
    public void An_old_Dapper_stores_and_reads_an_id(string package) => Assert.Equal("42 OD42", Run(package, "Dapper", """
        DapperStrongIds.Register();
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
        var (stored, read) = connection.QuerySingle<(long, OrderId)>("select @id, @id", new { id = new OrderId(42) });
        return $"{stored} {read}";
        """));

    [Theory]
    [InlineData("Newtonsoft.Json/9.0.1")]
    [InlineData("Newtonsoft.Json/11.0.2")]
    [InlineData("Newtonsoft.Json/14.0.1-beta2")]
    public void Newtonsoft_reads_one_id_not_another(string package) => Assert.Equal("[\"OD42\"] True", Run(package, "Newtonsoft.Json", """
        var settings = new JsonSerializerSettings().UseStrongIds();
        var json = JsonConvert.SerializeObject(JsonConvert.DeserializeObject<OrderId[]>("['od42']", settings), settings);
        try { return JsonConvert.DeserializeObject<OrderId[]>("['CU1']", settings); }
        catch (JsonSerializationException refusal) { return $"{json} {refusal.Message.EndsWith("Path '[0]'.")}"; }
        """));

    [Theory]
    [InlineData("MessagePack/2.1.90 MessagePack.Annotations/2.1.90")]
    [InlineData("MessagePack/3.1.12 MessagePack.Annotations/3.1.12")]
    public void MessagePack_2_and_3_write_and_read_an_id(string packages) => Assert.Equal("\"OD42\" OD42", Run(packages, "MessagePack", """
        var options = MessagePackSerializerOptions.Standard.WithStrongIds();
        var bytes = MessagePackSerializer.Serialize(new OrderId(42), options);
        return $"{MessagePackSerializer.ConvertToJson(bytes)} {MessagePackSerializer.Deserialize<OrderId>(bytes, options)}";
        """));

    [Theory]
    [InlineData("MongoDB.Bson/2.4.4")]
    [InlineData("MongoDB.Bson/2.30.0")]
    public void An_old_Bson_stores_a_uuid_in_the_standard_order_or_not_at_all(string package) =>
        Assert.Equal("refused 04000102030405460788090A0B0C0D0E0F00 True", Run(package, "MongoDB.Bson", """
            BsonStrongIds.Register();
            var row = new Dictionary<string, UserId> { ["_id"] = UserId.Parse("00010203-0405-4607-8809-0a0b0c0d0e0f") };
            var inLegacyMode = "stored";
            try { row.ToBson(); } catch (System.Exception refusal) when (refusal.Message.Contains("Legacy")) { inLegacyMode = "refused"; }
            #pragma warning disable CS0618
            BsonDefaults.GuidRepresentation = GuidRepresentation.Standard;
            var bytes = row.ToBson(writerSettings: new());
            var reader = new MongoDB.Bson.IO.BsonBinaryReader(new System.IO.MemoryStream(bytes), new());
            var read = MongoDB.Bson.Serialization.BsonSerializer.Deserialize<Dictionary<string, UserId>>(reader);
            return $"{inLegacyMode} {System.Convert.ToHexString(bytes[^18..])} {read["_id"] == row["_id"]}";
            """));

    [Theory]
    [InlineData("Microsoft.AspNetCore.OpenApi/10.0.0 Microsoft.OpenApi/2.0.0", OpenApi)]
    [InlineData("Microsoft.AspNetCore.OpenApi/10.0.0 Microsoft.OpenApi/3.11.1", OpenApi)]
    [InlineData("Swashbuckle.AspNetCore.SwaggerGen/10.0.0 Microsoft.OpenApi/2.3.0", Swashbuckle)]
    [InlineData("Swashbuckle.AspNetCore.SwaggerGen/11.0.1 Microsoft.OpenApi/3.11.1", Swashbuckle)]
    public void The_OpenApi_glue_compiles_with_Microsoft_OpenApi_2_and_3(string packages, string call)
    {
        var source = $"using Microsoft.Extensions.DependencyInjection; {Ids} class Start {{ void Run() {{ {call} }} }}";

        Compile(source, LanguageVersion.Latest, [.. Packages.Downloaded(packages), .. Packages.AspNetCore]);
    }

    [Theory]
    [InlineData("MessagePack/1.7.3.4", "MessagePack 1.7.3.4")]
    [InlineData("Microsoft.AspNetCore.OpenApi/9.0.23 Microsoft.OpenApi/1.6.31", "Microsoft.AspNetCore.OpenApi 9.0.23")]
    [InlineData("Swashbuckle.AspNetCore.SwaggerGen/1.0.0", "Swashbuckle.AspNetCore.SwaggerGen 1.0.0")]
    [InlineData("Swashbuckle.AspNetCore.SwaggerGen/9.0.6 Microsoft.OpenApi/1.6.31", "Swashbuckle.AspNetCore.SwaggerGen 9.0.6")]
    public void A_library_that_is_too_old_gets_no_glue_and_a_note_that_names_it(string packages, string named)
    {
        var build = CompileAllGlue(packages);

        Assert.Empty(build.Files);
        var note = Assert.Single(build.GeneratorDiagnostics);
        Assert.Equal(("STRID021", DiagnosticSeverity.Info), (note.Id, note.Severity));
        Assert.Contains(named, Build.MessageOf(note), StringComparison.Ordinal);
    }

    [Fact]
    public void An_OpenApi_package_that_writes_no_documents_gets_no_glue() =>
        Assert.Empty(CompileAllGlue("Microsoft.AspNetCore.OpenApi/7.0.0").Files);

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.CSharp8)]
    public void Before_CSharp_9_there_is_no_glue_and_the_notes_say_why(LanguageVersion language)
    {
        var build = Compile(AllGlue, language, Everything);

        Assert.Empty(build.Files);
        Assert.NotEmpty(build.GeneratorDiagnostics);
        Assert.All(build.GeneratorDiagnostics, note => Assert.Contains("LangVersion", Build.MessageOf(note), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp9)]
    [InlineData(LanguageVersion.CSharp10)]
    [InlineData(LanguageVersion.CSharp11)]
    public void From_CSharp_9_every_integration_serves_the_ids_of_other_projects(LanguageVersion language)
    {
        var build = Compile(AllGlue, language, Everything);

        Assert.Empty(build.GeneratorDiagnostics);
        Assert.All(
            ["Bson", "Dapper", "EntityFrameworkCore", "MessagePack", "NewtonsoftJson", "OpenApi", "Swashbuckle"],
            name => Assert.Contains(build.Files, file => file.HintName == $"StrongIds.{name}.g.cs"));
        Assert.Contains("global::OrderId", build.File("StrongIds.Dapper"), StringComparison.Ordinal);
    }

    private static Build CompileAllGlue(string packages) =>
        Compile(AllGlue, LanguageVersion.Latest, [.. Packages.Downloaded(packages), .. Packages.AspNetCore]);

    private static Build Compile(string source, LanguageVersion language, MetadataReference[] references) =>
        new Build(Packages.Project(source, language, references)).Clean();

    /// <summary>Runs statements on the given versions, in a load context of their own.</summary>
    private static object? Run(string packages, string @namespace, string statements)
    {
        var libraries = Packages.Downloaded(packages);
        var source = $$"""
            using System.Collections.Generic;
            using {{@namespace}};
            {{Ids}}
            public static class Probe { public static object Run() { {{statements}} } }
            """;
        var build = Compile(source, LanguageVersion.Latest, [.. libraries, Packages.Beside("Microsoft.Data.Sqlite")]);
        var context = new AssemblyLoadContext(packages);
        Array.ForEach(libraries, library => context.LoadFromAssemblyPath(library.FilePath!));
        return build.RunIn(context);
    }
}
