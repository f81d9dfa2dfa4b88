using System.Reflection;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace StrongIds.Migrations.Tests;

/// <summary>One version of an application's model. Its delegate is the key under which EF Core caches that.</summary>
public sealed record Design(string Name, Type KeyType, Action<ModelBuilder> Build)
{
    public Type RowType { get; init; } = typeof(Row<>).MakeGenericType(KeyType);

    /// <summary>False for an application from before it had IDs.</summary>
    public bool UsesStrongIds { get; init; } = true;

    /// <summary>Makes options from a connection string, for another provider than the engine's usual one.</summary>
    public Func<string, DbContextOptionsBuilder>? Provider { get; init; }

    public Engine[]? OnlyOn { get; init; }

    public StrongIdAttribute? Declaration => KeyType.GetCustomAttribute<StrongIdAttribute>();

    public static Design Of<TId>(string? variant = null, Action<EntityTypeBuilder<Row<TId>>>? configure = null)
        where TId : notnull => new($"{typeof(TId).Name}{variant}", typeof(TId), model =>
        {
            var rows = model.Entity<Row<TId>>().ToTable("rows");
            if (typeof(TId).GetCustomAttribute<StrongIdAttribute>()?.Scope is not null)
            {
                WithWideKey(rows);
            }

            configure?.Invoke(rows);
        });

    /// <summary>A key that serves every scope, so that EF Core sees no change when the scope does.</summary>
    public static void WithWideKey<TId>(EntityTypeBuilder<Row<TId>> rows)
        where TId : notnull
    {
        rows.HasKey(row => new { row.Shop, row.Region, row.Town, row.Id });
        rows.Property(row => row.Id).ValueGeneratedOnAdd();
    }

    public Design And(string variant, Action<ModelBuilder> more) => this with { Name = $"{Name} {variant}", Build = Build + more };

    public Design InSchema(string? schema) => schema is null ? this : this with
    {
        Name = $"{Name} in {schema}",
        Build = (model => model.HasDefaultSchema(schema)) + Build,
    };

    public ModelContext Open(Engine engine, string? connectionString = null, Action<DbContextOptionsBuilder>? configure = null)
    {
        var unused = engine is Engine.Sqlite or Engine.Oracle ? "Data Source=unused" : "Server=127.0.0.1";
        connectionString ??= unused;
        var options = Provider?.Invoke(connectionString)
            ?? new DbContextOptionsBuilder().UseEngine(engine, connectionString);
        configure?.Invoke(options);
        return new(UsesStrongIds ? options.UseStrongIds(ids => ids.DatabaseNumber = 3) : options, Build);
    }

    public override string ToString() => Name;
}
