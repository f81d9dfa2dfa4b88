namespace StrongIds.Analyzers.Libraries;

internal sealed class ExtensionsAI() : SchemaLibrary(Namespace, Namespace, Namespace)
{
    public const string Namespace = "Microsoft.Extensions.AI";

    public override bool ObstaclesNeedGlue => true;

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod: var method } call)
        {
            return [];
        }

        return (method.ContainingType.Name, method.Name) switch
        {
            ("AIFunctionFactory", "Create") => Check(call, ArgumentOfType(call, SchemaOptions.FunctionOptions)),
            ("AIJsonUtilities", "CreateJsonSchema" or "CreateFunctionJsonSchema") =>
                Check(call, ArgumentOfType(call, SchemaOptions.AIOptions)),
            ("ChatResponseFormat", "ForJsonSchema") or (_, "GetResponseAsync") => Obstacle.For(
                HandledIds.Within(method.TypeArguments.Concat(TypesNamedIn(call))).FirstOrDefault(),
                "its schema would allow any JSON, so give ChatResponseFormat.ForJsonSchema one from "
                    + "AIJsonUtilities.CreateJsonSchema, and there "
                    + SchemaOptions.AdviceFor(SchemaOptions.AIOptions)),
            _ => [],
        };
    }

    private static IEnumerable<ITypeSymbol> TypesNamedIn(IInvocationOperation call) =>
        call.Arguments.Select(argument => argument.Value).OfType<ITypeOfOperation>().Select(type => type.TypeOperand);
}
