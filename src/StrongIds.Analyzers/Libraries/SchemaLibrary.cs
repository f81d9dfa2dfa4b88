using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers.Libraries;

/// <summary>A library that makes JSON schemas. Each call takes its own options, so each is judged alone.</summary>
/// <param name="glueNamespace">Where its WithStrongIds() is.</param>
internal abstract class SchemaLibrary(string name, string root, string glueNamespace) : Library(name, root)
{
    public override string Consequence => "would allow any JSON for";

    protected static IArgumentOperation? ArgumentOfType(IInvocationOperation call, string type) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.Name == type);

    protected IEnumerable<Obstacle> Check(IInvocationOperation call, IArgumentOperation? options)
    {
        var described = call.Arguments.Where(argument => argument != options).SelectMany(DescribedTypes);
        if (SchemaOptions.Mend(call, options) is not { } cure
            || HandledIds.Within(described).FirstOrDefault() is not { } id)
        {
            return [];
        }

        var advice = SchemaOptions.AdviceFor(options?.Parameter!.Type.Name ?? SchemaOptions.FunctionOptions);
        return [new(id, advice) { Cure = new(cure.Old.GetLocation(), SetUpEdit.Replace, cure.New, glueNamespace) }];
    }

    private static IEnumerable<ITypeSymbol> DescribedTypes(IArgumentOperation argument) =>
        SchemaOptions.Unconverted(argument.Value) switch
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
