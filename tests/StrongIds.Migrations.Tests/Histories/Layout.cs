using System.Collections.Immutable;
using System.Reflection;

namespace StrongIds.Migrations.Tests.Histories;

/// <summary>A table, and the modules that map it.</summary>
/// <param name="Serial">Stays the same whatever the table is called.</param>
/// <param name="Family">Which ID is its key.</param>
/// <param name="Owner">The module that migrates it.</param>
/// <param name="Schema">Null without schemas.</param>
internal sealed record StoredTable(int Serial, int Family, int Owner, string? Schema)
{
    public string Entity { get; init; } = $"e{Serial}";

    public string Name { get; init; } = $"t{Serial}";

    /// <summary>The modules that exclude it from their migrations, and insert all the same.</summary>
    public ImmutableSortedSet<int> Guests { get; init; } = [];

    /// <summary>Whether its keys are copies of another table's.</summary>
    public bool IsCopy { get; init; }

    public IEnumerable<int> Modules => Guests.Add(Owner);

    public override string ToString() =>
        $"{Schema}.{Name} of family {Family}{(IsCopy ? " copied" : "")} by {Owner} for [{string.Join(' ', Guests)}]";
}

/// <summary>One release of a whole application.</summary>
/// <param name="Schemas">Each module's default schema.</param>
/// <param name="Ids">The form that each family has.</param>
/// <param name="Tables">All the tables.</param>
internal sealed record Layout(
    ImmutableList<string?> Schemas, ImmutableList<Type> Ids, ImmutableList<StoredTable> Tables)
{
    /// <summary>Whether modules would count one ID in different schemas, which must be refused.</summary>
    public bool HasTwoCounters => Enumerable.Range(0, Ids.Count).Any(family => CounterSchemasOf(family).Count > 1);

    public static StrongIdAttribute DeclarationOf(Type id) => id.GetCustomAttribute<StrongIdAttribute>()!;

    public List<StoredTable> Generating(int family) =>
        [.. Tables.Where(table => table.Family == family && !table.IsCopy)];

    public HashSet<string?> CounterSchemasOf(int family)
    {
        var id = DeclarationOf(Ids[family]);
        var modules = Generating(family).SelectMany(table => table.Modules);
        return id.Kind == Kind.Identity ? [] : [.. modules.Select(module => id.Schema ?? Schemas[module])];
    }

    public Layout With(StoredTable table) =>
        this with { Tables = Tables.RemoveAll(one => one.Serial == table.Serial).Add(table) };

    /// <summary>Equal for two layouts in which the module has the same model.</summary>
    public string ModelKeyOf(int module) => Schemas[module] + string.Concat(MappedBy(module).Select(table =>
        $"|{table.Entity} {table.Schema}.{table.Name} {Ids[table.Family].Name} {table.Owner == module}"));

    public Action<ModelBuilder> ModelOf(int module) => model =>
    {
        model.HasDefaultSchema(Schemas[module]);
        foreach (var table in MappedBy(module))
        {
            var entity = Module.Map(model, Ids[table.Family], table.Entity);
            entity.ToTable(table.Name, table.Schema, mapping => mapping.ExcludeFromMigrations(table.Owner != module));
            entity.HasKey("Id").HasName($"pk{table.Serial}");
            if (table.IsCopy)
            {
                entity.Property("Id").ValueGeneratedNever();
            }
        }
    };

    public IEnumerable<StoredTable> MappedBy(int module) =>
        Tables.Where(table => table.Modules.Contains(module)).OrderBy(table => table.Serial);

    public override string ToString() =>
        $"[{string.Join(' ', Schemas)}] [{string.Join(' ', Ids.Select(id => id.Name))}] {string.Join("; ", Tables)}";
}
