using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// Other contexts may draw from a counter's sequence, and may have migrated it first. So it is made if it is missing,
/// and never dropped.
/// </summary>
internal sealed class SequenceSharing(ModelChange change, MigrationScript script, Dialect dialect, ProviderSql provider)
{
    private readonly List<MigrationOperation> _operations = change.Operations;
    private readonly HashSet<CreateSequenceOperation> _moved = [];

    private MigrationDialect Sql => dialect.Migrations;

    public void Rewrite()
    {
        _operations.RemoveAll(operation =>
            operation is DropSequenceOperation drop && change.Before.CountsWith(new(drop.Name, drop.Schema)));
        _operations.OfType<RenameSequenceOperation>().ToList().ForEach(CreateInsteadOfMoving);
        foreach (var create in _operations.OfType<CreateSequenceOperation>().ToList())
        {
            var name = new SqlName(create.Name, create.Schema);
            if (!change.After.CountsWith(name) && !_moved.Contains(create))
            {
                continue;
            }

            var place = _operations.IndexOf(create);
            var ifMissing = Sql.IfMissing(name, provider.Of(create));
            _operations[place] = script.Sql(Sql.ForEveryServer(dialect.Inline(ifMissing)) ?? ifMissing);
            if (FindFormerName(create) is { } former)
            {
                _operations.Insert(place, Rename(former, name));
            }

            if (create.StartValue > 1)
            {
                script.Append(Sql.RaiseToStart(dialect.Sequences!, name, create.StartValue));
            }
        }
    }

    private void CreateInsteadOfMoving(RenameSequenceOperation move)
    {
        SqlName from = new(move.Name, move.Schema), to = new(move.NewName ?? move.Name, move.NewSchema);
        if (change.Before.CountsWith(from) || change.After.CountsWith(to))
        {
            var create = provider.Creations.OfType<CreateSequenceOperation>()
                .Single(create => new SqlName(create.Name, create.Schema) == to);
            _operations[_operations.IndexOf(move)] = create;
            _moved.Add(create);
            _operations.RemoveAll(operation => operation switch
            {
                AlterSequenceOperation alter => new SqlName(alter.Name, alter.Schema) == to,
                RestartSequenceOperation restart => new SqlName(restart.Name, restart.Schema) == to,
                _ => false,
            });
        }
    }

    private SqlName? FindFormerName(CreateSequenceOperation create)
    {
        var name = new SqlName(create.Name, create.Schema);
        var formerNames =
            from pair in change.KeptColumns
            where pair is { Before.Counter.Home: CounterHome.Sequence, After.Counter.Home: CounterHome.Sequence }
            let old = pair.Before.Counter!
            where pair.After.Counter!.Name == name && pair.After.Counter.Terms == old.Terms
                && (old.Name.Name == name.Name || old.Name.Schema == name.Schema)
                && FollowsItsColumns(pair.Before, pair.After)
                && IsFreeToRename(old.Name, create)
            select (SqlName?)old.Name;
        return formerNames.FirstOrDefault();
    }

    // A sequence that is named after its ID type serves that type alone. Renamed, it keeps its grants, and a version
    // that is still running fails instead of counting beside the new one. A column's default is bound to its sequence.
    private bool FollowsItsColumns(ColumnDescription before, ColumnDescription after) =>
        (before.HasDefaultCounterName && after.HasDefaultCounterName)
        || (before.Counter!.Name.Name == after.Counter!.Name.Name
            && change.Before.Counters.Any(other => !other.IsOurs && other.Name == before.Counter.Name));

    private bool IsFreeToRename(SqlName old, CreateSequenceOperation create) =>
        change.After.FindSequence(old) is null
        && !change.RenamedSequences.ContainsKey(old)
        && change.Before.FindSequence(old) is { } sequence
        && (sequence.IncrementBy, sequence.MaxValue, sequence.Type)
            == (create.IncrementBy, create.MaxValue, create.ClrType);

    private SqlOperation Rename(SqlName from, SqlName to)
    {
        change.RenamedSequences[from] = to;
        if (from.Name != to.Name && Sql.AfterSequenceRename(from.Name, to.Name) is { } statement)
        {
            script.Append(statement);
        }

        // Some providers leave an object where it is when its new schema is the connection's own.
        var move = from.Schema is not null && to.Schema is null ? Sql.MoveToDefaultSchema(from) : null;
        move ??= SqlStatement.Verbatim(provider.Of(new RenameSequenceOperation
        {
            Name = from.Name,
            Schema = from.Schema,
            NewName = to.Name,
            NewSchema = to.Schema,
        }));
        return script.Sql(Sql.When($"{Sql.Exists(from)} AND NOT {Sql.Exists(to)}", move));
    }
}
