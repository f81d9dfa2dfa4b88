using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Integrations;

/// <summary>A method of a glue class that has a line for each visible ID.</summary>
/// <param name="Line">Returns null for an ID that is left out.</param>
internal sealed record IdList(string Namespace, string Class, string Method, Func<VisibleId, string?> Line)
{
    public void Write(SourceWriter source, IEnumerable<VisibleId> ids)
    {
        source.Line()
            .Open($"namespace {Namespace}")
            .Open($"internal static partial class {Class}")
            .Line("// Obsolete only so that it can name IDs that are obsolete as errors.")
            .Line("[global::System.ObsoleteAttribute]")
            .Open($"private static void {Method}");
        foreach (var line in ids.Select(Line).OfType<string>())
        {
            source.Line(line);
        }
    }
}
