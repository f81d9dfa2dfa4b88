namespace StrongIds.Integrations.Tests.Compiled;

/// <summary>Each library as a new user would try it: it gives the right value, or we warn.</summary>
public sealed class NoSetUpTests
{
    public const string Ids = """
        [StrongId(Kind.Sequence, Prefix = "OD")] public readonly partial struct OrderId;
        [StrongId<string>(Kind.Assigned, Prefix = "SH-", Storage = Storage.Text)] public readonly partial struct ShelfId;
        [StrongId<int>(Kind.Identity)] public readonly partial struct RowId;
        """;

    public const string Sqlite = "Microsoft.Data.Sqlite";

    private const string Both = "OD42 SH-a1";
    private const string Csv34 = "CsvHelper/34.0.0";
    private const string Pack3 = "MessagePack/3.1.12 MessagePack.Annotations/3.1.12 MessagePackAnalyzer/3.1.12";
    private const string MemoryPack = "MemoryPack.Core/1.22.0 MemoryPack.Generator/1.22.0";
    private const string Hosting = "Microsoft.Extensions.DependencyInjection Microsoft.Extensions.DependencyInjection.Abstractions";
    private const string Orleans = $"Orleans.Serialization Orleans.Serialization.Abstractions Microsoft.Orleans.CodeGenerator/10.4.2 {Hosting}";
    private const string Order = "var order = new Order { Id = new OrderId(42), Shelf = new ShelfId(\"a1\") };";
    private const string Table = "using LinqToDB; LinqToDBStrongIds.Register(); class Queries(IDataContext db) {";
    private const string Open = "var db = new Microsoft.Data.Sqlite.SqliteConnection(\"Data Source=:memory:\"); db.Open();";

    private const string Csv34Program = $$"""
        {{Order}}
        var text = new StringWriter();
        using (var writer = CsvHelper.CsvWriter.Create(text)) { writer.WriteRecords(new[] { order }); }
        Output.Value = CsvHelper.CsvReader.FromText(text.ToString()).GetRecords<Order>().Single();
        """;

    private static readonly Task<UserProject> Domain = UserProject.Library("Domain", "", Ids);

    // The library as our warning names it, its assemblies, the attributes of Order and of its members, and the program.
    private static readonly Dictionary<string, (string Assemblies, string Marks, string Program, string Result)> NeedACall = new()
    {
        ["AutoMapper"] = ("AutoMapper", "", """
            var mapper = new AutoMapper.MapperConfiguration(maps => maps.CreateMap<Texts, Order>()).CreateMapper();
            Output.Value = mapper.Map<Order>(new Texts("OD42", "SH-a1"));
            public record Texts(string Id, string Shelf);
            """, Both),
        ["CsvHelper"] = ("CsvHelper", "", """
            CsvHelper.CsvReader csv = new(new StringReader("Id,Shelf\nOD42,SH-a1"), System.Globalization.CultureInfo.InvariantCulture);
            Output.Value = csv.GetRecords<Order>().Single();
            """, Both),
        ["Dapper"] = ($"Dapper {Sqlite}", "", $"""
            using Dapper;
            {Open}
            Output.Value = db.QuerySingle<Order>("select 42 as Id, 'SH-a1' as Shelf") + " " + db.QuerySingle<OrderId>("select 7");
            """, $"{Both} OD7"),
        ["linq2db"] = ($"linq2db {Sqlite}", "", """
            using LinqToDB; using LinqToDB.Data;
            var db = new DataConnection(new DataOptions().UseSQLite("Data Source=:memory:", LinqToDB.DataProvider.SQLite.SQLiteProvider.Microsoft));
            db.Execute("create table [Order] as select 42 as Id, 'SH-a1' as Shelf");
            Output.Value = db.GetTable<Order>().Single();
            """, Both),
        ["MessagePack"] = ("MessagePack MessagePack.Annotations", "MessagePack.MessagePackObject(true)", $"""
            {Order}
            Output.Value = MessagePack.MessagePackSerializer.Deserialize<Order>(MessagePack.MessagePackSerializer.Serialize(order));
            """, Both),
        ["MessagePack 3"] = (Pack3, "MessagePack.MessagePackObject(true)", $"""
            {Order}
            Output.Value = MessagePack.MessagePackSerializer.Deserialize<Order>(MessagePack.MessagePackSerializer.Serialize(order));
            """, Both),
        ["Newtonsoft.Json"] = ("Newtonsoft.Json", "", "Output.Value = Newtonsoft.Json.JsonConvert.SerializeObject(new RowId(5));", "5"),
        ["Orleans"] = (Orleans, "Orleans.GenerateSerializer(GenerateFieldIds = Orleans.GenerateFieldIds.PublicProperties)", $"""
            using Microsoft.Extensions.DependencyInjection; using Orleans.Serialization;
            {Order}
            var services = new ServiceCollection().AddSerializer(builder => builder.AddAssembly(typeof(Order).Assembly));
            var serializer = services.BuildServiceProvider().GetRequiredService<Serializer>();
            Output.Value = serializer.Deserialize<Order>(serializer.SerializeToArray(order));
            """, Both),
        ["protobuf-net"] = ("protobuf-net protobuf-net.Core", "ProtoBuf.ProtoContract(ImplicitFields = ProtoBuf.ImplicitFields.AllPublic)", $"""
            {Order}
            Output.Value = ProtoBuf.Serializer.DeepClone(order);
            """, Both),
        ["Serilog"] = ("Serilog", "", $$"""
            {{Order}}
            new Serilog.LoggerConfiguration().WriteTo.Sink(new Sink()).CreateLogger().Information("{@Order}", order);
            class Sink : Serilog.Core.ILogEventSink { public void Emit(Serilog.Events.LogEvent logged) => Output.Value = logged.RenderMessage(); }
            """, """Order { Id: "OD42", Shelf: "SH-a1" }"""),
        ["YamlDotNet"] = ("YamlDotNet", "", $"""
            {Order}
            Output.Value = new YamlDotNet.Serialization.SerializerBuilder().Build().Serialize(order);
            """, "Id: OD42\nShelf: SH-a1"),
    };

