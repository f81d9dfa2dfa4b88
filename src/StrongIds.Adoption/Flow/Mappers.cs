using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Relates the members that AutoMapper, Mapster or SetValues copies by name, unseen by the compiler.</summary>
internal sealed class Mappers(Codebase code, FlowGraph graph, Shapes shapes, Members members)
{
    private readonly HashSet<(string, string)> _mapped = [];

    public void Read()
    {
        var calls = code.Calls.Where(IsMapping).ToLookup(IsEditableMap);
        foreach (var map in calls[true])
        {
            ReadMap(map, map.TargetMethod.TypeArguments[0], map.TargetMethod.TypeArguments[1]);
        }

        foreach (var call in calls[false])
        {
            var entry = (call.Instance as IPropertyReferenceOperation)?.Instance;
            var types = call.Arguments.Select(argument => argument.Value.AsWritten())
                .Select(value => (value as ITypeOfOperation)?.TypeOperand ?? value.Type)
                .Concat(call.TargetMethod.TypeArguments)
                .Append(entry?.Type)
                .OfType<ITypeSymbol>()
                .SelectMany(SymbolFacts.AndAllParts)
                .Where(type => type.IsInSource() && !type.IsAnonymousType)
                .ToList();
            foreach (var one in types)
            {
                types.ForEach(other => Map(one, other, call.Syntax));
            }
        }
    }

    private static bool IsMapping(IInvocationOperation call) => call.TargetMethod is var method
        && (method.Name == "SetValues"
            ? method.IsOfEntityFramework()
            : Library.All.Any(library => library.MappingMethods.Contains(method.Name) && library.Owns(method)));

    private bool IsEditableMap(IInvocationOperation call) =>
        call.TargetMethod is { Name: "CreateMap" or "CreateProjection", Arity: 2 }
        && code.CanEdit(call.Syntax)
        && call.Chain().All(link => link.TargetMethod.Name != "ReverseMap");

    private void ReadMap(IInvocationOperation map, ITypeSymbol source, ITypeSymbol target)
    {
        _mapped.UnionWith([(source.Identity(), target.Identity()), (target.Identity(), source.Identity())]);
        var configured = map.Chain()
            .Where(link => link.TargetMethod.Name == "ForMember")
            .SelectMany(link => link.Arguments[0].Descendants().OfType<IPropertyReferenceOperation>())
            .Select(reference => reference.Property.Name)
            .ToList();
        var constructed = target.GetMembers(".ctor").OfType<IMethodSymbol>().SelectMany(one => one.Parameters);
        foreach (var (member, origin, from, to) in Pairs(source, target, map.Syntax))
        {
            if (configured.Contains(member.Name))
            {
                to.Restrict(Freedom.Reluctant);
            }
            else if (from.Slot is not null && member.Name == origin.Name && member.Type.IsSameAs(origin.Type)
                && !member.IsReadOnly && !constructed.Any(parameter => parameter.IsNamed(member.Name)))
            {
                graph.Copies.Add(new(from.Slot, to.Slot!, member, map.Syntax));
            }
            else
            {
                shapes.Tie(from, to, map.Syntax);
            }
        }
    }

    private void Map(ITypeSymbol source, ITypeSymbol target, SyntaxNode site)
    {
        if (source.Identity() == target.Identity() || !_mapped.Add((source.Identity(), target.Identity())))
        {
            return;
        }

        foreach (var (member, origin, from, to) in Pairs(source, target, site))
        {
            shapes.Tie(from, to, site);
            var (inner, outer) = (origin.Type.ElementType() ?? origin.Type, member.Type.ElementType() ?? member.Type);
            if (inner.IsInSource() && outer.IsInSource())
            {
                Map(inner, outer, site);
            }
        }
    }

    // An ID is mapped to and from text as its primitive is.
    private IEnumerable<(IPropertySymbol Member, IPropertySymbol Origin, Shape From, Shape To)> Pairs(
        ITypeSymbol source, ITypeSymbol target, SyntaxNode site)
    {
        foreach (var member in target.DataMembers().OfType<IPropertySymbol>())
        {
            if (FindSource(source, member.Name) is var (owner, origin)
                && member.Type.SpecialType != SpecialType.System_String
                && origin.Type.SpecialType != SpecialType.System_String)
            {
                var from = members.Of(origin, shapes.Fixed(owner), site);
                yield return (member, origin, from, members.Of(member, shapes.Fixed(target), site));
            }
        }
    }

    // A mapper fills CustomerId from Customer.Id, if the source has no CustomerId.
    private static (ITypeSymbol Owner, IPropertySymbol Member)? FindSource(ITypeSymbol type, string name)
    {
        var properties = type.DataMembers().OfType<IPropertySymbol>().ToList();
        return properties.Find(property => property.IsNamed(name)) is { } direct
            ? (type, direct)
            : properties.Where(property => name.StartsWith(property.Name, StringComparison.Ordinal))
                .Select(property => FindSource(property.Type, name.Substring(property.Name.Length)))
                .FirstOrDefault(found => found is not null);
    }
}
