using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Caching.Memory;
using StrongIds.Benchmarks.Generator;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Database;

/// <summary>A PostgreSQL model of 500 entity types, each with a key, four other columns and a parent. It is compiled when first asked for.</summary>
internal sealed class WideModel
{
    private const int Entities = 500;

    private readonly Type[] _entities;
    private readonly bool _hasIds;
    private MemoryCache? _modelCache;

    private WideModel(bool hasIds)
    {
        _hasIds = hasIds;
        var project = IdLibrary.StrongIds.Compile(ids: 0)
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(string.Concat(Enumerable.Range(0, Entities).Select(SourceOf))))
            .AddReferences(MetadataReference.CreateFromFile(typeof(StrongIdsDbContextExtensions).Assembly.Location));
        IdLibrary.StrongIds.NewDriver().RunGeneratorsAndUpdateCompilation(project, out var generated, out _);
        using var image = new MemoryStream();
        var result = generated.Emit(image);
        _entities = result.Success
            ? [.. Assembly.Load(image.ToArray()).GetExportedTypes().Where(type => type.IsClass)]
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics.Take(5)));
    }

    public static WideModel WithIds => field ??= new(hasIds: true);

    public static WideModel WithLongs => field ??= new(hasIds: false);

    public int Build()
    {
        // An application runs the generated wiring on its way to the context.
        var entities = _entities;
        RuntimeHelpers.RunModuleConstructor(entities[0].Module.ModuleHandle);
        var options = new DbContextOptionsBuilder().UseEngine(Engine.PostgreSql, "Host=127.0.0.1");

        // A new closure is a new key in the model cache.
        using var db = new ModelContext(_hasIds ? options.UseStrongIds() : options, model => Array.ForEach(entities, entity => model.Entity(entity)));
        _modelCache = (MemoryCache)db.GetService<IMemoryCache>();
        return db.Model.GetEntityTypes().Count();
    }

    /// <summary>Models that EF Core keeps would slow every later garbage collection of the process.</summary>
    public void Forget() => _modelCache?.Clear();

    private string KeyOf(int entity) => _hasIds ? $"Thing{entity}Id" : "long";

    private string SourceOf(int entity) => $$"""
        {{(_hasIds ? $"[StrongIds.StrongId(StrongIds.Kind.Sequence)] public readonly partial struct {KeyOf(entity)};" : "")}}
        public class Thing{{entity}}
        {
            public {{KeyOf(entity)}} Id { get; set; }
            public {{KeyOf(entity / 2)}}? ParentId { get; set; }
            public Thing{{entity / 2}}? Parent { get; set; }
            public string? Name { get; set; }
            public int Quantity { get; set; }
            public decimal Price { get; set; }
            public System.DateTime Created { get; set; }
        }
        """;
}
