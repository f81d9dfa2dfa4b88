using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Libraries;

/// <summary>Reads the options of a call that makes a JSON schema, and words them with WithStrongIds().</summary>
internal static class SchemaOptions
{
    public const string AIOptions = "AIJsonSchemaCreateOptions";
    public const string FunctionOptions = "AIFunctionFactoryOptions";
    public const string McpOptions = "McpServerToolCreateOptions";

    private const string With = "WithStrongIds()";

    public static string AdviceFor(string type) =>
        SettingOf(type) is null ? $"pass options that end in .{With}" : $"pass options with {SetUpOf(type)}";

    /// <summary>Null for options that have had the call, and for those from another member, which may have.</summary>
    /// <param name="options">Null for a function's overload that has no such parameter.</param>
    public static (SyntaxNode Old, string New)? Mend(IInvocationOperation call, IArgumentOperation? options)
    {
        var written = call.Arguments.Where(argument => argument.ArgumentKind == ArgumentKind.Explicit);
        if (options?.Parameter is not { } parameter)
        {
            var settings = written.Where(argument => argument.Parameter!.IsOptional);
            var moved = NewToolOptions(FunctionOptions, settings.Select(AsSetting));
            return (call.Syntax, Call(call, written.Except(settings), $"options: {moved}"));
        }

        return options.ArgumentKind == ArgumentKind.DefaultValue
            ? (call.Syntax, Call(call, written, $"{parameter.Name}: {FreshOptions(parameter.Type.Name)}"))
            : Mend(options.Value, parameter.Type.Name);
    }

    public static IOperation Unconverted(IOperation value) =>
        value is IConversionOperation { OperatorMethod: null } conversion ? Unconverted(conversion.Operand) : value;

    private static (SyntaxNode Old, string New)? Mend(IOperation options, string type) => Unconverted(options) switch
    {
        { ConstantValue.HasValue: true } none => (none.Syntax, FreshOptions(type)),
        IMemberReferenceOperation { Member.Name: "Default" } plain when plain.Member.ContainingType.Name == type =>
            (plain.Syntax, FreshOptions(type)),
        IObjectCreationOperation created when SettingOf(type) is not null => MendToolOptions(created, type),
        IObjectCreationOperation { Initializer: { } given } created =>
            (created.Syntax, $"new {type} {given.Syntax}.{With}"),
        IObjectCreationOperation created => (created.Syntax, FreshOptions(type)),
        ILocalReferenceOperation local when UnchangedValue(local) is { } value => Mend(value, type),
        _ => null,
    };

    private static (SyntaxNode Old, string New)? MendToolOptions(IObjectCreationOperation created, string type)
    {
        var settings = created.Initializer?.Initializers ?? [];
        var given = settings.OfType<ISimpleAssignmentOperation>()
            .FirstOrDefault(setting => (setting.Target as IMemberReferenceOperation)?.Member.Name == SettingOf(type));
        return given is null
            ? (created.Syntax, NewToolOptions(type, settings.Select(setting => setting.Syntax.ToString())))
            : Mend(given.Value, AIOptions);
    }

    // The options have a property for each optional parameter, as Name is for name.
    private static string AsSetting(IArgumentOperation argument)
    {
        var name = argument.Parameter!.Name;
        return $"{char.ToUpperInvariant(name[0])}{name.Substring(1)} = {argument.Value.Syntax}";
    }

    private static string Call(IInvocationOperation call, IEnumerable<IArgumentOperation> kept, string added)
    {
        var syntax = (InvocationExpressionSyntax)call.Syntax;
        var arguments = syntax.ArgumentList.Arguments
            .Where(argument => kept.Any(operation => argument.Span.Contains(operation.Syntax.Span)))
            .Select(argument => argument.ToString());
        return $"{syntax.Expression}({string.Join(", ", arguments.Append(added))})";
    }

    private static string FreshOptions(string type) =>
        SettingOf(type) is null ? $"{type}.Default.{With}" : NewToolOptions(type, []);

    private static string NewToolOptions(string type, IEnumerable<string> settings) =>
        $"new {type} {{ {string.Join(", ", settings.Append(SetUpOf(type)))} }}";

    private static string SetUpOf(string type) => $"{SettingOf(type)} = {FreshOptions(AIOptions)}";

    /// <summary>The property in which a tool's options hold those of its schema. Null for the latter.</summary>
    private static string? SettingOf(string type) => type switch
    {
        FunctionOptions => "JsonSchemaCreateOptions",
        McpOptions => "SchemaCreateOptions",
        _ => null,
    };

    /// <summary>The value that a variable is declared with, unless it or one of its members is assigned.</summary>
    private static IOperation? UnchangedValue(ILocalReferenceOperation variable)
    {
        var body = Steps.Around(variable).ToList();
        var isChanged = body.OfType<IAssignmentOperation>()
            .SelectMany(assignment => assignment.Target.DescendantsAndSelf())
            .Any(target => target is ILocalReferenceOperation other && other.Local.IsSameAs(variable.Local));
        var declaration = body.OfType<IVariableDeclaratorOperation>()
            .FirstOrDefault(declared => declared.Symbol.IsSameAs(variable.Local));
        return isChanged ? null : declaration?.Initializer?.Value;
    }
}
