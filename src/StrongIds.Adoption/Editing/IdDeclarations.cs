using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Editing;

/// <summary>Declares each ID below its entity. Adding a file could make the host rewrite the project.</summary>
internal sealed class IdDeclarations(Codebase code, Imports imports, Edits edits)
{
    private const string Json = "System.Text.Json.Serialization";

    public void Write(Key key)
    {
        var entity = key.OwnerDeclaration.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Last();
        var attribute = imports.Name(Symbols.LibraryName, "StrongId", entity);
        var kind = imports.Name(Symbols.LibraryName, "Kind", entity);
        List<string> lines = [$"[{attribute}<{imports.NamePrimitive(key.Primitive, entity)}>({kind}.{key.Kind})]"];
        var project = code.FileOf(entity)!.Project;
        if (code.Files.Where(file => file.Project == project).SelectMany(file => file.Types)
            .Any(type => type.IsOrExtends(Json, "JsonSerializerContext")))
        {
            var converter = imports.Name(Symbols.LibraryName, "StrongIdJsonConverter", entity);
            lines.Add($"[{imports.Name(Json, "JsonConverter", entity)}(typeof({converter}<{key.Name}>))]");
        }

        var mayOmitBody = ((CSharpParseOptions)entity.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp12;
        lines.Add($"public readonly partial struct {key.Name}{(mayOmitBody ? ";" : " { }")}");
        edits.InsertAfter(entity, lines);
    }
}
