using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

/// <summary>Without our package, <see cref="BlazorAnalyzer"/> marks the components that need it.</summary>
internal sealed class Blazor() : Library("Blazor", "Microsoft.AspNetCore.Components")
{
    public const string OurPackage = "StrongIds.Blazor";
    public const string Call = "AddBlazorStrongIds()";

    public override string Package => OurPackage;

    public override string Consequence => "cannot bind";

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        SetUp.WhereAdded(
            NextStatement,
            Call,
            ["AddRazorComponents", "AddServerSideBlazor", "CreateDefault", .. WebViews]),
    ];

    private static string[] WebViews => ["AddMauiBlazorWebView", "AddWindowsFormsBlazorWebView", "AddWpfBlazorWebView"];
}
