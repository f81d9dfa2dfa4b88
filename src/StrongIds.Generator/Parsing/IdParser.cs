using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Parsing;

/// <summary>The outcome for one declaration. A wrong option still gives a model: one mistake is one error.</summary>
internal sealed record ParsedId(IdModel? Model, EquatableArray<Diagnostic> Diagnostics, VisibleId? Visible = null);

/// <summary>Turns a declaration into a model and diagnostics.</summary>
internal static class IdParser
{
    public static ParsedId Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // The context also lists the attributes of the type's other parts in the same file.
        var syntax = (TypeDeclarationSyntax)context.TargetNode;
        var attribute = context.Attributes.FirstOrDefault(candidate =>
            syntax.Span.Contains(candidate.ApplicationSyntaxReference!.Span));
        if (attribute is null || context.TargetSymbol is not INamedTypeSymbol { Name.Length: > 0 } type)
        {
            return new(null, default);
        }

        var findings = new Findings(type);
        if (type.GetAttributes().First(Symbols.IsStrongId) != attribute)
        {
            const string Cure = "it has more than one [StrongId], so remove this one";
            findings.Add(Rules.UnsupportedType, Findings.Locate(attribute), Cure);
            return new(null, findings.ToArray());
        }

        var canBeExtended = ShapeRules.CheckType(type, syntax, findings);
        if (Declaration.Read(type, attribute, out var problem) is not { } id)
        {
            if (problem is not null)
            {
                findings.Add(Rules.WrongValueType, Findings.Locate(attribute), problem);
            }

            return new(null, findings.ToArray());
        }

        OptionRules.Check(id, findings);
        CompanionRules.Check(id, findings);
        var parts = type.DeclaringSyntaxReferences
            .Select(reference => reference.GetSyntax(cancellation))
            .OfType<TypeDeclarationSyntax>()
            .ToList();
        var model = WithMembers(Describe(id, parts), id, parts, findings);
        return canBeExtended && model is not null
            ? new(model, findings.ToArray(), id.ToVisible())
            : new(null, findings.ToArray());
    }

    private static IdModel Describe(Declaration id, List<TypeDeclarationSyntax> parts) => new()
    {
        Name = id.Type.CodeName(),
        Namespace = id.Type.ContainingNamespace.DottedName(),
        Containers = id.Type.ContainingType is { } outer
            ? new(outer.AndContainers().Reverse().Select(Header))
            : default,
        IsRecord = id.Type.IsRecord,
        Kind = id.Kind,
        ValueType = id.ValueType,
        Options = Literals.Options(id),
        Layout = Literals.Copy(id.Layout),
        CounterTable = Literals.Copy(id.CounterTable),
        HasNew = id.HasNew,
        ConvertsOnlyText = id.IsOpaque || id.Number(Option.CheckDigit) != 0,
        RefusesSomeValues = !id.TakesEveryValue,
        NamesGeneratorClass = id.Has(Option.Generator),
        HasOwnSummary = parts.Any(part => part.GetLeadingTrivia().Any(IsDocumentation)),
        HasOwnJsonConverter = id.Type.HasJsonConverter(),
        HasOwnTypeConverter = id.Type.FindAttribute("System.ComponentModel", "TypeConverterAttribute") is not null,
        HasOwnDebuggerDisplay = id.Type.FindAttribute("System.Diagnostics", "DebuggerDisplayAttribute") is not null,
        XmlSchemaMethod = XmlRules.HasOwnShape(id, parts.Any(part => part.Members.Count > 0))
            ? null
            : FreeName("ProvideXmlSchema", id.Type),
        FieldName = FreeName("_value", id.Type),
        HolderName = FreeName("StrongIdHolder", id.Type),
    };

    private static IdModel? WithMembers(
        IdModel model, Declaration id, List<TypeDeclarationSyntax> parts, Findings findings)
    {
        if (IdMembers.Named(id.Type.Name).Any(member => member.AppliesTo(model)))
        {
            const string Cure = "a type cannot have the name of one of its members, so rename it";
            findings.Add(Rules.UnsupportedType, null, Cure);
            return null;
        }

        if (model.IsComposite)
        {
            return CompositeRules.ReadParts(id.Type, findings) is { } found
                ? WithUserMembers(model with { Parts = found }, id, findings)
                : null;
        }

        if (parts.Select(part => part.ParameterList).FirstOrDefault(list => list is not null) is { } parameters)
        {
            const string Cure = "remove the parameter list, since Value and the constructor are generated";
            findings.Add(Rules.InstanceState, parameters.GetLocation(), Cure);
            return null;
        }

        // Most IDs have no body, and asking for members makes the compiler build them.
        return parts.All(part => part.Members.Count == 0) ? model : WithUserMembers(model, id, findings);
    }

    private static IdModel WithUserMembers(IdModel model, Declaration id, Findings findings)
    {
        var members = id.Type.GetMembers();
        ShapeRules.CheckState(model, members, findings);
        return model with
        {
            Hooks = HookRules.Find(id, members, findings),
            UserWritten = UserMembers.Match(model, members, findings),
        };
    }

    private static string Header(INamedTypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Interface } => "partial interface ",
        { TypeKind: TypeKind.Struct } => type.IsRecord ? "partial record struct " : "partial struct ",
        _ => type.IsRecord ? "partial record " : "partial class ",
    } + type.CodeName();

    private static bool IsDocumentation(SyntaxTrivia trivia) => trivia.Kind() switch
    {
        SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia => true,

        // Without a documentation file the compiler reads it as a plain comment.
        SyntaxKind.SingleLineCommentTrivia => trivia.ToString().StartsWith("///", StringComparison.Ordinal),
        _ => false,
    };

    private static string FreeName(string name, INamedTypeSymbol type) =>
        type.Name == name || type.MemberNames.Contains(name) || !type.GetTypeMembers(name).IsEmpty
            ? FreeName(name + "_", type)
            : name;
}
