using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>A query, or with an action the rows that it changes.</summary>
/// <param name="Query">Gives a sequence or a single value.</param>
/// <param name="IsOrdered">Whether the order of the sequence counts.</param>
/// <param name="Deletes">Whether the rows are deleted.</param>
/// <param name="Setter">The column that is set in them, and its new value.</param>
internal sealed record Statement(
    Expression Query, bool IsOrdered = false, bool Deletes = false, (LambdaExpression Column, LambdaExpression Value)? Setter = null);

/// <summary>Writes a random statement. One seed gives the same one over a database, a list and the primitive twin.</summary>
internal sealed partial class QueryWriter(Family family, Expression table, int seed)
{
    private readonly Random _random = new(seed);
    private Form? _onlyForm;
    private int _budget = 3;
    private bool _wantsNulls;

    /// <summary>Whether the statement uses only native columns, in ways that its primitive twin has too.</summary>
    public bool MustTranslate { get; private set; } = true;

    /// <summary>Whether the query goes through EF.CompileQuery, where nothing is computed ahead of it.</summary>
    public bool IsCompiled { get; private set; }

    public Statement Write()
    {
        IsCompiled = OneIn(4);
        _onlyForm = OneIn(4) ? null : Pick([.. family.Forms, .. family.Forms.Take(2)]);
        return Choose<Statement>(
            () => new(Keys(Where(table, Test))),
            () => new(Keys(Where(table, Test))),
            () => new(Keys(Where(table, Test))),
            () => new(Keys(Page(Linq("ThenBy", Linq(Pick("OrderBy", "OrderByDescending"), Rows(), Over(Id)), Key()))), IsOrdered: true),
            () => new(Select(Rows(), row => Choose(() => Id(row), () => Optional(row), () => Inside(Id(row), _random.Next(6))))),
            () => new(Select(Rows(), row => OneIn(3) ? Text(Id(row)) : Test(row))),
            () => new(Page(Linq(Pick("Order", "OrderDescending"), Linq("Distinct", Select(Rows(), Id)))), IsOrdered: true),
            () => new(Where(Combined(), id => Compare(Pick(Comparisons), id, GivenId()))),
            () => new(Combined()),
            () => new(Linq(Pick("Min", "Max"), table, Over(Id))),
            () => new(Select(Linq("GroupBy", Rows(), Over(Column)), Summary)),
            () => new(Joined()),
            () => new(Where(table, Test), Deletes: true),
            () => IsComposite ? new(Where(table, Test), Deletes: true) : new(Rows(), Setter: Setter()));
    }

    private static Type ElementOf(Expression sequence) => sequence.Type.GetElementType() ?? sequence.Type.GenericTypeArguments[^1];

    private static MethodCallExpression Linq(string name, Expression source, params Expression[] arguments)
    {
        var owner = source.Type.IsAssignableTo(typeof(IQueryable)) ? typeof(Queryable) : typeof(Enumerable);
        var results = arguments.OfType<LambdaExpression>().Select(lambda => lambda.ReturnType).ToArray();
        var element = ElementOf(source);
        Type[] types = name switch
        {
            "Where" or "Any" or "All" => [element],
            "Join" => [element, element, results[0], results[^1]],

            // LINQ to objects has overloads for numbers, which are not generic in the result.
            "Min" or "Max" when owner == typeof(Enumerable) && HasOwnOverloads(results[0]) => [element],
            _ => [element, .. results],
        };
        return Call(owner, name, types, [source, .. arguments]);
    }

    private static bool HasOwnOverloads(Type number) => number == typeof(int) || number == typeof(long) || number == typeof(decimal);

    private static T Pick<T>(int choice, T[] options) => options[choice % options.Length];

    private T Pick<T>(params T[] options) => options[_random.Next(options.Length)];

    private bool OneIn(int chances) => _random.Next(chances) == 0;

    private T Choose<T>(params Func<T>[] options) => Pick(options)();

    private Expression Choose(params Func<Expression>[] options) => Pick(options)();

    private Form NextForm()
    {
        var form = _onlyForm ?? Pick(family.Forms);
        MustTranslate &= form.IsNative;
        return form;
    }

    private LambdaExpression Over(Func<Expression, Expression> body, Type? element = null)
    {
        var parameter = Parameter(element ?? family.Row, "x");
        return Lambda(body(parameter), parameter);
    }

    private LambdaExpression Key() => Over(row => Property(row, "Id"));

    private MethodCallExpression Where(Expression source, Func<Expression, Expression> test) =>
        Linq("Where", source, Over(test, ElementOf(source)));

    private MethodCallExpression Select(Expression source, Func<Expression, Expression> body) =>
        Linq("Select", source, Over(body, ElementOf(source)));

    private MethodCallExpression Keys(Expression rows) => Linq("Select", rows, Key());

    private Expression Rows() => OneIn(3) ? Where(table, Test) : table;

    private Expression Page(Expression ordered) =>
        OneIn(2) ? ordered : Linq("Take", Linq("Skip", ordered, Constant(_random.Next(3))), Constant(4));

    private MethodCallExpression Combined() =>
        Linq(Pick("Union", "Concat", "Except", "Intersect"), Select(Rows(), Id), Select(table, Column));

    private Expression Summary(Expression group) => Choose(
        () => Property(group, "Key"),
        () => Inside(Property(group, "Key"), 0),
        () => Linq("Count", group),
        () => Linq(Pick("Min", "Max"), group, Over(Column)));

    private MethodCallExpression Joined()
    {
        var (left, right) = (Parameter(family.Row, "left"), Parameter(family.Row, "right"));
        var pair = Lambda(Add(Multiply(Property(left, "Id"), Constant(100)), Property(right, "Id")), left, right);
        var outerKey = Over(row => OneIn(2) ? Optional(row) : Column(row));
        return Linq("Join", Rows(), table, outerKey, Over(row => As(Column(row), outerKey.ReturnType)), pair);
    }

    private (LambdaExpression, LambdaExpression) Setter()
    {
        // A value from another row would depend on the order in which the database changes them.
        var isOptional = OneIn(2);
        var column = Over(row => isOptional ? Property(row, NextForm().Optional!) : Column(row));
        return (column, Over(row => As(Value(row), column.ReturnType)));

        Expression Value(Expression row) => Choose(
            GivenId,
            () => Column(row),
            () => FromRaw(row),
            () => Coalesce(Property(row, NextForm().Optional!), GivenId()),
            () => Condition(Compare(Pick(Comparisons), Column(row), GivenId()), Column(row), GivenId()));
    }
}
