using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Adoption.Solving;
using StrongIds.CodeFixes;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Editing;

/// <summary>Moves the key of a shared base class into <c>Parent&lt;TId&gt;</c>, for each parent of an entity.</summary>
internal sealed class BaseSplit(SharedBase shared, Imports imports, Edits edits)
{
    private const string TId = IdType.TypeParameterName;

    // Stands for the generic class in the moved text, which is written once for each parent. No source file has it.
    private const string OwnName = "\uFFFF";
    private const string ConstructorName = "\uFFFE";

    private readonly string _step = shared.Property.Indent().Substring(shared.Declaration.Indent().Length);

    public void Write(IReadOnlyCollection<(Key Key, IdType? Id)> heirs)
    {
        foreach (var name in shared.OwnNames)
        {
            edits.Replace(Place.Of(name), OwnName);
        }

        foreach (var constructor in shared.Moved.OfType<ConstructorDeclarationSyntax>())
        {
            edits.Replace(Place.Of(constructor.Identifier.GetLocation()), ConstructorName);
        }

        shared.Relays.ForEach(relay => edits.Cut(relay));
        var moved = CutMembers();
        foreach (var parent in heirs.Select(heir => heir.Key.Owner.BaseType!).GroupBy(type => type.Identity()))
        {
            WriteGenericClass(parent.First(), moved);
        }

        foreach (var (key, id) in heirs)
        {
            var parent = key.Owner.DeclaringSyntaxReferences
                .Select(part => ((TypeDeclarationSyntax)part.GetSyntax()).BaseList?.Types[0].Type)
                .FirstOrDefault(name => name?.GetLastToken().ValueText == key.Owner.BaseType!.Name);
            if (parent is not null)
            {
                edits.Wrap(parent, "", $"<{(id is null ? key.Primitive : imports.Name(id, parent))}>");
            }
        }
    }

    private static string[] Lines(string text) => text.Replace("\r\n", "\n").Split('\n');

    private static string Arguments(BaseMethodDeclarationSyntax method) =>
        string.Join(", ", method.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));

    private static string Forward(ConstructorDeclarationSyntax constructor)
    {
        var call = constructor.ParameterList.Parameters.Count == 0 ? "" : $" : base({Arguments(constructor)})";
        return $"protected {constructor.Identifier.Text}{constructor.ParameterList}{call} {{ }}";
    }

    private List<string> CutMembers()
    {
        var text = string.Concat(shared.Moved.Select(edits.Cut));
        var kept = shared.Declaration.Members.Except(shared.Moved).ToList();
        if (kept.FirstOrDefault() is { } first && first != shared.Declaration.Members[0]
            && first.GetLeadingTrivia() is [var blank, ..] && blank.IsKind(SyntaxKind.EndOfLineTrivia))
        {
            edits.Replace(new(first.SyntaxTree.FilePath, blank.Span), "");
        }

        // A class that has == must override Equals and GetHashCode.
        if (kept.OfType<OperatorDeclarationSyntax>().Any())
        {
            foreach (var method in shared.Moved.Where(SharedBase.OverridesObject).Cast<MethodDeclarationSyntax>())
            {
                var signature = $"{method.ReturnType} {method.Identifier}{method.ParameterList}";
                var call = $"base.{method.Identifier}({Arguments(method)})";
                edits.InsertAfter(kept[kept.Count - 1], [$"public override {signature} => {call};"]);
            }
        }

        var indent = shared.Declaration.Indent();
        return [.. Lines(text.TrimEnd())
            .SkipWhile(string.IsNullOrWhiteSpace)
            .Select(line => line.StartsWith(indent, StringComparison.Ordinal) ? line.Substring(indent.Length) : line)];
    }

    private void WriteGenericClass(INamedTypeSymbol parent, List<string> moved)
    {
        if (parent.Declaration() is not TypeDeclarationSyntax declaration)
        {
            return;
        }

        // The moved members need the using directives of the file that they come from.
        var isBesideBase = parent.ContainingNamespace.DottedName() == shared.Type.ContainingNamespace.DottedName()
            && parent.ContainingAssembly.Name == shared.Type.ContainingAssembly.Name;
        var neighbour = isBesideBase ? shared.Declaration : declaration;
        var constructors = declaration.Members.OfType<ConstructorDeclarationSyntax>().ToList();
        var forwarded = constructors
            .Where(_ => constructors.Any(constructor => constructor.ParameterList.Parameters.Count > 0))
            .Where(constructor => !shared.Moved.Concat(shared.Relays).Contains(constructor))
            .Where(constructor => !SharedBase.IsPrivate(constructor))
            .SelectMany(constructor => new[] { _step + Forward(constructor), "" });
        var generic = $"{parent.Name}<{TId}>";
        var access = SyntaxFacts.GetText(parent.DeclaredAccessibility);
        var contract = imports.Name(Symbols.LibraryName, "IStrongId", neighbour);
        edits.InsertAfter(neighbour,
        [
            .. Summary(declaration),
            $"{access} abstract {declaration.Keyword} {generic} : {parent.Name}",
            $"{_step}where {TId} : struct, {contract}<{TId}, {imports.NamePrimitive(shared.Primitive, neighbour)}>",
            "{",
            .. forwarded,
            .. moved.Select(line => line.Replace(OwnName, generic).Replace(ConstructorName, parent.Name)),
            "}",
        ]);
    }

    private static string[] Summary(TypeDeclarationSyntax parent) =>
        parent.GetLeadingTrivia().ToString().Contains("///") ? ["/// <inheritdoc/>"] : [];
}
