using Microsoft.CodeAnalysis.Text;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Integrations;

/// <summary>
/// One of the *.Glue.cs files of StrongIds.Analyzers/Libraries. It is emitted as it is, except that its heading is left
/// out, and a line with a placeholder is repeated for each ID.
/// </summary>
internal sealed class GlueFile
{
    public static readonly IReadOnlyList<GlueFile> All =
    [
        .. typeof(GlueFile).Assembly.GetManifestResourceNames()
            .OrderBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Select(name => new GlueFile(name)),
    ];

    public static readonly GlueFile EmbeddedAttribute = Named("EmbeddedAttribute");

    private const string EachId = nameof(EachId);
    private const string EachScalarId = nameof(EachScalarId);
    private const string EachScalarValue = nameof(EachScalarValue);

    private readonly string[] _heading;
    private readonly string[] _lines;
    private readonly Lazy<GlueOutline> _outline;

    private GlueFile(string resource)
    {
        using var reader = new StreamReader(typeof(GlueFile).Assembly.GetManifestResourceStream(resource));
        var lines = reader.ReadToEnd().Replace("\r", "").TrimEnd().Split('\n');
        Name = resource.Split('.')[0];
        _heading = [.. lines.TakeWhile(line => line.StartsWith("// ", StringComparison.Ordinal))];
        _lines = [.. lines.Skip(_heading.Length)];
        _outline = new(() => new GlueOutline(Write([])));
    }

    public string Name { get; }

    public string HintName => $"StrongIds.{Name}.g.cs";

    public GlueOutline Outline => _outline.Value;

    public bool ListsIds => _lines.Any(line => line.Contains(EachId) || line.Contains(EachScalarId));

    public static GlueFile Named(string name) => All.Single(file => file.Name == name);

    /// <summary>What follows "// For: " or another such key at the top of the file.</summary>
    public string? Heading(string key) => _heading
        .FirstOrDefault(line => line.StartsWith($"// {key}: ", StringComparison.Ordinal))
        ?.Substring($"// {key}: ".Length);

    /// <summary>Whether the file is of use. One that users do not call is only there for the IDs in it.</summary>
    public bool Serves(IEnumerable<VisibleId> ids) =>
        !ListsIds || Outline.IsEmbedded || _lines.Any(line => Repeat(line, ids)?.Any() == true);

    public SourceText Write(IEnumerable<VisibleId> ids)
    {
        var source = new SourceWriter()
            .Line("#pragma warning disable // An ID or a member of the library may be obsolete or experimental.")
            .Line();

        // The file's own pragmas are for the linter. A restore would turn a warning back on.
        foreach (var line in _lines.Where(line => !line.StartsWith("#pragma", StringComparison.Ordinal)))
        {
            foreach (var written in Repeat(line, ids) ?? [line])
            {
                source.Line(written);
            }
        }

        return source.Finish();
    }

    /// <summary>Returns null for a line with no placeholder.</summary>
    private static IEnumerable<string>? Repeat(string line, IEnumerable<VisibleId> ids)
    {
        if (line.Contains(EachId))
        {
            return ids.Select(id => line.Replace(EachId, id.FullName));
        }

        if (!line.Contains(EachScalarId))
        {
            return null;
        }

        // Cut first, so that an ID whose own name holds a placeholder is left as it is.
        var pieces = line.Split([$"\"{EachScalarId}\""], StringSplitOptions.None);
        return ids.Where(id => !id.IsComposite)
            .Select(id => string.Join($"\"{id.RuntimeName}\"", pieces.Select(piece => Fill(piece, id))))
            .Distinct();
    }

    private static string Fill(string code, VisibleId id) =>
        code.Replace(EachScalarValue, id.ValueType!.Code).Replace(EachScalarId, id.FullName);
}
