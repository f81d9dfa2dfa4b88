using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>A compiled and loaded solution. It has a context Shop, and may have <c>Probe.Run(Shop)</c>.</summary>
internal sealed class Running(Assembly app, bool hasIds)
{
    public static async Task<Running> StartAsync(Solution solution, bool hasIds)
    {
        var context = new AssemblyLoadContext(null);
        List<Assembly> loaded = [];
        foreach (var project in solution.Projects)
        {
            using var image = new MemoryStream();
            var result = (await project.GetCompilationAsync())!.Emit(image);
            var problems = result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
            Assert.True(problems.Count == 0, $"{string.Join('\n', problems)}\n{await solution.TextAsync()}");
            image.Position = 0;
            loaded.Add(context.LoadFromStream(image));
        }

        return new(loaded[^1], hasIds);
    }

    public DbContext Open(DbContextOptionsBuilder options)
    {
        options.AllowManyOptions();
        return (DbContext)Activator.CreateInstance(app.GetType("Shop")!, (hasIds ? options.UseStrongIds() : options).Options)!;
    }

    public static IRelationalModel TablesOf(DbContext context) => context.GetService<IDesignTimeModel>().Model.GetRelationalModel();

    /// <summary>Runs the probe on a database that the other version made, and gives what it noted.</summary>
    public async Task<List<string>> ProbeAsync(Engine engine, Running creator)
    {
        if (app.GetType("Probe")?.GetMethod("Run") is not { } probe)
        {
            return [];
        }

        using var database = new TestDatabase(engine);
        await using (var creating = creator.Open(database.Options()))
        {
            await creating.Database.EnsureCreatedAsync();
        }

        await using var shop = Open(database.Options());
        await (probe.Invoke(null, [shop]) as Task ?? Task.CompletedTask);
        var lines = (List<string>)app.GetType("Notebook")!.GetField("Lines")!.GetValue(null)!;
        Assert.NotEmpty(lines);
        return lines;
    }
}
