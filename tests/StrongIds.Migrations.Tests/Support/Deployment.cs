using System.Globalization;
using Microsoft.EntityFrameworkCore.Metadata;

namespace StrongIds.Migrations.Tests;

/// <summary>A database, and the version of the application that now runs on it.</summary>
internal sealed class Deployment : IDisposable
{
    private static readonly string[] Towns = ["Ayr", "St Ives", "Bath"];

    private int _tags;
    private long _assigned = 500;

    static Deployment() => SnowflakeNode.Use(1);

    public Deployment(Engine engine, Design design, LocalServer? server = null)
    {
        (Database, Current) = (new TestDatabase(engine, server), design);
        using var db = Open();
        db.Database.EnsureCreated();
    }

    public TestDatabase Database { get; }

    public Design Current { get; private set; }

    public ModelContext Open() => Current.Open(Database.Engine, Database.ConnectionString);

    /// <summary>Returns the migration, for its Down.</summary>
    public Scaffolded MigrateTo(Design design)
    {
        var migration = Scaffolded.Between(Current, design, Database.Engine);
        Apply(migration.Up, design);
        return migration;
    }

    public void Apply(Direction direction, Design design)
    {
        direction.ApplyTo(Database, design);
        Current = design;
    }

    /// <summary>Adds rows, spread unevenly over the scopes. Keys that nothing generates are given values not yet seen.</summary>
    public List<RowBase> Add(int count, ISet<object>? seen = null)
    {
        using var db = Open();
        var key = db.Model.FindEntityType(Current.RowType)!.GetProperties().Single(property => property.GetColumnName() == "Id");
        var rows = Enumerable.Range(0, count).Select(_ => (RowBase)Activator.CreateInstance(Current.RowType)!).ToList();
        foreach (var row in rows)
        {
            row.Tag = ++_tags;
            (row.Shop, row.Region, row.Town) = (row.Tag % 4 == 0 ? 2 : 1, row.Tag % 5 == 0 ? 1 : 2, Towns[row.Tag % 7 % 3]);
            if (key.ValueGenerated == ValueGenerated.Never)
            {
                row.Key = Assign(key.ClrType, seen);
            }
        }

        db.AddRange(rows);
        db.SaveChanges();
        return rows;
    }

    public long Next() => Convert.ToInt64(Add(1)[0].Value, CultureInfo.InvariantCulture);

    public List<RowBase> Read()
    {
        using var db = Open();
        var set = typeof(DbContext).GetMethod(nameof(DbContext.Set), [])!.MakeGenericMethod(Current.RowType).Invoke(db, null);
        return [.. (IQueryable<RowBase>)set!];
    }

    public void Delete(IEnumerable<RowBase> rows)
    {
        using var db = Open();
        db.RemoveRange(rows);
        db.SaveChanges();
    }

    public void Dispose() => Database.Dispose();

    private object Assign(Type type, ISet<object>? seen)
    {
        do
        {
            _assigned++;
        }
        while (seen?.Any(value => Convert.ToString(value, CultureInfo.InvariantCulture) == $"{_assigned}") == true);

        var valueType = type.GetProperty("Value")?.PropertyType ?? type;
        var value = valueType == typeof(Guid)
            ? UuidV5.FromName($"{_assigned}").Value
            : Convert.ChangeType(_assigned, valueType, CultureInfo.InvariantCulture);
        return type == valueType ? value : Activator.CreateInstance(type, value)!;
    }
}
