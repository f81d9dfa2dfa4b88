using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace StrongIds.Migrations.Tests.Scripts;

/// <summary>
/// Follows the names through a T-SQL script as SQL Server would. That compiles a whole batch before it runs any of it,
/// and then binds the columns of each table that exists, even in a branch that will not be taken.
/// </summary>
internal sealed class TSqlDatabase
{
    private readonly Dictionary<string, HashSet<string>> _objects = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Throws where the server would.</summary>
    public void Run(string script)
    {
        foreach (var batch in Parse(script))
        {
            Compile(batch);
            batch.Statements.ToList().ForEach(Execute);
        }
    }

    /// <summary>An idempotent script that has been applied is compiled, and nothing of it runs.</summary>
    public void Skip(string script) => Parse(script).ToList().ForEach(Compile);

    /// <summary>As a later migration might.</summary>
    public void RenameEveryColumn()
    {
        foreach (var table in _objects.Keys.Where(name => !name.Contains("__EF", StringComparison.Ordinal)).ToList())
        {
            _objects[table] = Names(_objects[table].Select(column => $"{column}_renamed"));
        }
    }

    private static HashSet<string> Names(IEnumerable<string> names) => new(names, StringComparer.OrdinalIgnoreCase);

    // 140 is SQL Server 2017, the oldest that is supported.
    private static IList<TSqlBatch> Parse(string sql)
    {
        var script = new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Require(errors.Count == 0, $"{errors.FirstOrDefault()?.Message} in {sql}");
        return ((TSqlScript)script).Batches;
    }

    private static void Require(bool isTrue, string error) => Assert.True(isTrue, error);

    private static string KeyOf(SchemaObjectName name) =>
        $"{name.SchemaIdentifier?.Value ?? "dbo"}.{name.BaseIdentifier.Value}";

    private static string[] PartsOf(ScalarExpression text) =>
        [.. ((StringLiteral)text).Value.Split('.').Select(part => part.Trim('[', ']'))];

    private static string KeyOf(string[] parts) => parts is [var name] ? $"dbo.{name}" : string.Join('.', parts);

    private static List<T> All<T>(TSqlFragment within)
    {
        var collector = new Collector<T>();
        within.Accept(collector);
        return collector.Found;
    }

    private void Compile(TSqlBatch batch)
    {
        var declared = Names([]);
        foreach (var variable in All<DeclareVariableElement>(batch).Select(one => one.VariableName.Value))
        {
            Require(declared.Add(variable), $"The variable {variable} is declared twice.");
        }

        var parameters = All<ExecuteParameter>(batch).Select(parameter => parameter.Variable);
        foreach (var variable in All<VariableReference>(batch).Except(parameters))
        {
            Require(declared.Contains(variable!.Name), $"The variable {variable.Name} is not declared.");
        }

        foreach (var statement in All<TSqlStatement>(batch))
        {
            Bind(statement is IfStatement choice ? choice.Predicate : statement, isRunning: false);
        }
    }

    private void Execute(TSqlStatement statement)
    {
        Bind(statement is IfStatement guarded ? guarded.Predicate : statement, isRunning: true);
        switch (statement)
        {
            case IfStatement choice when Holds(choice.Predicate) != false:
                Execute(choice.ThenStatement);
                break;
            case BeginEndBlockStatement block:
                block.StatementList.Statements.ToList().ForEach(Execute);
                break;
            case ExecuteStatement { ExecuteSpecification.ExecutableEntity: ExecutableStringList text }
                when text.Strings is [StringLiteral sql]:
                Run(sql.Value);
                break;
            case ExecuteStatement { ExecuteSpecification.ExecutableEntity: ExecutableProcedureReference call }
                when call.ProcedureReference.ProcedureReference.Name.BaseIdentifier.Value == "sp_rename":
                Rename([.. call.Parameters.Select(parameter => parameter.ParameterValue)]);
                break;
            default:
                Define(statement);
                break;
        }
    }

    private void Define(TSqlStatement statement)
    {
        switch (statement)
        {
            case CreateTableStatement create:
                Create(KeyOf(create.SchemaObjectName), ColumnsIn(create.Definition));
                break;
            case CreateSequenceStatement create:
                Create(KeyOf(create.Name), []);
                break;
            case DropObjectsStatement drop:
                drop.Objects.ToList().ForEach(name => Take(KeyOf(name)));
                break;
            case AlterTableAddTableElementStatement add:
                Find(KeyOf(add.SchemaObjectName)).UnionWith(ColumnsIn(add.Definition));
                break;
            case AlterTableDropTableElementStatement drop:
                Find(KeyOf(drop.SchemaObjectName)).ExceptWith(
                    drop.AlterTableDropTableElements.Select(element => element.Name.Value));
                break;
            case AlterTableAlterColumnStatement alter:
                Assert.Contains(alter.ColumnIdentifier.Value, Find(KeyOf(alter.SchemaObjectName)));
                break;
            case AlterTableSwitchStatement move:
                Assert.Equal(Find(KeyOf(move.SchemaObjectName)), Find(KeyOf(move.TargetTable)));
                break;
            case AlterSchemaStatement move:
                Create($"{move.Name.Value}.{move.ObjectName.BaseIdentifier.Value}", Take(KeyOf(move.ObjectName)));
                break;
        }

        static IEnumerable<string> ColumnsIn(TableDefinition table) =>
            table.ColumnDefinitions.Select(column => column.ColumnIdentifier.Value);
    }

