using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>An application before and after the fix.</summary>
internal sealed record Outcome(Solution Before, Solution After, string Text)
{
    /// <summary>Fixes the whole solution, and asserts that a second run changes nothing.</summary>
    public static async Task<Outcome> OfAsync(Application application)
    {
        var before = application.Open();
        var after = await before.FixAllAsync();
        var text = await after.TextAsync();
        Assert.Equal(text, await (await after.FixAllAsync()).TextAsync());
        return new(before, after, text);
    }

    /// <summary>Also asserts that no key was refused, and all that <see cref="IsTheSameAsync"/> does.</summary>
    public static async Task<Outcome> AdoptAsync(Application application, params Engine[] models)
    {
        var outcome = await OfAsync(application);
        outcome.Lacks("STRID101");
        await outcome.IsTheSameAsync(Engine.Sqlite, models);
        return outcome;
    }

    /// <summary>Asserts that both compile with no warning, behave alike, and need no migration.</summary>
    public async Task IsTheSameAsync(Engine database, params Engine[] models)
    {
        var old = await Running.StartAsync(Before, hasIds: false);
        var adopted = await Running.StartAsync(After, hasIds: true);
        foreach (var engine in models.Append(database))
        {
            await using var from = old.Open(Unconnected(engine));
            await using var to = adopted.Open(Unconnected(engine));
            var operations = to.GetService<IMigrationsModelDiffer>().GetDifferences(Running.TablesOf(from), Running.TablesOf(to));
            Assert.True(operations.Count == 0, $"{engine}: {string.Join('\n', operations.Select(Describe))}\n{Text}");
        }

        Assert.Equal(await old.ProbeAsync(database, old), await adopted.ProbeAsync(database, old));
    }

    public void Has(params string[] pieces)
    {
        var missing = pieces.Where(piece => !Text.Contains(piece, StringComparison.Ordinal)).ToList();
        Assert.True(missing.Count == 0, $"Missing:\n{string.Join('\n', missing)}\nIn:\n{Text}");
    }

    public void Lacks(string piece) => Assert.False(Text.Contains(piece, StringComparison.Ordinal), $"{piece} is in:\n{Text}");

    /// <summary>Asserts that the only change is a comment that gives this reason.</summary>
    public async Task IsOnlyExplainedAsync(string reason)
    {
        Assert.True(Regex.IsMatch(Text, $"// STRID101: .*{Regex.Escape(reason)}"), Text);
        Assert.Equal(await Before.TextAsync(), Regex.Replace(Text, @"// STRID101: .*\n *", ""));
    }

    private static string Describe(MigrationOperation operation) => operation switch
    {
        SqlOperation sql => sql.Sql,
        AlterColumnOperation column => $"{column.Table}.{column.Name}: {Annotations(column.OldColumn)} to {Annotations(column)}",
        _ => operation.GetType().Name,
    };

    private static string Annotations(ColumnOperation column) =>
        $"{column.ColumnType} {string.Join(' ', column.GetAnnotations().Select(one => $"{one.Name}={one.Value}"))}";

    private static DbContextOptionsBuilder Unconnected(Engine engine) => engine switch
    {
        Engine.PostgreSql => new DbContextOptionsBuilder().UseNpgsql(),
        Engine.SqlServer => new DbContextOptionsBuilder().UseSqlServer(),
        _ => new DbContextOptionsBuilder().UseSqlite(),
    };
}