    public static IEnumerable<object[]> LibrariesAndPlaces => NeedACall.Keys.SelectMany(name => new object[][] { [name, true], [name, false] });

    [Theory]
    [MemberData(nameof(LibrariesAndPlaces))]
    public async Task A_library_that_needs_a_call_is_warned_of_and_works_after_the_fix(string library, bool inSameProject)
    {
        var (assemblies, marks, program, result) = NeedACall[library];
        var project = await Create(assemblies, marks, program, inSameProject);

        var warnings = await project.WarningsAsync();
        Assert.NotEmpty(warnings);
        Assert.All(warnings, warning => Assert.StartsWith($"STRID025: {library.Split(' ')[0]} ", warning));
        Assert.NotNull(await Record.ExceptionAsync(async () => Assert.Equal(result, await project.RunAsync())));

        var mended = await project.FixedAsync();
        Assert.Equal(result, await mended.RunAsync());
        if (library == "MessagePack 3")
        {
            Assert.Empty(await mended.ErrorsOfOthersAsync());
        }
    }

    [Theory]
    [InlineData("var xml = new System.Xml.Serialization.XmlSerializer(typeof(Order)); xml.Serialize(stream, order); stream.Position = 0; Output.Value = xml.Deserialize(stream);")]
    [InlineData("var xml = new System.Runtime.Serialization.DataContractSerializer(typeof(Order)); xml.WriteObject(stream, order); stream.Position = 0; Output.Value = xml.ReadObject(stream);")]
    [InlineData("var json = new System.Runtime.Serialization.Json.DataContractJsonSerializer(typeof(Order)); json.WriteObject(stream, order); stream.Position = 0; Output.Value = json.ReadObject(stream);")]
    public async Task The_frameworks_own_serializers_need_nothing(string statements)
    {
        var project = await Create("", "", $"{Order} var stream = new MemoryStream(); {statements}", inSameProject: false);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal(Both, await project.RunAsync());
    }

    [Fact]
    public async Task Bson_keeps_an_id_whole_as_a_document()
    {
        var project = await Create("MongoDB.Bson", "", $"""
            using MongoDB.Bson;
            {Order}
            Output.Value = MongoDB.Bson.Serialization.BsonSerializer.Deserialize<Order>(order.ToBson()) + " " + order.ToBsonDocument()["_id"];
            """, inSameProject: false);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal($$"""{{Both}} { "Value" : 42 }""", await project.RunAsync());
    }

    // A generator that throws generates nothing, so half-typed code must not upset the search for uses.
    [Fact]
    public async Task Half_typed_code_is_no_crash()
    {
        var random = new Random(16);
        foreach (var (assemblies, marks, program, _) in NeedACall.Values.Where(library => !library.Assemblies.Contains('/')))
        {
            var broken = Enumerable.Range(0, 12).Select(index => (index, start: random.Next(program.Length - 8)))
                .Select(cut => $"[{marks}] class C{cut.index} {{ OrderId Id; void M() {{ {program.Remove(cut.start, random.Next(1, 8))} }} }}");
            var project = await UserProject.Library("Typing", assemblies, Ids + string.Concat(broken));

            await project.WarningsAsync();
            Assert.True(await project.HasTypeMemberAsync("OrderId", "Parse"), assemblies);
        }
    }

