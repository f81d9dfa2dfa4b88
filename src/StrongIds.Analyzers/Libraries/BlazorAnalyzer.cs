using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers.Libraries;

/// <summary>
/// Finds the IDs in components that Blazor will not bind. Components are generated code, which the analyzers of the
/// other libraries skip.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BlazorAnalyzer : DiagnosticAnalyzer
{
    private const string Components = "Microsoft.AspNetCore.Components";
    private const string Package = Blazor.OurPackage;

    // Every web project references Blazor, so only the files that write one of these are walked.
    private static readonly NameSearch Signs = new(
        "Parameter", "ParameterAttribute", "*FromQuery", "*FromQueryAttribute", "OpenComponent");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.MissingSetUp, Rules.LibraryLimit];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(RazorCode.Analysis);
        context.RegisterCompilationStartAction(start =>
        {
            var references = start.Compilation.ReferencedAssemblyNames.Select(assembly => assembly.Name).ToList();
            if (references.Contains(Components))
            {
                var hasPackage = references.Contains(Package);
                start.RegisterSemanticModelAction(file => Check(file, hasPackage));
            }
        });
    }

    // With the package, the missing call is reported where Blazor is set up, which may be in another project.
    private static void Check(SemanticModelAnalysisContext file, bool hasPackage)
    {
        var (model, cancellation) = (file.SemanticModel, file.CancellationToken);
        if (file.IsGeneratedCode ? !model.SyntaxTree.IsFromRazor() : !Signs.IsIn(model.SyntaxTree, cancellation))
        {
            return;
        }

        foreach (var node in model.SyntaxTree.GetRoot(cancellation).DescendantNodes())
        {
            cancellation.ThrowIfCancellationRequested();
            var diagnostic = node switch
            {
                PropertyDeclarationSyntax { AttributeLists.Count: > 0 }
                    when model.GetDeclaredSymbol(node) is IPropertySymbol property =>
                    CheckQuery(property) ?? (hasPackage ? null : CheckRoute(property)),
                InvocationExpressionSyntax call when !hasPackage => CheckSelect(call, model),
                _ => null,
            };
            if (diagnostic is not null)
            {
                file.ReportDiagnostic(diagnostic);
            }
        }
    }

    private static Diagnostic? CheckQuery(IPropertySymbol property)
    {
        var id = ((property.Type as IArrayTypeSymbol)?.ElementType ?? property.Type).WithoutNullable()!;
        string? advice = null;
        if (property.FindAttribute(Components, "SupplyParameterFromQueryAttribute") is not null)
        {
            advice = $"on a page write [Parameter, SupplyIdFromQuery], from {Package}; elsewhere parse a string";
        }
        else if (property.FindAttribute(Package, "SupplyIdFromQueryAttribute") is not null
            && !(IsParameter(property) && MayBePage(property.ContainingType)))
        {
            advice = "[SupplyIdFromQuery] fills only a [Parameter] of a page, so declare it there and pass the ID on";
        }

        return advice is not null && id.IsStrongId()
            ? Diagnostic.Create(Rules.LibraryLimit, property.Locations[0], "Blazor", id.Name, advice)
            : null;
    }

    // A page that overrides SetParametersAsync may parse the text itself.
    private static Diagnostic? CheckRoute(IPropertySymbol property)
    {
        var (id, page) = (property.Type.WithoutNullable()!, property.ContainingType);
        return id.IsStrongId()
            && IsParameter(property)
            && RoutesOf(page).Any(route => Regex.IsMatch(route, $@"(?i)\{{\**{property.Name}[:?}}]"))
            && page.GetMembers("SetParametersAsync").IsEmpty
            ? AskForPackage(property.Locations[0], $"cannot read the ID '{id.Name}' from a route")
            : null;
    }

    // Razor opens a component whose type argument it must infer through a helper such as CreateInputSelect_0.
    private static Diagnostic? CheckSelect(InvocationExpressionSyntax call, SemanticModel model)
    {
        var name = (call.Expression as MemberAccessExpressionSyntax)?.Name.Identifier.ValueText ?? "";
        var isInferred = name.StartsWith("CreateInputSelect_", StringComparison.Ordinal);
        if (!(isInferred || name == "OpenComponent")
            || (model.GetSymbolInfo(call).Symbol as IMethodSymbol)?.TypeArguments.FirstOrDefault() is not { } type)
        {
            return null;
        }

        var isSelect = type.Is(Components + ".Forms", "InputSelect");
        var id = isSelect ? ((INamedTypeSymbol)type).TypeArguments[0] : type;
        return (isInferred || isSelect) && id.IsStrongId()
            ? AskForPackage(call.FirstWrittenLocation(), $"throws on a blank option for the ID '{id.Name}'")
            : null;
    }

    private static Diagnostic AskForPackage(Location place, string problem) =>
        new MissingSetUp(place, SetUpEdit.None, Blazor.Call).ToDiagnostic(
            place, $"Blazor {problem}", $"install {Package} and call {Blazor.Call} where it is set up");

    private static bool IsParameter(IPropertySymbol property) =>
        property.FindAttribute(Components, "ParameterAttribute") is not null;

    private static bool MayBePage(INamedTypeSymbol component) => component.IsAbstract || RoutesOf(component).Any();

    private static IEnumerable<string> RoutesOf(INamedTypeSymbol component) => component.GetAttributes()
        .Where(attribute => attribute.AttributeClass.Is(Components, "RouteAttribute"))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().ValueOrNull())
        .OfType<string>();
}
