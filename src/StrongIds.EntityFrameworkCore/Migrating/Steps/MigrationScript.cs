using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// The steps that StrongIds puts around EF Core's operations. What must outlive those operations, which may drop or
/// rename anything, waits in a table that exists only during the migration.
/// </summary>
internal sealed class MigrationScript(Dialect dialect)
{
    private const string CarriedTable = "strong_id_carried";
    private const int NoCounter = 0;

    private readonly List<string> _remarks = [];
    private readonly List<MigrationOperation> _first = [];
    private readonly List<MigrationOperation> _last = [];
    private string? _schema;
    private bool _hasTable;

    public static SqlName Slot { get; } = new("slot");

    public static SqlName Scope { get; } = new(CounterTable.ScopeColumn);

    public static SqlName Period { get; } = new(CounterTable.PeriodColumn);

    /// <summary>The highest value that the old counter may have given, within its period.</summary>
    public static SqlName Highest { get; } = new("highest");

    public SqlName Table => new(CarriedTable, _schema);

    public bool ScansOldRows { get; set; }

    public bool ReadsIdentities { get; set; }

    // A migration is also a script, so it takes no parameters.
    public SqlOperation Sql(FormattableString statement) =>
        new() { Sql = dialect.Inline(statement).TrimEnd(';') + ";" };

    /// <summary>For a statement that reads or writes rows.</summary>
    public SqlOperation OnRows(FormattableString statement) => Sql(dialect.Migrations.Deferred(statement));

    /// <summary>Gives the carried table a key where it may need one. Any other table stays as it is.</summary>
    public static CreateTableOperation WithKey(CreateTableOperation create, Dialect dialect)
    {
        if (create is { Name: CarriedTable, PrimaryKey: null } && dialect.Migrations.SelfFillingKeyType is { } type)
        {
            const string Entry = "entry";
            create.Columns.Add(new() { Name = Entry, Table = CarriedTable, ClrType = typeof(long), ColumnType = type });
            create.PrimaryKey = new() { Name = $"PK_{CarriedTable}", Table = CarriedTable, Columns = [Entry] };
        }

        return create;
    }

    /// <summary>Puts rows in the carried table before anything has changed.</summary>
    /// <param name="beside">A table of the old model, whose schema exists and may be written.</param>
    /// <param name="rows">Gives a slot, a scope, a period and the highest value.</param>
    public void Carry(SqlName beside, FormattableString rows) => _first.Add(OnRows(Insert(beside, rows)));

    /// <summary>Carries the count of a sequence that is still there after the step that would rename it.</summary>
    public void CarryUnlessRenamed(SqlName beside, SqlName sequence, FormattableString rows) =>
        Append(dialect.Migrations.When(dialect.Migrations.Exists(sequence), Insert(beside, rows)));

    /// <summary>Says something at the top of the migration.</summary>
    public void Remark(string text) => _remarks.Add($"-- {text.ReplaceLineEndings(" ")}");

    /// <summary>
    /// Fails the migration, before anything has changed, if a row is too large for what it will hold.
    /// </summary>
    public void RequireFit(SqlName table, FormattableString isTooLarge) =>
        Carry(table, $"SELECT {NoCounter}, {CounterTable.NoScope}, 0, 0 FROM {table} WHERE {isTooLarge}");

    public void Append(FormattableString statement) => _last.Add(OnRows(statement));

    public List<MigrationOperation> Around(IEnumerable<MigrationOperation> operations, IRelationalModel? target)
    {
        List<MigrationOperation> all = [.. _first, .. operations, .. _last];
        if (ScansOldRows && _last.Count > 0 && dialect.Migrations.SeeingEveryRow is var (begin, end))
        {
            all.Insert(all.Count - _last.Count, Sql(begin));
            all.Add(Sql(end));
        }

        if (ReadsIdentities && dialect.Migrations.SeeingCurrentIdentities is var (before, after))
        {
            all = [Sql(before), .. all, Sql(after)];
        }

        if (_hasTable)
        {
            all = [CreateTable(target), .. all, new DropTableOperation { Name = CarriedTable, Schema = _schema }];
        }

        var remark = dialect.Migrations.Remark(string.Join('\n', _remarks));
        return _remarks.Count == 0 ? all : [Sql(SqlStatement.Verbatim(remark)), .. all];
    }

    private FormattableString Insert(SqlName beside, FormattableString rows)
    {
        (_schema, _hasTable) = (_hasTable ? _schema : beside.Schema, true);
        return $"INSERT INTO {Table} ({Slot}, {Scope}, {Period}, {Highest}) {rows}";
    }

    private CreateTableOperation CreateTable(IRelationalModel? target)
    {
        var create = new CreateTableOperation { Name = CarriedTable, Schema = _schema };
        var scope = Column(Scope, typeof(string));
        scope.MaxLength = CounterTable.MaxScopeLength;

        // Scopes are compared with those of the counter table, which needs one collation.
        var counters = target?.Tables.FirstOrDefault(table => table.Name == CounterTable.Name);
        if (counters?.FindColumn(Scope.Name) is { } twin)
        {
            scope.Collation = twin.Collation;
            scope.AddAnnotations(twin.GetAnnotations());
        }

        create.Columns.AddRange(
            [Column(Slot, typeof(long)), scope, Column(Period, typeof(long)), Column(Highest, typeof(long))]);
        create.CheckConstraints.Add(new()
        {
            Name = "stored_ids_must_fit_the_narrower_id",
            Table = CarriedTable,
            Schema = _schema,
            Sql = dialect.Inline($"{Slot} <> {NoCounter}"),
        });
        return WithKey(create, dialect);

        AddColumnOperation Column(SqlName name, Type type) =>
            new() { Name = name.Name, Table = CarriedTable, Schema = _schema, ClrType = type, IsNullable = true };
    }
}
