using System.Reflection;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Mapping;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Translates the members of an ID. Where it returns null, EF Core runs the member on the client in a final projection,
/// and refuses it elsewhere.
/// </summary>
internal sealed class IdTranslator(IdSql sql)
    : IMemberTranslatorPlugin, IMethodCallTranslatorPlugin, IMemberTranslator, IMethodCallTranslator
{
    IEnumerable<IMemberTranslator> IMemberTranslatorPlugin.Translators => [this];

    IEnumerable<IMethodCallTranslator> IMethodCallTranslatorPlugin.Translators => [this];

    public SqlExpression? Translate(
        SqlExpression? instance, MemberInfo member, Type returnType, IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (instance is null || IdSql.IdIn(instance) is not { Held: not null } id
            || member.DeclaringType != id.IdType)
        {
            return null;
        }

        return member.Name switch
        {
            nameof(IStrongId<,>.Value) => sql.ValueOf(instance),
            nameof(IStrongId<>.IsEmpty) => sql.Factory.Equal(
                instance, sql.Factory.Constant(Activator.CreateInstance(id.IdType)!, instance.TypeMapping)),
            _ => null,
        };
    }

    public SqlExpression? Translate(
        SqlExpression? instance,
        MethodInfo method,
        IReadOnlyList<SqlExpression> arguments,
        IDiagnosticsLogger<DbLoggerCategory.Query> logger) => (method.Name, instance, arguments) switch
        {
            (nameof(IStrongId<,>.From), null, [var value]) when method.IsGenerated() =>
                sql.IdOf(IdDescriptor.Find(method.ReturnType)!, value),
            (nameof(IdConversions.Text), null, [var id]) when method.DeclaringType == typeof(IdConversions) =>
                TextOf(id),
            (nameof(Equals), { } left, [var right]) => AreEqual(method, left, right),
            (nameof(Equals), null, [var left, var right]) => AreEqual(method, left, right),
            _ => null,
        };

    // EF Core answers "false" when the SQL types differ, as they do for an element of a list column.
    private SqlExpression? AreEqual(MethodInfo equals, SqlExpression left, SqlExpression right) =>
        left.Type != right.Type && IdSql.IdIn(left) is { Held: not null } id && id == IdSql.IdIn(right)
        && (equals.IsFrameworks() || equals.IsGenerated())
            ? sql.Factory.Equal(left, right)
            : null;

    // A nullable ID with no value prints as "".
    private SqlExpression? TextOf(SqlExpression value) =>
        IdSql.IdIn(value) is { IsOpaque: false } id && IdWirings.Find(id.IdType) is { PrintsCanonically: true }
        && id.IdType.GetMethod(nameof(ToString), Type.EmptyTypes)!.IsGenerated()
        && new IdTextSql(sql).TextOf(value) is { } text
            ? sql.Factory.Coalesce(text, sql.Factory.Constant(""))
            : null;
}
