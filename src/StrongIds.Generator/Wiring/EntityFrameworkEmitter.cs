using Microsoft.CodeAnalysis;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Wiring;

/// <summary>Tells StrongIds.EntityFrameworkCore of each ID, so that it needs no reflection to make their converters.</summary>
internal static class EntityFrameworkEmitter
{
    private const string Wiring = "StrongIds.CompilerServices.EntityFrameworkWiring";

    public static void Register(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<EquatableArray<VisibleId>> ids) =>
        context.RegisterSourceOutput(ids.WhenReferenced(context, Wiring), Emit);

    private static void Emit(SourceProductionContext output, EquatableArray<VisibleId> ids)
    {
        if (ids.All(id => id.IsComposite))
        {
            return;
        }

        var source = new SourceWriter()
            .Line("#pragma warning disable // An ID may be experimental.")
            .Line()
            .Line("// Obsolete only so that it can name IDs that are obsolete as errors.")
            .Line("[global::System.ObsoleteAttribute]")
            .Open("file static class StrongIdsEntityFrameworkWiring")
            .Line("[global::System.Runtime.CompilerServices.ModuleInitializerAttribute]")
            .Open("internal static void AddIds()");
        foreach (var id in ids.Where(id => !id.IsComposite))
        {
            source.Line($"global::{Wiring}.Add(typeof({id.FullName}), static () => global::{Wiring}.Create<{id.FullName}, {id.ValueType!.Code}>());");
        }

        output.AddSource("StrongIds.EntityFrameworkCore.g.cs", source.Finish());
    }
}
