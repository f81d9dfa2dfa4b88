using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.Libraries;

namespace StrongIds.Analyzers.SetUps;

/// <summary>A site in the user's code, and the edit that would give it the call.</summary>
internal sealed record FoundSite(SetUpSite Kind, SyntaxNode Syntax, MissingSetUp Cure);

/// <summary>A way in which code makes an object of a library, which can then be given the call.</summary>
/// <param name="Name">A static method, or the type that a constructor or any static member gives.</param>
/// <param name="Code">What follows the dot, as in "UseStrongIds()". In a lambda, {0} stands for the options.</param>
internal sealed record SetUpSite(string Name, SetUpEdit Edit, string Code)
{
    /// <summary>Whether the object cannot change, so that each "With" method gives another.</summary>
    public bool IsCopied { get; init; }

    /// <summary>The type of its options. Where the site has no lambda, only code that names it can help.</summary>
    public NameSearch? OptionsType { get; init; }

    public bool IsMadeBy(IOperation step, Library library)
    {
        var isMade = step switch
        {
            IObjectCreationOperation => step.Type?.Name == Name,
            IInvocationOperation { TargetMethod: { IsStatic: true } method } when method.Name == Name => true,
            IInvocationOperation { TargetMethod.IsExtensionMethod: false } or IMemberReferenceOperation =>
                step.Type?.Name == Name && step.UsedMember() is { IsStatic: true } member && !IsDefault(member),
            _ => false,
        };
        return isMade
            && library.Owns(step.UsedMember())
            && (Edit != SetUpEdit.InLambda || Callback.Find(step, library.Owns) is not null);
    }

    public FoundSite Describe(IOperation step, Library library)
    {
        var syntax = IsCopied ? AfterChanges(step.Syntax) : step.Syntax;
        var callback = Edit == SetUpEdit.InLambda ? Callback.Find(step, library.Owns) : null;
        var edit = callback is { CanAdd: false } ? SetUpEdit.None : Edit;
        var cure = new MissingSetUp(syntax.GetLocation(), edit, Code, library.Glue!.Outline.Namespace);
        return new(this, syntax, cure with { Options = callback?.OptionsType });
    }

    // The library's default object is the one that Register() sets up.
    private static bool IsDefault(ISymbol member) => member.Name.Contains("Default");

    private static SyntaxNode AfterChanges(SyntaxNode options) =>
        options.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax change } access
        && access.Name.Identifier.ValueText.Fits("With*")
            ? AfterChanges(change)
            : options;
}
