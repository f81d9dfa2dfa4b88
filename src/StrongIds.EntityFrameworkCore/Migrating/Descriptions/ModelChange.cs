using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Descriptions;

/// <summary>A column of the new model, and what it was. That is null for a column that the migration makes.</summary>
internal sealed record ColumnChange(ColumnDescription? Before, ColumnDescription After)
{
    /// <summary>Whether StrongIds has a say in it, in either model.</summary>
    public bool ConcernsIds =>
        After.Form is not null || After.Counter is { IsOurs: true }
        || Before?.Form is not null || Before?.Counter is { IsOurs: true };
}

/// <summary>
/// Two models, and EF Core's operations that lead from one to the other. Down is the same with the two swapped.
/// </summary>
internal sealed class ModelChange
{
    public ModelChange(
        ModelDescription before, ModelDescription after, IEnumerable<MigrationOperation> operations, bool hasSchemas)
    {
        HasSchemas = hasSchemas;
        before.CompleteFrom(after);
        after.CompleteFrom(before);
        (Before, After, Operations) = (before, after, [.. operations]);

        var earlier = before.Columns.Where(column => !IsDropped(column.Site))
            .ToLookup(column => NewSiteOf(column.Site));
        Columns =
        [
            .. after.Columns
                .Select(column => new ColumnChange(earlier[column.Site].FirstOrDefault(), column))
                .Where(change => change.ConcernsIds),
        ];
    }

    public bool HasSchemas { get; }

    public ModelDescription Before { get; }

    public ModelDescription After { get; }

    public List<MigrationOperation> Operations { get; }

    public IReadOnlyList<ColumnChange> Columns { get; }

    /// <summary>The columns that are there in both models, and that this context migrates.</summary>
    public IEnumerable<(ColumnDescription Before, ColumnDescription After)> KeptColumns =>
        from change in Columns
        where change.Before is not null && !change.After.IsExcludedFromMigrations
        select (change.Before!, change.After);

    /// <summary>The columns that go with their tables or by themselves.</summary>
    public IEnumerable<ColumnDescription> DroppedColumns => Before.Columns.Where(column => IsDropped(column.Site));

    /// <summary>The new name of each sequence that is renamed, unless the database already has one of it.</summary>
    public Dictionary<SqlName, SqlName> RenamedSequences { get; } = [];

    public SqlName NewNameOf(SqlName table) => Operations.OfType<RenameTableOperation>()
        .Where(rename => new SqlName(rename.Name, rename.Schema) == table)
        .Select(rename => new SqlName(rename.NewName ?? table.Name, rename.NewSchema))
        .FirstOrDefault(table);

    public ColumnSite NewSiteOf(ColumnSite site)
    {
        var table = NewNameOf(site.Table);
        var rename = On<RenameColumnOperation>(table).FirstOrDefault(rename => rename.Name == site.Name);
        return new(table, rename?.NewName ?? site.Name);
    }

    /// <summary>A counter of the old model, where it is once the migration has renamed what holds it.</summary>
    public CounterDescription Relocated(CounterDescription counter) => counter with
    {
        Name = counter.Home switch
        {
            CounterHome.Identity => NewNameOf(counter.Name),
            CounterHome.Sequence => NewSequenceNameOf(counter.Name),
            _ => counter.Name,
        },
    };

    /// <summary>Whether the old model has a counter in the same place.</summary>
    public bool IsInUse(CounterDescription counter) =>
        Before.Counters.Any(old => Relocated(old).Place == counter.Place);

    /// <summary>Whether StrongIds counts with a sequence, in either model.</summary>
    public bool IsOurSequence(SqlName name) => After.CountsWith(name) || Before.CountsWith(name);

    /// <summary>Whether the table of a counter's rows is sure to be there once EF Core's operations have run.</summary>
    public bool HasCounterTable(CounterDescription counter) => After.MakesCounterTableOf(counter)
        || Before.CounterTables.Any(table => !HasSchemas || table.Schema == counter.Name.Schema);

    /// <summary>Whether the column goes on drawing from the same count, wherever the migration keeps that.</summary>
    public bool KeepsCounter(ColumnDescription before, ColumnDescription after) =>
        before.Counter is { } old && Relocated(old).IsSameAs(after.Counter);

    /// <summary>The columns that draw from a counter, and the keys that hold copies of their IDs.</summary>
    public IEnumerable<ColumnChange> HoldersOf(CounterDescription counter)
    {
        var drawing = Columns.Where(column => column.After.Counter?.Place == counter.Place).ToList();
        var types = drawing.Select(column => column.After.IdType).OfType<string>().ToHashSet();
        return drawing.Concat(Columns.Where(column =>
            column.After is { Column: not null, Counter: null, IsOwnKey: true, IdType: { } type }
            && types.Contains(type)));
    }

    public IEnumerable<TOperation> On<TOperation>(SqlName table)
        where TOperation : ITableMigrationOperation => Operations.OfType<TOperation>()
        .Where(operation => operation.Table == table.Name && operation.Schema == table.Schema);

    public bool IsAltered(ColumnDescription column) =>
        On<AlterColumnOperation>(column.Table).Any(alter => alter.Name == column.Site.Name);

    public bool IsAdded(SqlName table, string column) => On<AddColumnOperation>(table).Any(add => add.Name == column);

    public bool IsCreated(SqlName table) =>
        Operations.OfType<CreateTableOperation>().Any(create => new SqlName(create.Name, create.Schema) == table);

    public bool IsDropped(SqlName table) =>
        Operations.OfType<DropTableOperation>().Any(drop => new SqlName(drop.Name, drop.Schema) == table);

    private SqlName NewSequenceNameOf(SqlName sequence) => Operations.OfType<RenameSequenceOperation>()
        .Where(rename => new SqlName(rename.Name, rename.Schema) == sequence)
        .Select(rename => new SqlName(rename.NewName ?? sequence.Name, rename.NewSchema))
        .FirstOrDefault(sequence);

    private bool IsDropped(ColumnSite site) =>
        IsDropped(site.Table) || On<DropColumnOperation>(site.Table).Any(drop => drop.Name == site.Name);
}
