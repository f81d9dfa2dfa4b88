using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static StrongIds.Generator.Libraries.SchemaOptions;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Finds a JSON schema that is made without WithStrongIds(). Each call takes its own options, so each is judged alone.
/// </summary>
internal static class SchemaLimits
{
    private const string AI = "Microsoft.Extensions.AI";

    public static Obstacle? InExport(IOperation code, ISymbol _) =>
        code is IInvocationOperation { TargetMethod.Name: "GetJsonSchemaAsNode" } call
            ? Check(call, "System.Text.Json.Schema", ArgumentOfType(call, "JsonSchemaExporterOptions"))
            : null;

    public static Obstacle? InToolDefinition(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod: var method } call
            || !caller.ContainingAssembly.TypeNames.Contains("ExtensionsAIStrongIds"))
        {
            return null;
        }

        return (method.ContainingType.Name, method.Name) switch
        {
            ("AIFunctionFactory", "Create") => Check(call, AI, ArgumentOfType(call, ToolOptions)),
            ("AIJsonUtilities", "CreateJsonSchema" or "CreateFunctionJsonSchema") =>
                Check(call, AI, ArgumentOfType(call, "AIJsonSchemaCreateOptions")),
            _ => null,
        };
    }

    private static IArgumentOperation? ArgumentOfType(IInvocationOperation call, string type) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.Name == type);

    private static Obstacle? Check(IInvocationOperation call, string @namespace, IArgumentOperation? options)
    {
        var described = call.Arguments.Where(argument => argument != options).SelectMany(DescribedTypes);
        if (HandledIds.Within(described).FirstOrDefault() is not { } id || Mend(call, options) is not { } cure)
        {
            return null;
        }

        var isTool = options is null or { Parameter.Type.Name: ToolOptions };
        return new(id, isTool ? $"pass options with {ToolSetUp}" : $"pass options that end in .{With}")
        {
            Harm = "would allow any JSON for",
            Cure = new(cure.Old.GetLocation(), SetUpEdit.Replace, cure.New, @namespace),
        };
    }

    private static IEnumerable<ITypeSymbol> DescribedTypes(IArgumentOperation argument) =>
        Unconverted(argument.Value) switch
        {
            IDelegateCreationOperation { Target: IMethodReferenceOperation method } => SignatureOf(method.Method),
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => SignatureOf(lambda.Symbol),
            IInvocationOperation { TargetMethod.Name: "GetTypeInfo" } lookUp => HandledIds.TypesIn(lookUp),
            { Type: INamedTypeSymbol { DelegateInvokeMethod: { } invoke } } => SignatureOf(invoke),
            var value => HandledIds.TypesOf(value),
        };

    private static IEnumerable<ITypeSymbol> SignatureOf(IMethodSymbol method) =>
        method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType);
}
