using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Adoption.Solving;
using StrongIds.CodeFixes;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Editing;

/// <summary>Names types as briefly as is safe, and adds the using directives that this takes.</summary>
internal sealed class Imports(Codebase code, IReadOnlyCollection<Key> adopted)
{
    private readonly Dictionary<string, (SourceFile File, SortedSet<string> Namespaces)> _added = [];

    public string Name(IdType id, SyntaxNode site)
    {
        if (id.IsTypeParameter)
        {
            return IdType.TypeParameterName;
        }

        var (space, name) = (id.Key.Owner.ContainingNamespace, id.Key.Name);
        var isAmbiguous = adopted.Count(key => key.Name == name) > 1;
        return space.IsGlobalNamespace ? name : Name(space.DottedName(), name, site, isAmbiguous);
    }

    public string Name(string space, string name, SyntaxNode site, bool isAmbiguous = false)
    {
        var file = code.FileOf(site)!;
        var visible = file.Model.LookupNamespacesAndTypes(site.SpanStart, name: name);
        if (isAmbiguous || visible.Any(type => type.ContainingNamespace?.ToDisplayString() != space))
        {
            return $"{space}.{name}";
        }

        return file.HasInScope(space, site) || TryImport(space, file) ? name : $"{space}.{name}";
    }

    public string NamePrimitive(string primitive, SyntaxNode site) =>
        primitive == "Guid" ? Name("System", primitive, site) : primitive;

    public void AddTo(Edits edits)
    {
        foreach (var (file, namespaces) in _added.Values)
        {
            var (root, newLine) = (file.Root, file.Root.NewLine());
            var usings = root.Usings.Where(line => line is { Alias: null, StaticKeyword.RawKind: 0 }).ToList();
            if (usings.Count == 0)
            {
                var first = root.Usings.FirstOrDefault() ?? (SyntaxNode?)root.Members.FirstOrDefault();
                var start = first is BaseNamespaceDeclarationSyntax or UsingDirectiveSyntax ? first.SpanStart : 0;
                var lines = namespaces.Select(space => $"using {space};{newLine}");
                edits.Insert(root.SyntaxTree, start, string.Concat(lines) + newLine);
                continue;
            }

            foreach (var space in namespaces)
            {
                if (usings.Find(line => SortsAfter(line, space)) is { } next)
                {
                    edits.Insert(root.SyntaxTree, next.SpanStart, $"using {space};{newLine}");
                }
                else
                {
                    edits.Insert(root.SyntaxTree, usings[usings.Count - 1].Span.End, $"{newLine}using {space};");
                }
            }
        }
    }

    private static bool SortsAfter(UsingDirectiveSyntax line, string space) =>
        line is { GlobalKeyword.RawKind: 0, Name: { } name }
        && !name.ToString().StartsWith("System", StringComparison.Ordinal)
        && (space.StartsWith("System", StringComparison.Ordinal)
            || string.Compare(name.ToString(), space, StringComparison.OrdinalIgnoreCase) > 0);

    // A new directive must not give another meaning to a name that the file already has.
    private bool TryImport(string space, SourceFile file)
    {
        if (_added.TryGetValue(file.Path, out var added) && added.Namespaces.Contains(space))
        {
            return true;
        }

        var found = space.Split('.').Aggregate(
            (INamespaceSymbol?)file.Model.Compilation.GlobalNamespace,
            (outer, name) => outer?.GetNamespaceMembers().FirstOrDefault(inner => inner.Name == name));
        var names = found?.GetTypeMembers().Where(Symbols.IsPublic).Select(type => type.Name).ToList() ?? [];
        var clashes = file.Root.DescendantNodes().OfType<SimpleNameSyntax>()
            .Where(name => names.Contains(name.Identifier.ValueText))
            .Any(name => file.Model.GetSymbolInfo(name).Symbol is INamedTypeSymbol type
                && type.ContainingNamespace.ToDisplayString() != space);
        if (!clashes)
        {
            _added[file.Path] = (file, new([.. added.Namespaces ?? [], space], StringComparer.OrdinalIgnoreCase));
        }

        return !clashes;
    }
}
