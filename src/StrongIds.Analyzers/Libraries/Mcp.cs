using StrongIds.Generator.Integrations;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Mcp() : SchemaLibrary("MCP", "ModelContextProtocol", ExtensionsAI.Namespace)
{
    public override Integration? Glue { get; } = new ExtensionsAI().Glue;

    public override bool ObstaclesNeedGlue => true;

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) =>
        code is IInvocationOperation { TargetMethod: { Name: "Create", ContainingType.Name: "McpServerTool" } } call
        && ArgumentOfType(call, SchemaOptions.McpOptions) is { } options
            ? Check(call, options)
            : [];

    // A parameter that is an interface or a context is a service, and not in the schema.
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation)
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
                + $"and {SchemaOptions.AdviceFor(SchemaOptions.McpOptions)}");
    }
}
