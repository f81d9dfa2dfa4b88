using System.Collections;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using static System.Linq.Expressions.Expression;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>The values and conditions of a query.</summary>
internal sealed partial class QueryWriter
{
    private static readonly ExpressionType[] Comparisons =
    [
        ExpressionType.Equal, ExpressionType.NotEqual, ExpressionType.LessThan, ExpressionType.LessThanOrEqual,
        ExpressionType.GreaterThan, ExpressionType.GreaterThanOrEqual,
    ];

    private bool IsComposite => family.Value is null;

    private bool IsPrimitive => family.Id == family.Value;

    // As a local variable is captured, so that EF Core makes it a parameter.
    private static MemberExpression Captured(object? value, Type type) =>
        Field(Constant(Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(type), [value])), "Value");

    private static Expression As(Expression value, Type type) => value.Type == type ? value : Convert(value, type);

    private static BinaryExpression Compare(ExpressionType comparison, Expression left, Expression right) =>
        left.Type == typeof(string) && comparison is not (ExpressionType.Equal or ExpressionType.NotEqual)
            ? MakeBinary(comparison, Call(typeof(string), nameof(string.Compare), null, left, right), Constant(0))
            : MakeBinary(comparison, left, right);

    private Expression Given(object? value, Type type) => OneIn(3) ? Constant(value, type) : Captured(value, type);

    private Expression GivenId()
    {
        var (id, isMadeHere) = (Pick(family.Values), OneIn(3));
        if (!isMadeHere || IsComposite)
        {
            return Given(id, family.Id);
        }

        return Made(Given(IsPrimitive ? id : family.Id.GetProperty("Value")!.GetValue(id), family.Value!));
    }

    private Expression Made(Expression value) => _random.Next(3) switch
    {
        _ when IsPrimitive => value,
        0 => New(family.Id.GetConstructor([value.Type])!, value),
        1 => Call(family.Id, "From", null, value),
        _ => Convert(value, family.Id, family.Id.GetMethods().Single(IsCastToId)),
    };

    private bool IsCastToId(MethodInfo method) => method.Name == "op_Explicit" && method.ReturnType == family.Id;

    /// <summary>What a nullable ID gives through its own members. A string has none, so it uses ??.</summary>
    private Expression Unwrapped(Expression optional, Expression otherwise) => _random.Next(3) switch
    {
        0 when optional.Type == typeof(string) => Coalesce(optional, Constant("")),
        _ when optional.Type == typeof(string) => Coalesce(optional, otherwise),
        0 => Call(optional, "GetValueOrDefault", null),
        1 => Call(optional, "GetValueOrDefault", null, otherwise),
        _ => Condition(Property(optional, "HasValue"), Property(optional, "Value"), otherwise),
    };

    private MemberExpression Column(Expression row) => Property(row, Pick(NextForm().Required));

    /// <summary>An ID that depends on the row.</summary>
    private Expression Id(Expression row) => OneIn(3) && _budget-- > 0
        ? Choose(
            () => Condition(Test(row), Id(row), Operand(row)),
            () => Coalesce(Optional(row), Operand(row)),
            () => Unwrapped(Optional(row), Operand(row)),
            () => NextForm().List is { } list ? Property(Property(row, list), "Item", Constant(0)) : Column(row),
            () => FromRaw(row),
            () => Linq("First", Select(Linq("OrderByDescending", Where(table, other => NotAfter(other, row)), Key()), Column)),
            () => Linq(Pick("Min", "Max"), Where(table, other => NotAfter(other, row)), Over(Column)))
        : Column(row);

    private Expression Operand(Expression row) => OneIn(2) ? GivenId() : Id(row);

    private Expression Optional(Expression row)
    {
        if (NextForm().Optional is { } column && !OneIn(4))
        {
            return Property(row, column);
        }

        var parent = Property(row, "Parent");
        return Condition(Equal(parent, Constant(null)), Constant(null, family.OptionalId), As(Column(parent), family.OptionalId));
    }

    private Expression OptionalOperand(Expression row) => Choose(
        () => Given(null, family.OptionalId),
        () => Given(Pick(family.Values), family.OptionalId),
        () => Optional(row),
        () => As(Id(row), family.OptionalId));

    private Expression FromRaw(Expression row)
    {
        // An ID that is made in SQL has its declared form, and may need checks that SQL cannot run.
        MustTranslate &= family is { Storage: Storage.Native, AcceptsEveryValue: true };
        return IsComposite ? Column(row) : Made(Property(row, "Raw"));
    }

    /// <summary>The value of an ID, or one part of a composite.</summary>
    private Expression Inside(Expression id, int choice) => family switch
    {
        { Value: null } => Property(id, Pick(choice, family.Id.GetConstructors()[0].GetParameters()).Name!),
        _ when IsPrimitive => id,
        _ => choice % 2 == 0 ? Property(id, "Value") : Convert(id, family.Value),
    };

    private Expression Text(Expression id)
    {
        // The primitive's text is another text, so it says nothing of what can be translated.
        MustTranslate = false;
        id = id.Type == typeof(string) ? Coalesce(id, Constant("")) : id;
        var concat = typeof(string).GetMethod(nameof(string.Concat), [typeof(object), typeof(object)]);
        return OneIn(2) ? Call(id, nameof(ToString), null) : Add(Constant(""), Convert(id, typeof(object)), concat);
    }

    private Expression GivenIds(Type element)
    {
        var values = Array.CreateInstance(element, _random.Next(5));
        for (var index = 0; index < values.Length; index++)
        {
            var (value, isNull) = (Pick(family.Values), OneIn(4) && _wantsNulls);
            values.SetValue(isNull ? null : value, index);
        }

        var collection = Pick(null, typeof(List<>), typeof(HashSet<>))?.MakeGenericType(element);
        var ids = collection is null ? values : (IEnumerable)Activator.CreateInstance(collection, values)!;
        return Given(ids, ids.GetType());
    }

    private MethodCallExpression IsListed(Expression item, bool isOptional)
    {
        _wantsNulls = isOptional;
        var ids = GivenIds(item.Type);
        _wantsNulls = false;
        return OneIn(2) && !ids.Type.IsArray ? Call(ids, "Contains", null, item) : Linq("Contains", ids, item);
    }

    private Expression Test(Expression row) => OneIn(4) && _budget-- > 0
        ? Choose(() => Not(Test(row)), () => AndAlso(Test(row), Test(row)), () => OrElse(Test(row), Test(row)))
        : Choose(
            () => Compare(Pick(Comparisons), Id(row), Operand(row)),
            () => Compare(Pick(Comparisons), GivenId(), Id(row)),
            () => MakeBinary(Pick(Comparisons[..(family.Value == typeof(string) ? 2 : 6)]), Optional(row), OptionalOperand(row)),
            () => Call(Id(row), family.Id.GetMethod(nameof(Equals), [family.Id])!, Operand(row)),
            () => Call(typeof(object), nameof(Equals), null, Convert(Optional(row), typeof(object)), Convert(Operand(row), typeof(object))),
            () => MakeBinary(Pick(Comparisons), Call(Id(row), family.Id.GetMethod("CompareTo", [family.Id])!, Operand(row)), Constant(0)),
            () => IsEmpty(Id(row)),
            () => CompareInsides(row, _random.Next(6)),
            () => Equal(Text(Id(row)), Given(Pick(family.Values).ToString(), typeof(string))),
            () => Equal(Text(Optional(row)), Text(Id(row))),
            () => IsListed(Id(row), isOptional: false),
            () => IsListed(Optional(row), isOptional: true),
            () => Linq("Contains", NewArrayInit(family.Id, GivenId(), Choose(GivenId, () => Column(row))), Id(row)),
            () => Linq("Contains", Select(Where(table, other => Not(NotAfter(other, row))), Column), Operand(row)),
            () => Linq(
                Pick("Any", "All"), table, Over(other => OrElse(NotAfter(other, row), Compare(Pick(Comparisons), Column(other), Id(row))))),
            () => NextForm().List is { } list ? TestList(Property(row, list), row) : IsEmpty(Id(row)));

    private Expression TestList(Expression list, Expression row) => Choose(
        () => Linq("Contains", list, Operand(row)),
        () => Linq("Any", Linq(Pick("Intersect", "Except"), list, GivenIds(family.Id))),
        () => Linq(Pick("Any", "All"), list, Over(id => IsListed(id, isOptional: false), family.Id)),
        () => Linq(Pick("Any", "All"), list, Over(id => Compare(Pick(Comparisons), id, Operand(row)), family.Id)),
        () => Linq("Any", list, Over(id => Equal(Inside(id, 0), Inside(Operand(row), 0)), family.Id)),
        () => Linq("Any", GivenIds(family.Id), Over(id => Linq("Contains", list, id), family.Id)),
        () => Equal(Linq("Count", Linq(Pick("Union", "Concat"), list, GivenIds(family.Id))), Constant(3)));

    private BinaryExpression CompareInsides(Expression row, int choice)
    {
        var (left, right, comparison) = (Inside(Id(row), choice), Inside(Operand(row), choice), Pick(Comparisons));
        return Compare(left.Type.IsEnum ? ExpressionType.Equal : comparison, left, right);
    }

    private Expression IsEmpty(Expression id) => IsPrimitive
        ? Equal(id, Constant(id.Type == typeof(string) ? "" : Activator.CreateInstance(id.Type)))
        : Property(id, "IsEmpty");

    private static BinaryExpression NotAfter(Expression other, Expression row) =>
        LessThanOrEqual(Property(other, "Id"), Property(row, "Id"));
}
