using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Model;

/// <summary>
/// Finds the entities that a fluent chain relates, whether it names them by type argument, typeof, string or
/// navigation. Code that configures many entities stands for each that it may be.
/// </summary>
internal sealed class RelationshipEnds(Entities entities)
{
    /// <summary>Of a one-to-one, either end may come as the principal.</summary>
    public IEnumerable<(Entity Principal, Entity Dependent)> Of(INamedTypeSymbol builder, IInvocationOperation call)
    {
        if (builder.TypeArguments is [var principals, var dependents])
        {
            return from principal in MayBe(principals)
                   from dependent in MayBe(dependents)
                   select (principal, dependent);
        }

        return from start in call.Chain().Where(link => link.TargetMethod.Name is "HasOne" or "HasMany").Take(1)
               from own in ConfiguredAt(start)
               from related in NamedBy(start).Concat(NavigatedTo(start, own)).Distinct()
               select start.TargetMethod.Name == "HasMany" ? (own, related) : (related, own);
    }

    /// <summary>The entities that a call gives as its type argument, or before its other arguments.</summary>
    public IEnumerable<Entity> NamedBy(IInvocationOperation? call)
    {
        if (call?.NamedType() is { } type)
        {
            return MayBe(type);
        }

        var name = call?.Arguments
            .FirstOrDefault(argument => argument.Parameter?.Name.EndsWith("TypeName", StringComparison.Ordinal) == true)
            ?.Value.ConstantValue.Value as string;
        return entities.All.Where(entity => name == entity.Type.Name || name == entity.Type.ToDisplayString());
    }

    private IEnumerable<Entity> MayBe(ITypeSymbol? type) =>
        type is null or ITypeParameterSymbol || entities.Find(type) is not null ? entities.Matching(type) : [];

    private IEnumerable<Entity> ConfiguredAt(IInvocationOperation start)
    {
        var subject = Entities.SubjectOf(start.Receiver());
        var join = start.Ancestors().OfType<IInvocationOperation>()
            .FirstOrDefault(outer => outer.TargetMethod.Name == "UsingEntity");
        if (subject is not null || join is null)
        {
            return MayBe(subject);
        }

        return join.NamedType() is { } type ? MayBe(type) : entities.All.Where(entity => entity.IsPropertyBag);
    }

    private IEnumerable<Entity> NavigatedTo(IInvocationOperation start, Entity own) =>
        Entities.TargetsNamedBy(start, own.Type).Select(entities.Find).OfType<Entity>();
}
