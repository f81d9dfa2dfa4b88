using Microsoft.CodeAnalysis;

namespace StrongIds.Benchmarks.Generator;

/// <summary>The compiler's own share of the work: it finds each ID by its attribute and adds an empty file for it.</summary>
internal sealed class EmptyGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        foreach (var attribute in new[] { typeof(StrongIdAttribute), typeof(StrongIdAttribute<>) })
        {
            var names = context.SyntaxProvider.ForAttributeWithMetadataName(attribute.FullName!, static (_, _) => true, static (id, _) => id.TargetSymbol.Name);
            context.RegisterSourceOutput(names, static (output, name) => output.AddSource($"{name}.g.cs", ""));
        }
    }
}
