using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.CodeFixes.Adoption.Code;
using StrongIds.Generator.Analyzers;

namespace StrongIds.CodeFixes.Adoption.Flow;

/// <summary>Keeps IDs from the serializers that would write them otherwise than their primitives.</summary>
internal sealed class Serializers(Codebase code, FlowGraph graph, Shapes shapes, Members members)
{
    private const string Newtonsoft = "Newtonsoft.Json";

    private static readonly Serializer[] Known =
    [
        new("Dapper", "DapperStrongIds.Register()", call => call.ContainingType.Name == "DapperStrongIds"),
        new("MongoDB", "BsonStrongIds.Register()", call => call.ContainingType.Name == "BsonStrongIds"),
        new("MessagePack", "WithStrongIds() on its options", call => call.Name == "WithStrongIds"),
        new(Newtonsoft, "UseStrongIds() on its settings", call =>
            call is { Name: "UseStrongIds", Parameters: [{ Type.Name: "JsonSerializerSettings" }, ..] }),
        new("CsvHelper"), new("ProtoBuf"), new("YamlDotNet"), new("System.Xml.Serialization"),
        new("System.Runtime.Serialization"),
    ];

    public void Read()
    {
        PinConverted();
        var uses = code.Operations.Where(operation => operation is IInvocationOperation or IObjectCreationOperation)
            .ToLookup(FindSerializer);
        foreach (var serializer in Known)
        {
            var isSetUp = code.Calls.Any(call => serializer.IsSetUp?.Invoke(call.TargetMethod) == true);
            var cause = serializer.SetUp is null
                ? $"hands it to {serializer.Namespace}, which may write an ID otherwise. Give it primitives"
                : $"hands it to {serializer.Namespace}. Call {serializer.SetUp} first";
            var seen = new HashSet<string>();
            foreach (var use in uses[serializer])
            {
                var types = TypesIn(use).ToList();
                types.ForEach(type => Keep(type, use.Syntax, isSetUp ? null : cause, seen));

                // MVC hands it whatever an action returns, and a parameter of an open type could be anything.
                var isMvc = SetsUpMvc(Called(use)!);
                if ((isMvc || types.Any(IsOpen)) && seen.Add(isMvc ? "responses" : "anything"))
                {
                    var all = new HashSet<string>();
                    code.Types.ToList().ForEach(type => Keep(type, use.Syntax, isMvc && !isSetUp ? cause : null, all));
                }
            }
        }
    }

    // As when every long is written as a string, for JavaScript.
    private void PinConverted()
    {
        foreach (var creation in code.Operations.OfType<IObjectCreationOperation>())
        {
            var converted = creation.Type.AndBases()
                .FirstOrDefault(type => type is { Arity: 1, Name: "JsonConverter" or "TypeHandler" })
                ?.TypeArguments[0].Primitive();
            foreach (var key in graph.Keys.Values.Where(key => key.Primitive == converted))
            {
                graph.Pin(key, creation.Syntax, $"converts every {converted}, and would miss an ID. Adopt it by hand");
            }
        }
    }

    private static IMethodSymbol? Called(IOperation use) =>
        (use as IInvocationOperation)?.TargetMethod ?? (use as IObjectCreationOperation)?.Constructor;

    private static Serializer? FindSerializer(IOperation use) => Called(use) is not { } method
        ? null
        : Array.Find(Known, one => SetsUpMvc(method) ? one.Namespace == Newtonsoft : method.IsUnder(one.Namespace));

    private static bool SetsUpMvc(IMethodSymbol method) =>
        method.Name.StartsWith("AddNewtonsoftJson", StringComparison.Ordinal);

    private static bool IsOpen(ITypeSymbol type) =>
        type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object }
        || (type.IsAbstract && type.IsInSource());

    private static IEnumerable<ITypeSymbol> TypesIn(IOperation use) => use.ChildOperations
        .OfType<IArgumentOperation>()
        .Where(argument => argument.ArgumentKind == ArgumentKind.Explicit)
        .Select(argument => argument.Value.AsWritten())
        .Select(value => (value as ITypeOfOperation)?.TypeOperand ?? value.Type)
        .Concat(Called(use)!.TypeArguments)
        .OfType<ITypeSymbol>()
        .SelectMany(SymbolFacts.AndAllParts);

    /// <summary>Keeps all that the type holds primitive. With a cause, that stops a key as well.</summary>
    private void Keep(ITypeSymbol type, SyntaxNode site, string? cause, HashSet<string> seen)
    {
        if (!type.IsInSource() || type.IsAnonymousType || !seen.Add(type.Identity()))
        {
            return;
        }

        foreach (var member in type.DataMembers().Where(member => member.IsInSource()))
        {
            var shape = type.IsAbstract
                ? members.Declared(member)
                : members.Of(member, shapes.Fixed(type), member.Declaration()!);
            shape.Restrict(Freedom.Reluctant);
            if (cause is not null)
            {
                graph.Pin(shape, site, cause);
            }

            member.ValueType()!.AndAllParts().ToList().ForEach(part => Keep(part, site, cause, seen));
        }
    }

    private sealed record Serializer(string Namespace, string? SetUp = null, Func<IMethodSymbol, bool>? IsSetUp = null);
}
