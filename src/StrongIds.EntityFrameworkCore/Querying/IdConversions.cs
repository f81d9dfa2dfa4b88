using System.Linq.Expressions;
using System.Reflection;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Spells out what C# does to an ID in constructors, casts and concatenations. Left alone, EF Core would refuse them or
/// apply them to the column, which gives "42" for "OD42" and 0 for a cast of that text.
/// </summary>
internal sealed class IdConversions(IdParameters parameters) : ExpressionVisitor
{
    /// <summary>Stands for ToString, which a provider would translate by the column's type if we declined.</summary>
    public static string? Text<TId>(TId id) => id is null ? "" : id.ToString();

    protected override Expression VisitNew(NewExpression node)
    {
        // EF Core computes one that is made from a constant.
        if (node.Arguments is not [not ConstantExpression and var value] || IdDescriptor.Find(node.Type) is not { } id
            || id.IdType != node.Type || node.Constructor!.GetParameters()[0].ParameterType != id.ValueType)
        {
            return base.VisitNew(node);
        }

        // The constructor cannot be replaced, and a generated From does nothing but call it.
        return FromOf(id) is var from && from.IsGenerated()
            ? Make(from, Visit(value))
            : parameters.Compute(node, value) ?? base.VisitNew(node);
    }

    protected override Expression VisitUnary(UnaryExpression node)
    {
        if (node is not { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked, Method: { } cast }
            || IdDescriptor.Find(cast.DeclaringType!) is not { } id)
        {
            return base.VisitUnary(node);
        }

        var operand = Visit(node.Operand);
        var isLifted = Nullable.GetUnderlyingType(operand.Type) == cast.GetParameters()[0].TakenType();
        var converted = SpellOut(cast, id, isLifted ? operand.Present() : operand).As(node.Type);
        return isLifted && node.Type.AllowsNull() ? converted.UnlessNull(operand) : converted;
    }

    protected override Expression VisitBinary(BinaryExpression node)
    {
        var isConcatenation = node.NodeType == ExpressionType.Add && node.Type == typeof(string);
        return isConcatenation && node.Method?.DeclaringType == typeof(string)
            ? node.Update(TextOf(node.Left), null, TextOf(node.Right))
            : base.VisitBinary(node);
    }

    // Generic code reaches an ID's members through its interfaces.
    protected override Expression VisitMember(MemberExpression node) =>
        node.Member is PropertyInfo { DeclaringType.IsInterface: true } property && BareId(node.Expression) is { } id
        && Implementations.In(id.Type.NotNull(), property.GetMethod!) is { DeclaringType.IsValueType: true } own
            ? Expression.Property(Visit(id).Present(), own)
            : base.VisitMember(node);

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        var (method, owner) = (node.Method, node.Method.DeclaringType);
        if (node is { Method.Name: nameof(ToString), Arguments: [] } && BareId(node.Object) is { } printed
            && owner is { IsInterface: false })
        {
            return TextCall(printed);
        }

        if (node is { Method.Name: nameof(Nullable<>.GetValueOrDefault), Object: { } optional }
            && Nullable.GetUnderlyingType(optional.Type) is { } type && IdDescriptor.Find(type) is not null)
        {
            var otherwise = node.Arguments is [var given] ? given : Expression.Constant(Activator.CreateInstance(type));
            return Expression.Coalesce(Visit(optional), Visit(otherwise));
        }

        if (node is { Object: null, Arguments: [var source] } && MakesId(method))
        {
            return Make(method, Visit(source));
        }

        if (owner is { IsInterface: true } && BareId(node.Object) is { } id
            && Implementations.In(id.Type.NotNull(), method) is { IsPublic: true, DeclaringType.IsValueType: true } own)
        {
            return Expression.Call(Visit(id).Present(), own, Visit(node.Arguments));
        }

        return (method.Name, node.Arguments) switch
        {
            (nameof(ToString), [var value]) when owner == typeof(Convert) && BoxedId(value) is { } converted =>
                FormatsAsItPrints(converted.Type.NotNull()) ? TextCall(converted) : OnClient(node),
            (nameof(string.Concat), _) when owner == typeof(string) && !method.IsGenericMethod =>
                node.Update(null, node.Arguments.Select(TextOf)),
            (nameof(string.Concat) or nameof(string.Join), _) when owner == typeof(string)
                && method.GetGenericArguments().Any(type => IdDescriptor.Find(type) is not null) => OnClient(node),
            _ => base.VisitMethodCall(node),
        };
    }

    private static MethodInfo FromOf(IdDescriptor id) =>
        id.IdType.GetMethod(nameof(IStrongId<,>.From), [id.ValueType!])!;

    private static bool MakesId(MethodInfo method) =>
        method.ReturnType == method.DeclaringType && method.ReturnType.IsAssignableTo(typeof(IDescribedId));

    private Expression Make(MethodInfo make, Expression value)
    {
        var made = Expression.Call(make, value);
        var isLeftToSql = make.Name == nameof(IStrongId<,>.From) && make.IsGenerated()
            && IdParameters.IsBetterComparedInSql(IdDescriptor.Find(made.Type)!);
        return isLeftToSql ? made : parameters.Compute(made, value) ?? made;
    }

    private Expression SpellOut(MethodInfo cast, IdDescriptor id, Expression operand)
    {
        // A cast that the user wrote can do anything, so it stays a call, which EF Core runs on the client or refuses.
        if (!cast.IsGenerated())
        {
            var reason = $"{id.Name} has its own cast, which SQL cannot imitate. Query by its Value.";
            return Expression.Call(cast, CSharpOnly.Mark(operand, reason));
        }

        if (cast.ReturnType != id.IdType)
        {
            return Expression.Property(operand, nameof(IStrongId<,>.Value));
        }

        var from = FromOf(id);
        return Make(from.IsGenerated() ? from : cast, operand);
    }

    // Convert.ToString calls the overload that takes a format.
    private static bool FormatsAsItPrints(Type id) =>
        id.GetMethod(nameof(ToString), Type.EmptyTypes)!.IsGenerated()
        && id.GetMethod(nameof(ToString), [typeof(string), typeof(IFormatProvider)])!.IsGenerated();

    private static Expression? BoxedId(Expression node) => node.Type == typeof(object) ? BareId(node) : null;

    private static Expression? BareId(Expression? node) => node switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert, Method: null, Type.IsValueType: false } boxing =>
            BareId(boxing.Operand),
        not null when IdDescriptor.Find(node.Type) is not null => node,
        _ => null,
    };

    private MethodCallExpression OnClient(MethodCallExpression printing)
    {
        const string Reason = "SQL would print what an ID's column holds, not its text. Do this in the final Select.";
        return printing.Update(null, printing.Arguments.Select(argument => CSharpOnly.Mark(Visit(argument), Reason)));
    }

    private Expression TextOf(Expression node) => node switch
    {
        NewArrayExpression { NodeType: ExpressionType.NewArrayInit } all => all.Update(all.Expressions.Select(TextOf)),
        _ => BoxedId(node) is { } id ? TextCall(id) : Visit(node),
    };

    private MethodCallExpression TextCall(Expression id)
    {
        var printed = Visit(id);
        if (IdDescriptor.Find(id.Type) is { Declaration.Storage: Storage.Native } described
            && IdTextSql.FindObstacle(described) is { } obstacle)
        {
            var reason = $"SQL cannot make the text of {described.Name}, which {obstacle}. "
                + "Parse the text and compare IDs, or print the ID in the final Select.";
            printed = CSharpOnly.Mark(printed, reason);
        }

        return Expression.Call(typeof(IdConversions), nameof(Text), [id.Type], printed);
    }
}
