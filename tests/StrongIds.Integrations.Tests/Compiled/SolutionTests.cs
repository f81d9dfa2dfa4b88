namespace StrongIds.Integrations.Tests.Compiled;

/// <summary>The call may be in any project of a solution, and at any place that serves the library's object.</summary>
public sealed class SolutionTests
{
    private const string Dapper = $"Dapper {NoSetUpTests.Sqlite}";
    private const string Culture = "System.Globalization.CultureInfo.InvariantCulture";

    private const string Reads = """
        public static class Reads
        {
            public static object Shelf() => Dapper.SqlMapper.QuerySingle<ShelfId>(new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:"), "select 'SH-a1'");
        }
        """;

    private static readonly Task<UserProject> Domain = UserProject.Library("Domain", "", NoSetUpTests.Ids);

    [Fact]
    public async Task A_class_library_is_not_warned_since_its_host_may_make_the_call() =>
        Assert.Empty(await (await UserProject.Library("Data", Dapper, Reads, await Domain)).WarningsAsync());

    [Fact]
    public async Task A_program_is_warned_and_gets_the_call_as_its_first_statement()
    {
        var data = await UserProject.Library("Data", Dapper, "public class Unrelated;", await Domain);
        var source = $"// Starts here.\nOutput.Value = Reads.Shelf();\n{Reads}";
        var program = await UserProject.Program(Dapper, source, await Domain, data);

        Assert.Equal(
            ["STRID025: Dapper would lose or misread the ID 'ShelfId': call DapperStrongIds.Register() at start-up"],
            await program.WarningsAsync());
        var mended = await program.FixedAsync();
        Assert.StartsWith(
            "using Dapper;\n\n// Starts here.\nDapperStrongIds.Register();\n\nOutput.Value = Reads.Shelf();\n",
            await mended.SourceAsync());
        Assert.Equal("SH-a1", await mended.RunAsync());
    }

    [Fact]
    public async Task A_class_library_can_make_the_call_for_the_program()
    {
        var setUp = await UserProject.Library("SetUp", Dapper, "public static class Start { public static void Up() => Dapper.DapperStrongIds.Register(); }", await Domain);
        const string Source = "Start.Up(); Output.Value = Reads.Shelf();" + Reads;
        var program = await UserProject.Program(Dapper, Source, await Domain, setUp);

        Assert.Empty(await program.WarningsAsync());
        Assert.Equal("SH-a1", await program.RunAsync());
    }