    [Fact]
    public async Task CsvHelper_34_needs_nothing_for_the_ids_of_another_project()
    {
        var project = await Create(Csv34, "CsvHelper.CsvRecord", Csv34Program, inSameProject: false);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal(Both, await project.RunAsync());
    }

    [Fact]
    public async Task CsvHelper_34_is_shown_that_the_ids_of_its_own_project_are_parsable()
    {
        var project = await Create(Csv34, "CsvHelper.CsvRecord", Csv34Program, inSameProject: true);

        var warnings = await project.WarningsAsync();
        Assert.Equal(2, warnings.Count);
        Assert.All(warnings, warning => Assert.StartsWith("STRID028: The generator of CsvHelper", warning));
        Assert.Equal(Both, await (await project.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task Plain_Newtonsoft_reads_a_number_into_any_plain_integer_id_and_still_reads_what_it_wrote()
    {
        var project = await Create("Newtonsoft.Json", "", """
            Output.Value = string.Join(" ", Newtonsoft.Json.JsonConvert.DeserializeObject<RowId[]>("[5, \"6\"]")!);
            """, inSameProject: false);

        Assert.Equal("5 6", await project.RunAsync());
        Assert.Equal("5 6", await (await project.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task MemoryPack_packs_an_id_that_holds_no_string()
    {
        var project = await UserProject.Program(MemoryPack, $$"""
            Output.Value = MemoryPack.MemoryPackSerializer.Deserialize<Packed>(MemoryPack.MemoryPackSerializer.Serialize(new Packed { Id = new OrderId(42) }))!.Id;
            [MemoryPack.MemoryPackable] public partial class Packed { public OrderId Id { get; set; } }
            {{Ids}}
            """);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal("OD42", await project.RunAsync());
    }

    [Theory]
    [InlineData("Dapper.AOT", $"Dapper Dapper.AOT/1.1.0 {Sqlite}", "", $"Dapper.DapperStrongIds.Register(); [Dapper.DapperAot] class Reads {{ object Run() {{ {Open} return Dapper.SqlMapper.Query<Order>(db, \"select 42 as Id\"); }} }}")]
    [InlineData("Marten", "Marten/9.62.0", "", "return; class Reads { object Run(Marten.IQuerySession session) => session.Query<Order>().Where(order => order.Id.Value == 1); }")]
    [InlineData("MemoryPack", MemoryPack, "MemoryPack.MemoryPackable", "return;")]
    [InlineData("ADO.NET", "Npgsql", "", "new Npgsql.NpgsqlCommand().Parameters.AddWithValue(\"id\", new OrderId(42));")]
    [InlineData("ADO.NET", "Npgsql", "", "_ = new Npgsql.NpgsqlParameter(\"ids\", new List<OrderId>());")]
    [InlineData("ADO.NET", "Npgsql", "", "_ = new Npgsql.NpgsqlParameter<OrderId> { TypedValue = new(42) };")]
    [InlineData("ADO.NET", Sqlite, "", "System.Data.Common.DbParameter parameter = new Microsoft.Data.Sqlite.SqliteParameter(); parameter.Value = (OrderId?)new OrderId(42);")]
    [InlineData("Orleans", Orleans, "", "return; [Orleans.GenerateSerializer, StrongId(Kind.Uuid)] public partial struct GrainKey;")]
    [InlineData("xunit", "xunit.core", "", "return; public class Tests { [Xunit.Theory, Xunit.InlineData(1, 42L)] public void Runs(int row, OrderId id) { } }")]
    [InlineData("XmlSerializer", "", "", "return; public class Tagged { [System.Xml.Serialization.XmlAttribute] public OrderId Id { get; set; } }")]
    [InlineData("DataContractSerializer", "", "", "return; [System.Runtime.Serialization.DataContract, StrongId(Kind.Uuid)] public partial struct Contracted;")]
    [InlineData("CsvHelper", "CsvHelper", "", "using CsvHelper; new CsvReader(null!).UseStrongIds().GetRecords<OrderId>();")]
    [InlineData("linq2db", "linq2db linq2db.EntityFrameworkCore Microsoft.EntityFrameworkCore", "", "LinqToDB.EntityFrameworkCore.LinqToDBForEFTools.BulkCopy(null!, new[] { new Order() });")]
    [InlineData("linq2db", "linq2db", "", "using LinqToDB; LinqToDBStrongIds.Register(); class Saves { void Save(IDataContext db) => db.Insert(new Order()); }")]
    [InlineData("linq2db", "linq2db", "", $"{Table} object Run() => db.InsertOrReplace(new Order()); }}")]
    [InlineData("linq2db", "linq2db", "", $"{Table} object Run() => db.GetTable<Order>().Count(order => order.Shelf == (ShelfId)\"a1\"); }}")]
    [InlineData("linq2db", "linq2db", "", $"{Table} object Run() => db.GetTable<Order>().Where(order => order.Id.ToString() == \"OD42\"); }}")]
    [InlineData("linq2db", "linq2db", "", $"{Table} object Run() => from order in db.GetTable<Order>() select $\"/orders/{{order.Id}}\"; }}")]
    [InlineData("linq2db", "linq2db", "", $"{Table} object Run() => db.GetTable<Order>().Select(order => \"/\" + order.Id); }}")]
    [InlineData("linq2db", "linq2db", "", "_ = new LinqToDB.Data.DataParameter(\"id\", new OrderId(42));")]
    [InlineData("Dapper", "Dapper", "", "Dapper.DapperStrongIds.Register(); new Dapper.DynamicParameters().Add(\"id\", new OrderId(42), System.Data.DbType.Int64);")]
    [InlineData("xunit", "xunit.core", "", "return; public class Tests { public static IEnumerable<object[]> Raw => [[42L]]; [Xunit.Theory, Xunit.MemberData(nameof(Raw))] public void Runs(OrderId id) { } }")]
    [InlineData("xunit", "xunit.core", "", "return; class Raw : Xunit.TheoryData<string> { Raw() => Add(\"SH-a1\"); } class Tests { [Xunit.Theory, Xunit.ClassData(typeof(Raw))] public void Runs(ShelfId id) { } }")]
    public async Task What_cannot_work_is_warned_of_with_what_to_do(string library, string assemblies, string marks, string program)
    {
        foreach (var inSameProject in new[] { true, false })
        {
            var project = await Create(assemblies, marks, program, inSameProject);

            Assert.Matches($"^STRID026: {library} cannot handle the ID '\\w+' here: .*, so ", Assert.Single(await project.WarningsAsync()));
        }
    }

    [Theory]
    [InlineData($"Dapper Dapper.AOT/1.1.0 {Sqlite}", $"Dapper.DapperStrongIds.Register(); [Dapper.DapperAot] class Reads {{ [Dapper.DapperAot(false)] object Run() {{ {Open} return Dapper.SqlMapper.Query<Order>(db, \"\"); }} }}")]
    [InlineData("Npgsql", "new Npgsql.NpgsqlCommand().Parameters.AddWithValue(\"id\", new OrderId(42).Value);")]
    [InlineData("xunit.core", "return; public class Tests { [Xunit.Theory, Xunit.InlineData(42L, null)] public void Runs(long value, OrderId? id) { } }")]
    [InlineData("linq2db linq2db.EntityFrameworkCore Microsoft.EntityFrameworkCore", "LinqToDB.EntityFrameworkCore.LinqToDBForEFTools.BulkCopy(null!, new[] { new Order { Id = new(1) } });")]
    [InlineData($"Dapper {Sqlite}", $"{Open} Dapper.SqlMapper.Query<long>(db, \"\", new {{ id = new OrderId(42).Value }});")]
    [InlineData("linq2db", "using LinqToDB; LinqToDBStrongIds.Register(); record Line(OrderId Id) { void Save(IDataContext db) => db.Insert(this); }")]
    [InlineData("Serilog", "new Serilog.LoggerConfiguration().CreateLogger().Information(\"{Id} {@Numbers}\", 1, new[] { 1 });")]
    [InlineData("Newtonsoft.Json", "Newtonsoft.Json.JsonConvert.SerializeObject(new { Name = \"tea\" });")]
    [InlineData("linq2db", $"{Table} object Run(OrderId id) => db.GetTable<Order>().Where(order => order.Id == id && order.Shelf.ToString() != id.ToString()); }}")]
    [InlineData("xunit.core", "return; public class Tests { public static IEnumerable<object[]> Typed => [[new OrderId(42)]]; [Xunit.Theory, Xunit.MemberData(nameof(Typed))] public void Runs(OrderId id) { } }")]
    public async Task Code_that_follows_the_advice_or_has_no_id_is_not_warned_of(string assemblies, string program) =>
        Assert.Empty(await (await Create(assemblies, "", program, inSameProject: false)).WarningsAsync());

    private static async Task<UserProject> Create(string assemblies, string marks, string program, bool inSameProject)
    {
        var source = $$"""
            {{program}}
            {{(marks.Length > 0 ? $"[{marks}]" : "")}}
            public partial class Order
            {
                public OrderId Id { get; set; }
                public ShelfId Shelf { get; set; }
                public override string ToString() => $"{Id} {Shelf}";
            }

            """;
        return await (inSameProject ? UserProject.Program(assemblies, source + Ids) : UserProject.Program(assemblies, source, await Domain));
    }
}
