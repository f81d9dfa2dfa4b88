using System.Collections;
using System.Data.Common;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Query;
using MySqlConnector;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>One statement, run on a database and on the same rows in memory.</summary>
internal sealed class Trial
{
    private Trial()
    {
    }

    public string Expected { get; private set; } = "";

    public string? Actual { get; private set; }

    public Exception? Error { get; private set; }

    public bool MustTranslate { get; set; }

    public Statement Statement { get; private set; } = null!;

    public bool Agrees => Actual == Expected;

    public string Outcome => Actual ?? $"{Error!.GetType().Name}: {Error.Message}";

    public static Trial Run(DbContext db, Family family, int seed)
    {
        var set = (IQueryable)typeof(DbContext).GetMethod(nameof(DbContext.Set), [])!.MakeGenericMethod(family.Row).Invoke(db, null)!;
        var writer = new QueryWriter(family, set.Expression, seed);
        var inMemory = new QueryWriter(family, Expression.Constant(family.Rows), seed).Write();
        var trial = new Trial { Statement = writer.Write(), MustTranslate = writer.MustTranslate, Expected = InMemory(inMemory, family) };
        try
        {
            trial.Actual = writer.IsCompiled && trial.Statement is { Deletes: false, Setter: null }
                ? Print(CompiledQuery.Run(db, trial.Statement.Query), trial.Statement.IsOrdered)
                : InDatabase(trial.Statement, db, set);
        }
        catch (Exception error)
        {
            trial.Error = error.GetBaseException();
        }

        return trial;
    }

    /// <summary>Whether the twin goes wrong in the very same way, so that the fault is not the ID's.</summary>
    public bool FailsAs(Trial twin) => (Error, twin.Error) switch
    {
        (null, null) => !twin.Agrees && (Expected != twin.Expected || Actual == twin.Actual),
        ({ } ours, { } theirs) => CauseOf(ours) == CauseOf(theirs),
        _ => false,
    };

    public override string ToString() =>
        $"{Statement.Query} {(Statement.Deletes ? "deleted" : Statement.Setter)}\n  expected {Expected}\n"
        + $"  but got {Outcome}";

    // Messages name types and columns, so they differ between twins. The code, or else the place, does not.
    private static (Type Type, string? Source) CauseOf(Exception error) => (error.GetType(), error switch
    {
        MySqlException mySql => $"{mySql.Number}",
        SqliteException sqlite => $"{sqlite.SqliteErrorCode} {sqlite.Message.Split(':')[1]}",
        SqlException sqlServer => $"{sqlServer.Number}",
        DbException other => other.SqlState,
        _ => $"{error.TargetSite?.DeclaringType?.Name}.{error.TargetSite?.Name}",
    });

    private static string Print(object? result, bool isOrdered)
    {
        var values = (result is IEnumerable many and not string ? many.Cast<object?>() : [result])
            .Select(PrintValue);
        return string.Join(", ", isOrdered ? values : values.Order(StringComparer.Ordinal));
    }

    // A column gives a decimal its own scale, and 10.0 is 10.
    private static string PrintValue(object? value) =>
        value is decimal number ? number.ToString("G29", CultureInfo.InvariantCulture) : value?.ToString() ?? "null";

    private static int KeyOf(object row) => (int)row.GetType().GetProperty("Id")!.GetValue(row)!;

    private static object? Evaluate(LambdaExpression code, params object[] arguments) =>
        code.Compile(preferInterpretation: true).DynamicInvoke(arguments);

    private static string InMemory(Statement statement, Family family)
    {
        var result = Evaluate(Expression.Lambda(statement.Query));
        if (statement is { Deletes: false, Setter: null })
        {
            return Print(result, statement.IsOrdered);
        }

        var (all, chosen) = (family.Rows.Cast<object>(), ((IEnumerable)result!).Cast<object>().ToHashSet());
        return statement.Setter is var (column, value)
            ? Print(all.Select(row => Evaluate(chosen.Contains(row) ? value : column, row)), isOrdered: true)
            : Print(all.Except(chosen).Select(KeyOf), isOrdered: true);
    }

    private static string InDatabase(Statement statement, DbContext db, IQueryable set)
    {
        if (!statement.Query.Type.IsAssignableTo(typeof(IQueryable)))
        {
            return Print(set.Provider.Execute(statement.Query), isOrdered: true);
        }

        var query = set.Provider.CreateQuery(statement.Query);
        if (statement is { Deletes: false, Setter: null })
        {
            return Print(query, statement.IsOrdered);
        }

        using var rolledBack = db.Database.BeginTransaction();
        var change = typeof(Trial).GetMethod(nameof(Change), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(set.ElementType, statement.Setter?.Column.ReturnType ?? typeof(int))
            .CreateDelegate<Func<Statement, IQueryable, IQueryable, IEnumerable>>();
        return Print(change(statement, query, set), isOrdered: true);
    }

    private static IEnumerable Change<TRow, TValue>(Statement statement, IQueryable chosen, IQueryable all)
        where TRow : class
    {
        var after = ((IQueryable<TRow>)all).OrderBy(row => EF.Property<int>(row, "Id"));
        if (statement.Setter is not (Expression<Func<TRow, TValue>> column, Expression<Func<TRow, TValue>> value))
        {
            ((IQueryable<TRow>)chosen).ExecuteDelete();
            return after.Select(row => EF.Property<int>(row, "Id"));
        }

        ((IQueryable<TRow>)chosen).ExecuteUpdate((UpdateSettersBuilder<TRow> set) => set.SetProperty(column, value));
        return after.Select(column);
    }
}
