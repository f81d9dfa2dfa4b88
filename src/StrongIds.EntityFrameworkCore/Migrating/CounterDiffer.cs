using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Adds to a migration what keeps a count going: a renamed counter is carried over, and a sequence passes the rows already there.</summary>
internal sealed class CounterDiffer(IMigrationsModelDiffer inner, DatabaseProvider provider, IRelationalTypeMappingSource mappings) : IMigrationsModelDiffer
{
    public bool HasDifferences(IRelationalModel? source, IRelationalModel? target) => inner.HasDifferences(source, target) || CounterChanges.FindRenames(source, target).Count > 0;

    public IReadOnlyList<MigrationOperation> GetDifferences(IRelationalModel? source, IRelationalModel? target)
    {
        var operations = inner.GetDifferences(source, target).ToList();
        if (provider.Dialect is null || target is null)
        {
            return operations;
        }

        foreach (var (from, to) in CounterChanges.FindRenames(source, target))
        {
            Rename(operations, target, from, to);
        }

        // A snapshot, which is the target of Down, knows no ID types and so has no plans.
        var seeded = operations.OfType<InsertDataOperation>().Select(insert => new SqlName(insert.Table, insert.Schema)).ToHashSet();
        var known = CounterChanges.CountersOfColumns(source);
        foreach (var plan in ModelCounters.Of(target.Model, provider).All.Where(plan => plan.IsSequence && target.FindSequence(plan.Name.Name, plan.Name.Schema) is not null))
        {
            var isNew = operations.OfType<CreateSequenceOperation>().Any(create => create.Name == plan.Name.Name);
            operations.AddRange([.. plan.Columns
                .Where(column => seeded.Contains(column.Table) || (!IsCreated(operations, column.Table) && (isNew || StartsDrawing(column, known, target))))
                .Select(column => Script(literal => SequenceScripts.AdvancePast(provider.Dialect, plan, column, literal)))]);
        }

        return operations;
    }

    private static bool IsCreated(List<MigrationOperation> operations, SqlName table) =>
        operations.OfType<CreateTableOperation>().Any(create => create.Name == table.Name && create.Schema == table.Schema);

    private static bool StartsDrawing(IdColumn column, Dictionary<(SqlName, string), string?> known, IRelationalModel target) =>
        known.TryGetValue((column.Table, column.Column.Name), out var before)
        && before != CounterChanges.CounterOf(target.FindTable(column.Table.Name, column.Table.Schema)!.FindColumn(column.Column.Name)!);

    private void Rename(List<MigrationOperation> operations, IRelationalModel target, string from, string to)
    {
        if (operations.OfType<DropSequenceOperation>().FirstOrDefault(drop => drop.Name == from) is { } dropped
            && operations.OfType<CreateSequenceOperation>().FirstOrDefault(create => create.Name == to) is { } created)
        {
            operations[operations.IndexOf(created)] = new RenameSequenceOperation { Name = from, Schema = dropped.Schema, NewName = to, NewSchema = created.Schema };
            operations.Remove(dropped);
        }

        SqlName name = new(CounterTable.NameColumn);
        foreach (var table in target.Tables.Where(table => table.Name == CounterTable.Name))
        {
            operations.Add(Script(literal => literal($"UPDATE {new SqlName(table.Name, table.Schema)} SET {name} = {to} WHERE {name} = {from};")));
        }
    }

    // A migration is also a script, so it takes no parameters.
    private SqlOperation Script(Func<Func<FormattableString, string>, string> write) => new()
    {
        Sql = write(statement => SqlStatement.Render(statement, provider.Dialect!, value => mappings.FindMapping(value!.GetType())!.GenerateSqlLiteral(value))),
    };
}
