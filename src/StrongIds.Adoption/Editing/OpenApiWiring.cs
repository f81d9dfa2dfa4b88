using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Editing;

/// <summary>
/// Sets OpenAPI up where a project that sees no ID adds it for others, as a library of service defaults does. Anywhere
/// else STRID025 finds it.
/// </summary>
internal sealed class OpenApiWiring(Codebase code, IReadOnlyCollection<Key> adopted, Edits edits)
{
    public void Write()
    {
        foreach (var call in code.Calls.Where(call => !call.TargetMethod.IsInSource() && code.CanEdit(call.Syntax)))
        {
            var name = call.TargetMethod.Name switch
            {
                "AddOpenApi" => "Microsoft.AspNetCore.OpenApi.OpenApiOptions",
                "AddSwaggerGen" => "Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions",
                _ => null,
            };
            if (name is not null && call.SemanticModel?.Compilation.GetTypeByMetadataName(name) is { } options
                && !adopted.Any(key => code.Sees(call.Syntax, key.OwnerDeclaration))
                && !Callbacks.HasUseStrongIds(call, options.Name)
                && HasMethod(call, options))
            {
                edits.TryAddUseStrongIds(call, options.Name);
            }
        }
    }

    private static bool HasMethod(IInvocationOperation call, INamedTypeSymbol options) => !call.SemanticModel!
        .LookupSymbols(call.Syntax.SpanStart, options, "UseStrongIds", includeReducedExtensionMethods: true).IsEmpty;
}
