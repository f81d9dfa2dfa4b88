using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Formats;

/// <summary>Pairs the formats in composite formats and logging templates with their values.</summary>
internal static class Templates
{
    /// <summary>Interpolation and composite formatting prefer this member to ToString.</summary>
    public const string SpanMember = "TryFormat";

    private const string Logging = "Microsoft.Extensions.Logging";

    private static readonly string[] Loggers = [Logging, "Serilog", "NLog"];

    public static IEnumerable<FormatUse> InCall(IInvocationOperation call)
    {
        foreach (var argument in call.Arguments)
        {
            if (argument is { Value.ConstantValue.Value: string template, Parameter: { } parameter }
                && template.Contains(':'))
            {
                var isLog = IsLogTemplate(parameter);
                if (isLog || IsCompositeFormat(parameter))
                {
                    return Pair(template, argument.Value.Syntax, ValuesAfter(parameter, call), isLog);
                }
            }
            else if (ParsedTemplate(argument.Value) is { } parsed)
            {
                return Pair(parsed, argument.Value.Syntax, ValuesAfter(argument.Parameter!, call), isLog: false);
            }
        }

        return [];
    }

    /// <summary>The message of [LoggerMessage] names the parameters of its method.</summary>
    public static IEnumerable<FormatUse> InAttribute(IOperation attribute, IMethodSymbol method)
    {
        if (attribute is not IAttributeOperation { Operation: { } creation }
            || !creation.Type.Is(Logging, "LoggerMessageAttribute"))
        {
            return [];
        }

        return
            from argument in ((AttributeSyntax)attribute.Syntax).ArgumentList?.Arguments ?? default
            where argument.NameEquals?.Name.Identifier.ValueText is null or "Message"
            let template = attribute.SemanticModel!.GetConstantValue(argument.Expression).Value as string
            from hole in FormatHole.In(template ?? "")
            where IsForValue(hole, isLog: true)
            from parameter in method.Parameters
            where string.Equals(parameter.Name, hole.Name, StringComparison.OrdinalIgnoreCase)
            select new FormatUse(parameter.Type, hole.Format, argument.Expression, argument.Expression) { Hole = hole };
    }

    /// <summary>[DisplayFormat] has a composite format for its property.</summary>
    public static IEnumerable<FormatUse> InAttribute(IOperation attribute, IPropertySymbol property)
    {
        if (attribute is not IAttributeOperation { Operation: IObjectCreationOperation creation }
            || !creation.Type.Is("System.ComponentModel.DataAnnotations", "DisplayFormatAttribute"))
        {
            return [];
        }

        return
            from setting in creation.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>() ?? []
            where setting.Target is IPropertyReferenceOperation { Property.Name: "DataFormatString" }
            let template = setting.Value.ConstantValue.Value as string ?? ""
            from use in Pair(template, setting.Value.Syntax, [new(property.Type, Syntax: null)], isLog: false)
            select use;
    }

    /// <summary>What is boxed, or passed as an interface or a span. A cast from object to an ID stays.</summary>
    public static IOperation Unwrapped(IOperation value) =>
        value is IConversionOperation { OperatorMethod: null } cast && !cast.Type.WithoutNullable().IsStrongId()
            ? Unwrapped(cast.Operand)
            : value;

    // The text of a CompositeFormat that a read-only field of the same file holds.
    private static string? ParsedTemplate(IOperation value) =>
        value is IFieldReferenceOperation { Field: { IsReadOnly: true } field, SemanticModel: { } model }
        && field.Type.Is("System.Text", "CompositeFormat")
        && field.DeclaringSyntaxReferences.FirstOrDefault(one => one.SyntaxTree == model.SyntaxTree)?.GetSyntax()
            is VariableDeclaratorSyntax { Initializer.Value: var made }
        && model.GetOperation(made) is IInvocationOperation { Arguments: { Length: 1 } arguments } parse
        && parse.TargetMethod.ContainingType.IsSameAs(field.Type)
            ? arguments[0].Value.ConstantValue.Value as string
            : null;

    private static IEnumerable<FormatUse> Pair(string template, SyntaxNode source, List<Given> values, bool isLog)
    {
        // Loggers fill named holes in order.
        var holes = FormatHole.In(template);
        var isNumbered = !isLog || holes.TrueForAll(hole => hole.Index is not null);
        var filled = holes.Select((hole, position) => (Hole: hole, Index: isNumbered ? hole.Index : position)).ToList();
        foreach (var (hole, index) in filled)
        {
            if (index is { } at and >= 0 && at < values.Count && IsForValue(hole, isLog))
            {
                var isAlsoPlain = filled.Exists(other => other.Index == at && other.Hole.Format.Length == 0);
                yield return new(values[at].Type, hole.Format, values[at].Syntax ?? source, source)
                {
                    Member = isLog ? null : SpanMember,
                    Value = isAlsoPlain ? null : values[at].Syntax,
                    Hole = hole,
                };
            }
        }
    }

    // Serilog and NLog take l and j for themselves: no quotes, and JSON.
    private static bool IsForValue(FormatHole hole, bool isLog) =>
        hole.Format.Length > 0 && !(isLog && hole.Format is "l" or "j" or "lj" or "jl");

    private static bool IsLogTemplate(IParameterSymbol parameter) =>
        parameter.Name is "message" or "messageFormat" or "messageTemplate" or "formatString"
        && parameter.ContainingNamespace.ToDisplayString() is var space
        && Loggers.Any(logger => space == logger || space.StartsWith(logger + ".", StringComparison.Ordinal));

    private static bool IsCompositeFormat(IParameterSymbol parameter) =>
        parameter.FindAttribute("System.Diagnostics.CodeAnalysis", "StringSyntaxAttribute") is { } syntax
            ? syntax.ConstructorArguments.Any(argument => argument.ValueOrNull() is "CompositeFormat")
            : parameter.Name == "format" && ((IMethodSymbol)parameter.ContainingSymbol).Parameters.Last().IsParams;

    private static List<Given> ValuesAfter(IParameterSymbol template, IInvocationOperation call)
    {
        if (call.TargetMethod.ContainingType.Is(Logging, "LoggerMessage"))
        {
            return [.. call.TargetMethod.TypeArguments.Select(type => new Given(type, Syntax: null))];
        }

        return
        [
            .. from argument in call.Arguments
               where argument.Parameter!.Ordinal > template.Ordinal
               orderby argument.Parameter!.Ordinal
               from value in argument.Parameter!.IsParams ? ElementsOf(argument.Value) : [argument.Value]
               let bare = Unwrapped(value)
               select new Given(bare.Type, bare.Syntax),
        ];
    }

    // After a spread, no position is known.
    private static IEnumerable<IOperation> ElementsOf(IOperation list) => Unwrapped(list) switch
    {
        IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
        ICollectionExpressionOperation items => items.Elements.TakeWhile(item => item is not ISpreadOperation),
        _ => [],
    };

    private sealed record Given(ITypeSymbol? Type, SyntaxNode? Syntax);
}
