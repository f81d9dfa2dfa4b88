using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Storage;

namespace StrongIds.Migrations.Tests;

/// <summary>A row of any table of a <see cref="Module"/>. Its ID is a shadow property.</summary>
public sealed class Entry
{
    public int Shop { get; set; } = 1;
}

/// <summary>One of several contexts on a database, with migrations of its own.</summary>
internal sealed class Module(TestDatabase database, string? schema = null)
{
    private Action<ModelBuilder> _build = _ => { };
    private IModel? _model;

    public List<string> Warnings { get; } = [];

    public static Action<ModelBuilder> Owns<TId>(string table, string? schema = null) =>
        model => Map(model, typeof(TId), table).ToTable(table, schema ?? model.Model.GetDefaultSchema());

    public static Action<ModelBuilder> Excludes<TId>(string table, string? schema = null) => model =>
        Map(model, typeof(TId), table)
            .ToTable(table, schema ?? model.Model.GetDefaultSchema(), mapping => mapping.ExcludeFromMigrations());

    public static EntityTypeBuilder Map(ModelBuilder model, Type id, string entity)
    {
        var rows = model.SharedTypeEntity<Entry>(entity);
        rows.Property(id, "Id");
        rows.HasKey("Id");
        return rows;
    }

    /// <summary>Gives a model with one table, for a test that is run for several ID types.</summary>
    public static Action<ModelBuilder> Owns(Type id, string table) => model => Map(model, id, table).ToTable(table);

    /// <summary>As EF Core's documentation advises for a class that is renamed with its table.</summary>
    public static List<MigrationOperation> RenamingInstead(IEnumerable<MigrationOperation> operations, string name)
    {
        List<MigrationOperation> edited = [.. operations];
        var drop = edited.OfType<DropTableOperation>().Single(table => table.Name != "strong_id_carried");
        var place = edited.FindIndex(operation => operation is CreateTableOperation create && create.Name == name);
        edited[place] = new RenameTableOperation
        {
            Name = drop.Name,
            Schema = drop.Schema,
            NewName = name,
            NewSchema = drop.Schema,
        };
        edited.Remove(drop);
        return edited;
    }

    public ModelContext Open() => Open(_build);

    /// <summary>Adds a migration to this model, and applies it.</summary>
    public Release MigrateTo(Action<ModelBuilder> build)
    {
        var release = Scaffold(build);
        Apply(release);
        return release;
    }

    /// <summary>Works out Up and Down as `migrations add` does.</summary>
    public Release Scaffold(Action<ModelBuilder> build)
    {
        build = schema is null ? build : (model => model.HasDefaultSchema(schema)) + build;
        using var db = Open(build);
        var (differ, model) = (db.GetService<IMigrationsModelDiffer>(), db.GetService<IDesignTimeModel>().Model);
        var (before, after) = (_model?.GetRelationalModel(), model.GetRelationalModel());
        var up = differ.GetDifferences(before, after);
        var down = up.Count > 0 ? differ.GetDifferences(after, before) : [];
        return new(new(up, model, build), new(down, _model, _build));
    }

    public void Apply(Release release) => Run(release.Up);

    public void Revert(Release release) => Run(release.Down);

    /// <summary>Saves a row with no ID, and returns the one that it was given.</summary>
    public long Insert(string entity)
    {
        using var db = Open();
        var id = db.Set<Entry>(entity).Add(new()).Property("Id");
        db.SaveChanges();
        return (long)id.Metadata.ClrType.GetProperty("Value")!.GetValue(id.CurrentValue)!;
    }

    /// <summary>Leaves only the counter to know of the IDs that the table held.</summary>
    public void InsertAndDelete(string entity, int count)
    {
        Enumerable.Range(0, count).ToList().ForEach(_ => Insert(entity));
        using var db = Open();
        db.Set<Entry>(entity).ExecuteDelete();
    }

    public async Task ValidateAsync()
    {
        using var db = Open();
        await db.Database.ValidateStrongIdsAsync();
    }

    public async Task AdvanceAsync()
    {
        using var db = Open();
        await db.Database.AdvanceStrongIdsAsync();
    }

    private ModelContext Open(Action<ModelBuilder> build) =>
        new(database.Options().UseStrongIds().LogTo(Warnings.Add, (id, _) => id.Id is > 73_000 and < 74_000), build);

    private void Run(Steps steps)
    {
        (_build, _model) = (steps.Build, steps.Model);
        using var db = Open();
        var commands = db.GetService<IMigrationsSqlGenerator>().Generate(steps.Operations, _model);
        db.GetService<IMigrationCommandExecutor>().ExecuteNonQuery(commands, db.GetService<IRelationalConnection>());
    }
}

/// <summary>One direction of a module's migration, and the model that it leads to.</summary>
internal sealed record Steps(IReadOnlyList<MigrationOperation> Operations, IModel? Model, Action<ModelBuilder> Build)
{
    public string Sql => string.Join('\n', Operations.OfType<SqlOperation>().Select(operation => operation.Sql));
}

internal sealed record Release(Steps Up, Steps Down)
{
    /// <summary>With the drop and the create of a table replaced by a rename, in both directions.</summary>
    public Release Renaming(string from, string to) => new(
        Up with { Operations = Module.RenamingInstead(Up.Operations, to) },
        Down with { Operations = Module.RenamingInstead(Down.Operations, from) });
}