    private void Rename(ScalarExpression[] arguments)
    {
        var (old, name) = (PartsOf(arguments[0]), ((StringLiteral)arguments[1]).Value);
        if (arguments is [_, _, StringLiteral { Value: "COLUMN" }])
        {
            Require(Find(KeyOf(old[..^1])).Remove(old[^1]), $"There is no column {old[^1]} to rename.");
            Find(KeyOf(old[..^1])).Add(name);
        }
        else if (!old[^1].StartsWith("PK_", StringComparison.Ordinal)
            && arguments is not [_, _, StringLiteral { Value: "INDEX" }])
        {
            Create(KeyOf([.. old[..^1], name]), Take(KeyOf(old)));
        }
    }

    /// <summary>Null for a condition on anything but the existence of objects.</summary>
    private bool? Holds(BooleanExpression condition) => condition switch
    {
        BooleanParenthesisExpression inner => Holds(inner.Expression),
        BooleanNotExpression not => !Holds(not.Expression),
        BooleanBinaryExpression { BinaryExpressionType: BooleanBinaryExpressionType.And } both =>
            Holds(both.FirstExpression) & Holds(both.SecondExpression),
        BooleanIsNullExpression { Expression: FunctionCall { FunctionName.Value: "OBJECT_ID" } id } test =>
            _objects.ContainsKey(KeyOf(PartsOf(id.Parameters[0]))) == test.IsNot,
        _ => null,
    };

    private void Bind(TSqlFragment code, bool isRunning)
    {
        if (code is not (DataModificationStatement or SelectStatement or DeclareVariableStatement or BooleanExpression))
        {
            return;
        }

        // A missing table puts off the statement's compilation. A missing sequence does not.
        var tables = All<NamedTableReference>(code)
            .ToLookup(table => table.SchemaObject.SchemaIdentifier?.Value == "sys");
        All<NextValueForExpression>(code).ForEach(next => Find(KeyOf(next.SequenceName)));
        if (!isRunning && !tables[false].All(table => _objects.ContainsKey(KeyOf(table.SchemaObject))))
        {
            return;
        }

        var sources = tables[false]
            .Select(one => ((one.Alias ?? one.SchemaObject.BaseIdentifier).Value, Find(KeyOf(one.SchemaObject))))
            .Concat(All<QueryDerivedTable>(code).Select(derived => (derived.Alias.Value, ResultsOf(derived))))
            .ToList<(string Name, HashSet<string> Columns)>();
        var catalogs = tables[true].Select(view => view.Alias?.Value).ToList();
        foreach (var parts in All<MultiPartIdentifier>(code).Where(name => name is not SchemaObjectName))
        {
            var (source, column) = (parts.Identifiers.SkipLast(1).LastOrDefault()?.Value, parts.Identifiers[^1].Value);
            Require(
                sources.Exists(one => (source ?? one.Name) == one.Name && one.Columns.Contains(column))
                || catalogs.Exists(alias => source is null || source == alias),
                $"Invalid column name '{column}' at line {parts.StartLine}.");
        }

        static HashSet<string> ResultsOf(QueryDerivedTable derived) => Names(
            ((QuerySpecification)derived.QueryExpression).SelectElements.Cast<SelectScalarExpression>().Select(result =>
                result.ColumnName?.Value ?? All<Identifier>(result)[^1].Value));
    }

    private HashSet<string> Find(string name)
    {
        Require(_objects.ContainsKey(name), $"Invalid object name '{name}'.");
        return _objects[name];
    }

    private HashSet<string> Take(string name)
    {
        var columns = Find(name);
        _objects.Remove(name);
        return columns;
    }

    private void Create(string name, IEnumerable<string> columns) =>
        Require(_objects.TryAdd(name, Names(columns)), $"There is already an object named '{name}'.");

    private sealed class Collector<T> : TSqlFragmentVisitor
    {
        public List<T> Found { get; } = [];

        public override void Visit(TSqlFragment fragment) => Found.AddRange(fragment is T found ? [found] : []);
    }
}
