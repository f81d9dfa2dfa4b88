using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace StrongIds.Migrations.Tests;

/// <summary>One direction of a migration.</summary>
internal sealed record Direction(IReadOnlyList<MigrationOperation> Operations, IModel Target)
{
    private const string Name = "30000101000000_Change";

    /// <summary>Runs it through the provider's own migrator. With StrongIds, that also drops this process's blocks.</summary>
    public void ApplyTo(TestDatabase database, Design design)
    {
        using var db = Open(design, database.Engine, database.ConnectionString);
        try
        {
            db.Database.Migrate();
            database.Execute(db.GetService<IHistoryRepository>().GetDeleteScript(Name));
        }
        catch (DbException error)
        {
            throw new InvalidOperationException($"{error.Message}\n{db.GetService<IMigrator>().GenerateScript()}", error);
        }
    }

    /// <summary>Runs it twice as an idempotent script, less the lines for MySQL's own client.</summary>
    public void ApplyAsScript(TestDatabase database, Design design)
    {
        using var db = design.Open(database.Engine, database.ConnectionString, options =>
            options.ReplaceService<IMigrationsAssembly, OneMigration>());
        ((OneMigration)db.GetService<IMigrationsAssembly>()).Direction = this;
        var lines = db.GetService<IMigrator>().GenerateScript(options: MigrationsSqlGenerationOptions.Idempotent)
            .Replace("END //", "END;").Split('\n')
            .Where(line => !line.StartsWith("DELIMITER", StringComparison.Ordinal));
        database.Execute(string.Join('\n', lines));
        database.Execute(string.Join('\n', lines));
    }

    /// <summary>What `migrations script` writes.</summary>
    public string Script(Design design, Engine engine, MigrationsSqlGenerationOptions options)
    {
        using var db = Open(design, engine, connectionString: null);
        return db.GetService<IMigrator>().GenerateScript(options: options);
    }

    private ModelContext Open(Design design, Engine engine, string? connectionString)
    {
        var db = (design with { UsesStrongIds = true }).Open(engine, connectionString, options => options
            .ReplaceService<IMigrationsAssembly, OneMigration>()
            .ConfigureWarnings(warnings => warnings.Ignore(RelationalEventId.PendingModelChangesWarning)));
        ((OneMigration)db.GetService<IMigrationsAssembly>()).Direction = this;
        return db;
    }

    [SuppressMessage("Performance", "CA1852", Justification = "It needs a virtual member.")]
    private class OneMigration : IMigrationsAssembly
    {
        public Direction? Direction { get; set; }

        public IReadOnlyDictionary<string, TypeInfo> Migrations { get; } =
            new Dictionary<string, TypeInfo> { [Name] = typeof(Ready).GetTypeInfo() };

        public ModelSnapshot? ModelSnapshot => null;

        public Assembly Assembly => typeof(Ready).Assembly;

        public string? FindMigrationId(string nameOrId) => Migrations.Keys.Single();

        public Migration CreateMigration(TypeInfo migrationClass, string activeProvider) => new Ready(Direction!);

        // EF Core 11 adds this to the interface, and the runtime binds it to a virtual method of that name.
        public virtual void AddMigrations(Assembly additionalMigrationsAssembly) => throw new NotSupportedException();
    }

    [Migration(Name)]
    private sealed class Ready(Direction direction) : Migration
    {
        public override IModel TargetModel => direction.Target;

        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Operations.AddRange(direction.Operations);
    }
}
