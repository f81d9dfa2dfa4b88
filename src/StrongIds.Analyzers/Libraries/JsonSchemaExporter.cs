namespace StrongIds.Analyzers.Libraries;

internal sealed class JsonSchemaExporter() : SchemaLibrary("JsonSchemaExporter", Namespace, Namespace)
{
    private const string Namespace = "System.Text.Json.Schema";

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) =>
        code is IInvocationOperation { TargetMethod.Name: "GetJsonSchemaAsNode" } call
            ? Check(call, ArgumentOfType(call, "JsonSchemaExporterOptions"))
            : [];
}
