using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.EntityFrameworkCore;

/// <summary>
/// For every row, EF Core fetches a column's converter from the model and calls it through a delegate. This puts the body
/// of StrongIds' own converters in that place. Code of any other shape is left as it is, and reads the same values.
/// </summary>
[Experimental("EF9100")]
internal sealed class InlinedIdReads(ILiftableConstantProcessor inner) : ExpressionVisitor, ILiftableConstantProcessor
{
    public IReadOnlyList<(ParameterExpression Parameter, Expression Expression)> LiftedConstants => inner.LiftedConstants;

    public Expression InlineConstants(Expression expression, bool supportsPrecompiledQuery) => Visit(inner.InlineConstants(expression, supportsPrecompiledQuery));

    public Expression LiftConstants(Expression expression, ParameterExpression contextParameter, HashSet<string> variableNames) =>
        inner.LiftConstants(expression, contextParameter, variableNames);

    protected override Expression VisitInvocation(InvocationExpression node) =>
        node is { Expression: MemberExpression { Member.Name: nameof(ValueConverter<,>.ConvertFromProviderTyped) } read, Arguments: [var stored] }
            && FindConverter(read.Expression) is { } converter
            && EntityFrameworkWiring.Find(converter.ModelClrType)?.Converters.Find(converter.ProviderClrType) == converter
            ? Expression.Invoke(converter.ConvertFromProviderExpression, Visit(stored))
            : base.VisitInvocation(node);

    // EF Core sets readonly fields, which only its own Assign can do.
    protected override Expression VisitBinary(BinaryExpression node) =>
        node is { NodeType: ExpressionType.Assign, Left: MemberExpression { Member: FieldInfo { IsInitOnly: true } } field } ? field.Assign(Visit(node.Right)) : base.VisitBinary(node);

    private static ValueConverter? FindConverter(Expression? expression) =>
        Uncast(expression) is MemberExpression { Member.Name: nameof(CoreTypeMapping.Converter), Expression: MethodCallExpression { Method.Name: nameof(IProperty.GetTypeMapping) } call }
            && Uncast(call.Object) is ConstantExpression { Value: IProperty property }
            ? property.GetTypeMapping().Converter
            : null;

    private static Expression? Uncast(Expression? expression) => expression is UnaryExpression { NodeType: ExpressionType.Convert } cast ? Uncast(cast.Operand) : expression;
}