    [Fact]
    public async Task A_call_in_a_class_library_does_not_serve_the_ids_of_the_program()
    {
        var data = await UserProject.Library("Data", Dapper, $"public static class Store {{ static Store() => Dapper.DapperStrongIds.Register(); public static T One<T>() => {Query("T")}; }}");
        var program = await UserProject.Program(Dapper, $"Output.Value = {Query("OrderId")};" + NoSetUpTests.Ids, data);

        Assert.Single(await program.WarningsAsync());
        Assert.Equal("OD42", await (await program.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task A_class_library_must_make_the_call_for_its_internal_ids_and_cannot_for_private_ones()
    {
        const string Id = "[StrongId(Kind.Sequence, Prefix = \"IN\")]";
        var module = await UserProject.Library("Module", Dapper, $"public static class Reads {{ public static object One() => {Query("OwnId")}; }} {Id} partial struct OwnId;");
        var hidden = await UserProject.Library("Hidden", Dapper, $"partial class Reads {{ object One() => {Query("OwnId")}; {Id} partial struct OwnId; }}");

        Assert.Single(await module.WarningsAsync());
        Assert.Contains("make the ID internal", Assert.Single(await hidden.WarningsAsync()));
        var program = await UserProject.Program(Dapper, "Output.Value = Reads.One();", await module.FixedAsync());
        Assert.Empty(await program.WarningsAsync());
        Assert.Equal("IN42", await program.RunAsync());
    }

    [Fact]
    public async Task A_test_project_gets_a_module_initializer_and_its_generated_Main_is_left_alone()
    {
        var tests = (await UserProject.Program(Dapper, $"static class Tests {{ public static void Run() => Output.Value = {Query("OrderId")}; }}", await Domain)).WithGeneratedMain();

        var mended = await tests.FixedAsync();

        Assert.Contains("ModuleInitializer", await mended.SourceAsync());
        Assert.Equal("OD42", await mended.RunAsync());
    }

    [Theory]
    [InlineData("CsvHelper", $"Output.Value = Open().GetRecords<Line>().Single().Id; static CsvHelper.CsvReader Open() => new(new StringReader(\"Id\\n5\"), {Culture});")]
    [InlineData("CsvHelper", $"using CsvHelper; var writer = new CsvWriter(new StringWriter(), {Culture}); writer.UseStrongIds(); Output.Value = new CsvReader(new StringReader(\"Id\\n5\"), {Culture}).GetRecords<Line>().Single().Id;")]
    [InlineData("Newtonsoft.Json", "using Newtonsoft.Json; JsonConvert.DefaultSettings = () => new() { Formatting = Formatting.None }; Output.Value = JsonConvert.SerializeObject(new RowId(5));")]
    [InlineData("Newtonsoft.Json", "using Newtonsoft.Json; NewtonsoftJsonStrongIds.Register(); var text = new StringWriter(); new JsonSerializer().Serialize(text, new RowId(5)); Output.Value = text;")]
    [InlineData("Newtonsoft.Json", "using Newtonsoft.Json; var text = new StringWriter(); JsonSerializer.Create(new()).Serialize(text, new RowId(5)); Output.Value = text;")]
    [InlineData("Newtonsoft.Json", "using Newtonsoft.Json; var text = new StringWriter(); JsonSerializer.CreateDefault().Serialize(text, new RowId(5)); Output.Value = text;")]
    [InlineData("protobuf-net protobuf-net.Core", "Output.Value = ProtoBuf.Meta.RuntimeTypeModel.Create().DeepClone(new List<RowId> { new(5) })[0];")]
    [InlineData("MessagePack MessagePack.Annotations", "using MessagePack; var options = MessagePackSerializerOptions.Standard.WithResolver(MessagePack.Resolvers.StandardResolver.Instance); Output.Value = MessagePackSerializer.ConvertToJson(MessagePackSerializer.Serialize(new RowId(5), options));")]
    public async Task An_object_of_ones_own_gets_the_call_itself(string libraries, string statements)
    {
        var program = await UserProject.Program(libraries, $"{statements} public record Line(RowId Id);", await Domain);

        Assert.Single(await program.WarningsAsync());
        Assert.Equal("5", await (await program.FixedAsync()).RunAsync());
    }

    [Theory]
    [InlineData("YamlDotNet", "new YamlDotNet.Serialization.Serializer().Serialize(new RowId(5));")]
    [InlineData("CsvHelper", "return; class Files { object Read(CsvHelper.IReader given) => given.GetRecords<Line>(); } record Line(RowId Id);")]
    public async Task An_object_that_the_fix_cannot_reach_is_still_warned_of(string libraries, string statements) =>
        Assert.Contains("StrongIds()", Assert.Single(await (await UserProject.Program(libraries, statements, await Domain)).WarningsAsync()));

    [Theory]
    [InlineData("static void Main() { Output.Value = Reads.Shelf(); }")]
    [InlineData("static void Main() => Output.Value = Reads.Shelf();")]
    [InlineData("static int Main() => (Output.Value = Reads.Shelf()) is null ? 1 : 0;")]
    [InlineData("static async System.Threading.Tasks.Task Main() => Output.Value = await System.Threading.Tasks.Task.Run(Reads.Shelf);")]
    public async Task The_fix_finds_any_kind_of_Main(string main)
    {
        var program = await UserProject.Program(Dapper, $"class Program {{ {main} }} {Reads}", await Domain);

        Assert.Equal("SH-a1", await (await program.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task Two_libraries_are_fixed_at_once()
    {
        var program = await UserProject.Program(
            $"{Dapper} Newtonsoft.Json", $"Output.Value = Reads.Shelf() + Newtonsoft.Json.JsonConvert.SerializeObject(new RowId(5));\n{Reads}", await Domain);

        Assert.Equal("SH-a15", await (await program.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task A_generic_helper_counts_as_meeting_ids_only_where_there_are_some()
    {
        const string Helper = "return; class Store { object Read<T>() => Dapper.SqlMapper.Query<T>(null!, \"\"); }";

        Assert.Contains("an ID such as", Assert.Single(await (await UserProject.Program(Dapper, Helper, await Domain)).WarningsAsync()));
        Assert.Empty(await (await UserProject.Program(Dapper, Helper)).WarningsAsync());
    }

    [Fact]
    public async Task Each_reader_needs_its_own_call_also_in_a_class_library()
    {
        var library = await UserProject.Library("Files", "CsvHelper", $$"""
            using CsvHelper;
            public record Line(OrderId Id);
            public class Files
            {
                object Set(TextReader text) => new CsvReader(text, {{Culture}}).UseStrongIds().GetRecords<Line>();
                object Unset(TextReader text) => new CsvReader(text, {{Culture}}).GetRecords<Line>();
                object NoId(TextReader text) => new CsvReader(text, {{Culture}}).GetRecords<Version>();
            }
            """, await Domain);

        Assert.Single(await library.WarningsAsync());
        Assert.Equal(2, (await (await library.FixedAsync()).SourceAsync()).Split("UseStrongIds").Length - 1);
    }

    [Fact]
    public async Task A_helper_in_another_project_may_set_up_any_reader()
    {
        var helper = await UserProject.Library("Files", "CsvHelper", "using CsvHelper; public static class Csv { public static CsvReader Ready(CsvReader csv) => csv.UseStrongIds(); }");
        var program = await UserProject.Program("CsvHelper", $"""
            Output.Value = Csv.Ready(new CsvHelper.CsvReader(new StringReader("Id\nOD42"), {Culture})).GetRecords<Line>().Single().Id;
            public record Line(OrderId Id);
            """, await Domain, helper);

        Assert.Empty(await program.WarningsAsync());
        Assert.Equal("OD42", await program.RunAsync());
    }

    [Fact]
    public async Task A_reader_that_never_leaves_its_method_is_not_served_by_another_project()
    {
        const string Helper = "class Csv { CsvReader Ready(CsvReader csv) => csv.UseStrongIds(); }";
        var helper = await UserProject.Library("Files", "CsvHelper", "using CsvHelper;" + Helper);
        var program = await UserProject.Program("CsvHelper", $"""
            new CsvHelper.CsvReader(TextReader.Null, {Culture}).GetRecords<Line>();
            public record Line(OrderId Id);
            """, await Domain, helper);

        Assert.Single(await program.WarningsAsync());
    }

    [Fact]
    public async Task A_profile_is_set_up_where_the_project_makes_the_mapper()
    {
        var program = await UserProject.Program("AutoMapper", """
            var mapper = new AutoMapper.MapperConfiguration(all => { all.AddProfile<Lines>(); }).CreateMapper();
            public record Texts(string Shelf);
            public record Line(ShelfId Shelf);
            public class Lines : AutoMapper.Profile { public Lines() => CreateMap<Texts, Line>(); }
            """, await Domain);

        Assert.Contains("'ShelfId'", Assert.Single(await program.WarningsAsync()));
        Assert.Contains("AddProfile<Lines>(); all.AddStrongIds();", await (await program.FixedAsync()).SourceAsync());
    }

    [Theory]
    [InlineData("Dapper", """
        using static Dapper.DapperStrongIds;
        Register();
        Dapper.SqlMapper.Query<RowId>(null!, "");
        """)]
    [InlineData("Newtonsoft.Json", """
        using Newtonsoft.Json;
        JsonSerializer.Create(Shared.Settings).Serialize(TextWriter.Null, new RowId(5));
        static class Shared
        {
            public static JsonSerializerSettings Settings = new JsonSerializerSettings().UseStrongIds();
        }
        """)]
    [InlineData("CsvHelper", """
        using CsvHelper;
        var csv = new CsvReader(null!);
        csv?.Context.UseStrongIds();
        csv!.GetField<RowId>(0);
        """)]
    public async Task A_call_that_is_written_in_another_way_counts(string libraries, string source)
    {
        var program = await UserProject.Program(libraries, source, await Domain);

        Assert.Empty(await program.WarningsAsync());
        Assert.Empty(await program.CompilerErrorsAsync());
    }

    [Fact]
    public async Task Settings_of_ones_own_do_not_serve_a_plain_JsonConvert()
    {
        var program = await UserProject.Program("Newtonsoft.Json", """
            using Newtonsoft.Json;
            var settings = new JsonSerializerSettings().UseStrongIds();
            Output.Value = JsonConvert.SerializeObject(new RowId(4), settings) + JsonConvert.SerializeObject(new RowId(5));
            """, await Domain);

        Assert.Single(await program.WarningsAsync());
        Assert.Equal("45", await (await program.FixedAsync()).RunAsync());
    }

    private static string Query(string type) =>
        $"Dapper.SqlMapper.QuerySingle<{type}>(new Microsoft.Data.Sqlite.SqliteConnection(\"Data Source=:memory:\"), \"select 42\")";
}
