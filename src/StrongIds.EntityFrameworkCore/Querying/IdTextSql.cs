using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.Text;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>Builds the SQL for an ID's canonical text.</summary>
internal sealed class IdTextSql(IdSql sql)
{
    private const int MostPaddedDigits = 18;

    private ISqlExpressionFactory Factory => sql.Factory;

    /// <summary>Why SQL cannot make the ID's text from its number, if the declaration is the cause.</summary>
    public static string? FindObstacle(IdDescriptor id) => id switch
    {
        { IsOpaque: true } => "is encrypted",
        { Declaration.CheckDigit: not CheckDigit.None } => "has a check digit",
        { Held.IsWide: true } => $"is a {id.ValueType!.Name}, which databases print differently",
        _ => null,
    };

    /// <summary>Null where SQL cannot give the same text as C#.</summary>
    public SqlExpression? TextOf(SqlExpression instance)
    {
        var id = IdSql.IdIn(instance)!;
        var prefix = id.Declaration.Prefix ?? "";
        return IdSql.StorageOf(Factory.ApplyDefaultTypeMapping(instance)) switch
        {
            Storage.Text => sql.Unconverted(instance, typeof(string)),
            Storage.Native when id.Held!.IsText => StringText(sql.Unconverted(instance, typeof(string)), prefix),
            Storage.Native when id.Held!.IsInteger && FindObstacle(id) is null =>
                NumberText(sql.Unconverted(instance, id.ValueType!), prefix, id.Declaration.Digits),
            _ => null,
        };
    }

    private SqlExpression StringText(SqlExpression value, string prefix)
    {
        var isEmpty = Factory.Equal(value, Factory.Constant(""));
        return prefix.Length == 0
            ? value
            : Factory.Case([new(isEmpty, value)], Join([Factory.Constant(prefix), value], value));
    }

    private SqlExpression? NumberText(SqlExpression number, string prefix, int digits)
    {
        var date = DatePattern.Find(prefix);
        var width = digits + (date?.Digits ?? 0);
        if (width > MostPaddedDigits)
        {
            return null;
        }

        var padded = Padded(number, width);
        if (date is null)
        {
            return prefix.Length == 0 ? padded : Join([Factory.Constant(prefix), padded], number);
        }

        List<SqlExpression> pieces = [];
        var used = 0;
        foreach (var (text, isField) in date.Parts)
        {
            pieces.Add(isField ? sql.Substring(padded, used, text.Length) : Factory.Constant(text));
            used += isField ? text.Length : 0;
        }

        return Join([.. pieces, sql.Substring(padded, used, MostPaddedDigits + 2)], number);
    }

    // Adding a power of ten and dropping its leading 1 pads with zeros on every database.
    private SqlExpression Padded(SqlExpression number, int width)
    {
        if (width <= 1)
        {
            return Digits(number);
        }

        var wide = number.Type == typeof(long) ? number : Factory.Convert(number, typeof(long));
        var power = Integers.PowerOfTen(width);
        var fillsWidth = Factory.OrElse(
            Factory.GreaterThanOrEqual(wide, Factory.Constant(power)),
            Factory.LessThanOrEqual(wide, Factory.Constant(-power)));
        var isNegative = Factory.LessThan(wide, Factory.Constant(0L));
        var negative = Factory.Add(Factory.Constant("-"), LastDigits(Factory.Subtract(Factory.Constant(power), wide)));
        var positive = LastDigits(Factory.Add(wide, Factory.Constant(power)));
        return Factory.Case([new(fillsWidth, Digits(number)), new(isNegative, negative)], positive);

        SqlExpression LastDigits(SqlExpression raised) => sql.Substring(Digits(raised), 1, width);
    }

    private SqlExpression Digits(SqlExpression number) => Factory.Convert(number, typeof(string));

    // Oracle concatenates NULL as "", which would leave the bare prefix.
    private SqlExpression Join(List<SqlExpression> pieces, SqlExpression value) => Factory.Case(
        [new(Factory.IsNotNull(value), pieces.Aggregate((left, right) => Factory.Add(left, right)))], null);
}
