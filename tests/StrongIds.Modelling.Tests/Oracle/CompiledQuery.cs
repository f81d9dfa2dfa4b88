using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>Runs a query through EF.CompileQuery, with a parameter for each variable that it captures.</summary>
internal sealed class CompiledQuery : ExpressionVisitor
{
    private const int MostParameters = 15;

    private readonly List<(ParameterExpression Parameter, object? Value)> _captured = [];

    public static object? Run(DbContext db, Expression query)
    {
        var compiled = new CompiledQuery();
        var body = compiled.Visit(query);
        ParameterExpression[] parameters =
            [Expression.Parameter(typeof(DbContext)), .. compiled._captured.Select(one => one.Parameter)];
        var element = query.Type.IsAssignableTo(typeof(IQueryable)) ? query.Type.GenericTypeArguments[0] : null;
        var result = element is null ? query.Type : typeof(IQueryable<>).MakeGenericType(element);
        Type[] types = [.. parameters.Select(parameter => parameter.Type)];
        var lambda = Expression.Lambda(Expression.GetFuncType([.. types, result]), body, parameters);
        var compile = typeof(EF).GetMethods()
            .Where(method => method.Name == nameof(EF.CompileQuery) && Arity(method) == types.Length + 1)
            .Select(method => Close(method, [.. types, element ?? result]))
            .First(method => method?.GetParameters()[0].ParameterType.IsInstanceOfType(lambda) == true)!;
        var run = (Delegate)compile.Invoke(null, [lambda])!;
        return run.DynamicInvoke([db, .. compiled._captured.Select(one => one.Value)]);
    }

    protected override Expression VisitMember(MemberExpression node)
    {
        if (node.Expression is not ConstantExpression { Value: IStrongBox box } || _captured.Count == MostParameters)
        {
            return base.VisitMember(node);
        }

        _captured.Add((Expression.Parameter(node.Type, $"given{_captured.Count}"), box.Value));
        return _captured[^1].Parameter;
    }

    private static int Arity(MethodInfo method) => method.GetGenericArguments().Length;

    // The overloads for a DbSet take only a class.
    private static MethodInfo? Close(MethodInfo method, Type[] types) =>
        method.GetGenericArguments()[^1].GenericParameterAttributes == GenericParameterAttributes.None
        && method.GetGenericArguments()[^2].GenericParameterAttributes == GenericParameterAttributes.None
            ? method.MakeGenericMethod(types)
            : null;
}
