namespace StrongIds.Benchmarks.Generator;

/// <summary>What a project does with EF Core, Dapper and Newtonsoft.Json.</summary>
internal enum Libraries
{
    None,

    /// <summary>Dapper and Newtonsoft.Json are referenced, and never used.</summary>
    Referenced,

    /// <summary>Each file has an entity that refers to two others, and code that hands it to all three.</summary>
    Used,
}

/// <summary>A program with 20 IDs and many other files.</summary>
/// <param name="Package">Null for IDs that are plain record structs.</param>
internal sealed record OrdinaryProject(Libraries Libraries, int Files, IdLibrary? Package)
{
    private const int Ids = 20;

    private static readonly string[] DataAssemblies =
    [
        "Microsoft.EntityFrameworkCore", "Microsoft.EntityFrameworkCore.Abstractions",
        "Microsoft.EntityFrameworkCore.Relational", "Microsoft.EntityFrameworkCore.Sqlite",
    ];

    private bool IsOurs => Package == IdLibrary.StrongIds;

    public IEnumerable<string> References()
    {
        var pack = Directory.GetDirectories(IdLibrary.PathOf("FrameworkPack"), "10.*").Max()!;
        string[] ours = IsOurs ? ["StrongIds.EntityFrameworkCore"] : [];
        string[] names = Libraries switch
        {
            Libraries.None => [],
            Libraries.Referenced => ["Dapper", "Newtonsoft.Json"],
            _ => ["Dapper", "Newtonsoft.Json", .. DataAssemblies, .. ours],
        };
        return Directory.GetFiles(Path.Combine(pack, "ref", "net10.0"), "*.dll")
            .Concat(names.Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll")))
            .Concat(Package is null ? [] : [Package.RuntimePath]);
    }

    /// <summary>The first is an ordinary file.</summary>
    public IEnumerable<string> Sources() =>
    [
        .. Enumerable.Range(0, Files).Select(index => Source(index, edit: 0)),
        .. Enumerable.Range(0, Ids).Select(Id),
        Libraries == Libraries.Used ? DataProgram() : "System.Console.WriteLine(new Shop.Thing0());",
    ];

    public string Source(int index, int edit) => $$"""
        using System.Collections.Generic;
        using System.Linq;
        {{(Libraries == Libraries.Used ? "using Dapper; using Newtonsoft.Json;" : "")}}

        namespace Shop;

        public class Thing{{index}}
        {
            public Thing{{index % Ids}}Id Id { get; set; }
            public string Name { get; set; } = "";
            public Thing{{(index + 1) % Files}}? Next { get; set; }
            public List<Thing{{((index * 7) + 3) % Files}}> Others { get; } = new();

            public List<Thing{{index}}> Copies(int count)
            {
                List<Thing{{index}}> copies = new();
                for (var copy = {{edit}}; copy < count; copy++)
                {
                    copies.Add(new() { Id = Id, Name = $"{Name} {copy}" });
                }

                return copies;
            }

            public Dictionary<string, int> Lengths()
            {
                Dictionary<string, int> lengths = new();
                foreach (var other in Others.Where(other => other.Name.Length > 0).OrderBy(other => other.Name))
                {
                    lengths.Add(other.Name, other.Name.Length);
                }

                return lengths;
            }
        }

        {{(Libraries == Libraries.Used ? Store(index) : "")}}
        """;

    private static string Store(int index) => $$"""
        public class Store{{index}}(Context db, System.Data.IDbConnection sql)
        {
            public Thing{{index}}? Find(Thing{{index % Ids}}Id id) =>
                db.Set<Thing{{index}}>().FirstOrDefault(thing => thing.Id == id);

            public void Save(Thing{{index % Ids}}Id id) => db.Add(new Thing{{index}} { Id = id });

            public IEnumerable<Thing{{index}}> Read(Thing{{index % Ids}}Id id) =>
                sql.Query<Thing{{index}}>("select * from things where id = @id", new { id });

            public static string Export(Thing{{index}} thing) => JsonConvert.SerializeObject(thing);
        }
        """;

    private string Id(int index)
    {
        if (Package is null)
        {
            return $"namespace Shop; public readonly record struct Thing{index}Id(long Value);";
        }

        const string Converters = "(Vogen.Conversions.Default | Vogen.Conversions.EfCoreValueConverter "
            + "| Vogen.Conversions.DapperTypeHandler | Vogen.Conversions.NewtonsoftJson)";
        var attribute = IsOurs
            ? $"StrongIds.StrongId(StrongIds.Kind.Sequence, Prefix = \"T{index}-\")"
            : "Vogen.ValueObject<long>" + (Libraries == Libraries.Used ? Converters : "");
        return $"namespace Shop; [{attribute}] public readonly partial struct Thing{index}Id;";
    }

    private string DataProgram() => $$"""
        using Dapper; using Microsoft.EntityFrameworkCore; using Newtonsoft.Json; using Shop;

        {{(IsOurs ? "DapperStrongIds.Register(); NewtonsoftJsonStrongIds.Register();" : "")}}
        using var db = new Context();

        public class Context : DbContext
        {
            {{string.Join('\n', Enumerable.Range(0, Files).Select(Set))}}

            protected override void OnConfiguring(DbContextOptionsBuilder options) =>
                options.UseSqlite(){{(IsOurs ? ".UseStrongIds()" : "")}};
        }
        """;

    private static string Set(int index) => $"public DbSet<Thing{index}> Things{index} => Set<Thing{index}>();";
}
