using System.Reflection;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.EntityFrameworkCore;
using StrongIds.Benchmarks.Generator;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Database;

/// <summary>
/// Building a PostgreSQL model of 500 entity types, each with its own ID, four other columns and a parent. The cold job
/// times a process's first model, JIT compilation included.
/// </summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 15, iterationCount: 15, id: "Warm")]
[SimpleJob(RunStrategy.ColdStart, launchCount: 3, iterationCount: 1, id: "Cold")]
public class ModelBuildingBenchmarks
{
    private const int Entities = 500;

    private Type[] _entities = [];

    [GlobalSetup(Target = nameof(Ours))]
    public void SetUpOurs() => Compile(index => $"Thing{index}Id", index => $"[StrongIds.StrongId(StrongIds.Kind.Sequence)] public readonly partial struct Thing{index}Id;");

    [GlobalSetup(Target = nameof(LimitPrimitive))]
    public void SetUpPrimitive() => Compile(_ => "long", _ => "");

    [Benchmark]
    public int Ours() => Build(options => options.UseStrongIds());

    [Benchmark(Baseline = true)]
    public int LimitPrimitive() => Build(options => options);

    private int Build(Func<DbContextOptionsBuilder, DbContextOptionsBuilder> configure)
    {
        // A new closure is a new key in the model cache.
        var entities = _entities;

        // An application runs this on its way to the context. It is part of our cost.
        RuntimeHelpers.RunModuleConstructor(entities[0].Module.ModuleHandle);
        using var db = new ModelContext(
            configure(new DbContextOptionsBuilder().UseEngine(Testing.Engine.PostgreSql, "Host=127.0.0.1")), model => Array.ForEach(entities, entity => model.Entity(entity)));
        return db.Model.GetEntityTypes().Count();
    }

    private void Compile(Func<int, string> keyType, Func<int, string> declaration)
    {
        var source = string.Concat(Enumerable.Range(0, Entities).Select(index => $$"""
            {{declaration(index)}}
            public class Thing{{index}}
            {
                public {{keyType(index)}} Id { get; set; }
                public {{keyType(index / 2)}}? ParentId { get; set; }
                public Thing{{index / 2}}? Parent { get; set; }
                public string? Name { get; set; }
                public int Quantity { get; set; }
                public decimal Price { get; set; }
                public System.DateTime Created { get; set; }
            }
            """));
        var project = IdLibrary.StrongIds.Compile(ids: 0).AddSyntaxTrees(CSharpSyntaxTree.ParseText(source))
            .AddReferences(MetadataReference.CreateFromFile(typeof(StrongIdsDbContextExtensions).Assembly.Location));
        IdLibrary.StrongIds.NewDriver().RunGeneratorsAndUpdateCompilation(project, out var generated, out _);
        using var image = new MemoryStream();
        var result = generated.Emit(image);
        _entities = result.Success
            ? [.. Assembly.Load(image.ToArray()).GetExportedTypes().Where(type => type.IsClass)]
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics.Take(5)));
    }
}
