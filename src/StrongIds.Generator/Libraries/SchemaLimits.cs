using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using static StrongIds.Generator.Libraries.SchemaOptions;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Finds a JSON schema that is made without WithStrongIds(). Each call takes its own options, so each is judged alone.
/// </summary>
internal static class SchemaLimits
{
    private const string AI = "Microsoft.Extensions.AI";

    public static IEnumerable<Obstacle> InExport(IOperation code, ISymbol _) =>
        code is IInvocationOperation { TargetMethod.Name: "GetJsonSchemaAsNode" } call
            ? Check(call, "System.Text.Json.Schema", ArgumentOfType(call, "JsonSchemaExporterOptions"))
            : [];

    public static IEnumerable<Obstacle> InToolDefinition(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod: var method } call
            || !caller.ContainingAssembly.TypeNames.Contains("ExtensionsAIStrongIds"))
        {
            return [];
        }

        return (method.ContainingType.Name, method.Name) switch
        {
            ("AIFunctionFactory", "Create") => Check(call, AI, ArgumentOfType(call, FunctionOptions)),
            ("McpServerTool", "Create") when ArgumentOfType(call, McpOptions) is { } given => Check(call, AI, given),
            ("AIJsonUtilities", "CreateJsonSchema" or "CreateFunctionJsonSchema") =>
                Check(call, AI, ArgumentOfType(call, AIOptions)),
            ("ChatResponseFormat", "ForJsonSchema") or (_, "GetResponseAsync") => Obstacle.For(
                HandledIds.Within(method.TypeArguments.Concat(TypesNamedIn(call))).FirstOrDefault(),
                "its schema would allow any JSON, so give ChatResponseFormat.ForJsonSchema one from "
                    + $"AIJsonUtilities.CreateJsonSchema, and there {AdviceFor(AIOptions)}"),
            _ => [],
        };
    }

    // A parameter that is an interface or a context is a service, and not in the schema.
    public static IEnumerable<Obstacle> InMcpTool(AttributeData attribute, ISymbol marked)
    {
        if (attribute.AttributeClass!.Name != "McpServerToolAttribute" || marked is not IMethodSymbol tool)
        {
            return [];
        }

        var inputs = tool.Parameters.Select(parameter => parameter.Type)
            .Where(type => type.TypeKind != TypeKind.Interface || type.IsWithin("System"))
            .Where(type => !type.IsOrExtends("Microsoft.EntityFrameworkCore", "DbContext"));
        return Obstacle.For(
            HandledIds.Within(inputs).FirstOrDefault(),
            "its schema would allow any JSON, so make this tool with McpServerTool.Create instead, "
                + $"and {AdviceFor(McpOptions)}");
    }

    private static IEnumerable<ITypeSymbol> TypesNamedIn(IInvocationOperation call) =>
        call.Arguments.Select(argument => argument.Value).OfType<ITypeOfOperation>().Select(type => type.TypeOperand);

    private static IArgumentOperation? ArgumentOfType(IInvocationOperation call, string type) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.Name == type);

    private static IEnumerable<Obstacle> Check(
        IInvocationOperation call, string @namespace, IArgumentOperation? options)
    {
        var described = call.Arguments.Where(argument => argument != options).SelectMany(DescribedTypes);
        if (HandledIds.Within(described).FirstOrDefault() is not { } id || Mend(call, options) is not { } cure)
        {
            return [];
        }

        var advice = AdviceFor(options?.Parameter!.Type.Name ?? FunctionOptions);
        var edit = new MissingSetUp(cure.Old.GetLocation(), SetUpEdit.Replace, cure.New, @namespace);
        return [new(id, advice) { Harm = "would allow any JSON for", Cure = edit }];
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
