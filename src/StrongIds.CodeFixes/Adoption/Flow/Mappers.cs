using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.CodeFixes.Adoption.Code;

namespace StrongIds.CodeFixes.Adoption.Flow;

/// <summary>Ties the members that AutoMapper, Mapster or SetValues copies by name, unseen by the compiler.</summary>
internal sealed class Mappers(Codebase code, Shapes shapes, Members members)
{
    private readonly HashSet<(string, string)> _mapped = [];

    public void Read()
    {
        foreach (var call in code.Calls.Where(IsMapping))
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

    private static bool IsMapping(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "SetValues" => call.TargetMethod.IsOfEntityFramework(),
        "CreateMap" or "CreateProjection" or "Map" or "ProjectTo" or "Adapt" or "ProjectToType" or "NewConfig" =>
            call.TargetMethod.IsUnder("AutoMapper", "Mapster", "MapsterMapper"),
        _ => false,
    };

    private void Map(ITypeSymbol source, ITypeSymbol target, SyntaxNode site)
    {
        if (source.Identity() == target.Identity() || !_mapped.Add((source.Identity(), target.Identity())))
        {
            return;
        }

        foreach (var member in target.DataMembers().OfType<IPropertySymbol>())
        {
            if (FindSource(source, member.Name) is not var (owner, origin)
                || member.Type.SpecialType == SpecialType.System_String
                || origin.Type.SpecialType == SpecialType.System_String)
            {
                continue;
            }

            var from = members.Of(origin, shapes.Fixed(owner), site);
            shapes.Tie(from, members.Of(member, shapes.Fixed(target), site), site);
            var (inner, outer) = (origin.Type.ElementType() ?? origin.Type, member.Type.ElementType() ?? member.Type);
            if (inner.IsInSource() && outer.IsInSource())
            {
                Map(inner, outer, site);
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
