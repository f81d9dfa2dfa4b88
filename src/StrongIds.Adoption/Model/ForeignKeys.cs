using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Model;

/// <summary>One part of a foreign key, and the column that it refers to.</summary>
internal sealed record ForeignKey(Column Dependent, Column Principal, SyntaxNode Site);

/// <summary>Finds foreign keys by fluent call, by attribute and by convention, in that order of strength.</summary>
internal sealed class ForeignKeys
{
    private readonly Entities _entities;
    private readonly RelationshipEnds _ends;
    private readonly List<ForeignKey> _all = [];
    private readonly List<Relationship> _unnamed = [];
    private readonly HashSet<Column> _named = [];

    public ForeignKeys(Codebase code, Entities entities)
    {
        _entities = entities;
        _ends = new(entities);
        foreach (var call in code.ModelCalls.Where(call => call.Chain().First() == call))
        {
            ReadChain([.. call.Chain()]);
        }

        foreach (var call in code.ModelCalls.Where(call => call.TargetMethod.Name == "UsingEntity"))
        {
            ReadJoinClass(call);
        }

        foreach (var entity in entities.All)
        {
            ReadNavigations(entity);
        }

        _unnamed.ForEach(ApplyConventions);
    }

    public IReadOnlyList<ForeignKey> All => _all;

    /// <summary>The keys that are referred to by a foreign key whose name is only known at run time.</summary>
    public List<(Column Principal, SyntaxNode Site)> Unreadable { get; } = [];

    /// <summary>Whether the column takes its value from another one.</summary>
    public bool Contains(Column column) =>
        _all.Any(key => key.Dependent.AtRoot == column.AtRoot && key.Principal.AtRoot != column.AtRoot);

    private static string? NameIn(ISymbol member) =>
        member.FindAttribute(Entities.Schema, "ForeignKeyAttribute")?.ConstructorArguments[0].Value as string;

    private void ReadChain(List<IInvocationOperation> chain)
    {
        var builder = chain.Select(call => call.Type).OfType<INamedTypeSymbol>().FirstOrDefault(
            type => type.Name is "ReferenceCollectionBuilder" or "ReferenceReferenceBuilder" or "OwnershipBuilder");
        if (builder is null)
        {
            return;
        }

        foreach (var (principal, dependent) in _ends.Of(builder, chain[0]))
        {
            ReadRelationship(chain, principal, dependent, isOneToOne: builder.Name == "ReferenceReferenceBuilder");
        }
    }

    private void ReadRelationship(List<IInvocationOperation> chain, Entity principal, Entity dependent, bool isOneToOne)
    {
        var foreign = chain.Find(call => call.TargetMethod.Name == "HasForeignKey");
        var target = chain.Find(call => call.TargetMethod.Name == "HasPrincipalKey");
        if (isOneToOne && (_ends.NamedBy(foreign).Contains(principal) || _ends.NamedBy(target).Contains(dependent)))
        {
            (principal, dependent) = (dependent, principal);
        }

        var key = target?.PropertyNames().ConvertAll(name => new Column(principal, name)) ?? principal.Key;
        var navigation = chain.Find(call => call.TargetMethod.Name is "HasOne" or "WithOne" or "WithOwner");
        var relationship = new Relationship(
            dependent, principal, key, navigation?.PropertyNames().FirstOrDefault(), chain[0].Syntax);
        if (foreign is null)
        {
            _unnamed.Add(relationship);
            if (isOneToOne && target is null)
            {
                _unnamed.Add(new(principal, dependent, dependent.Key, null, relationship.Site));
            }
        }
        else if (foreign.PropertyNames() is [_, ..] names)
        {
            AddNamed(relationship, names);
        }
        else if (foreign.Arguments.Last().Value.WrittenElements() is [])
        {
            AddNamed(relationship, dependent.Key.Select(column => column.Name));
        }
        else
        {
            Unreadable.AddRange(key.Select(column => (column, foreign.Syntax)));
        }
    }

    private void ReadJoinClass(IInvocationOperation call)
    {
        if (_entities.Find(call.NamedType()) is not { IsPropertyBag: false } join
            || call.Instance?.Type is not INamedTypeSymbol { TypeArguments: var types })
        {
            return;
        }

        var ends = types.Select(_entities.Find).OfType<Entity>().ToList();
        foreach (var (property, target, isCollection) in ends.SelectMany(_entities.Navigations))
        {
            if (isCollection && ends.Contains(target))
            {
                _unnamed.Add(new(join, target, target.Key, property.Name, call.Syntax));
            }
        }
    }

    private void ReadNavigations(Entity entity)
    {
        foreach (var (property, target, isCollection) in _entities.Navigations(entity))
        {
            if (property.Declaration() is not { } site)
            {
                continue;
            }

            var outward = new Relationship(entity, target, target.Key, property.Name, site);
            var inward = new Relationship(target, entity, entity.Key, null, site);
            var names = NameIn(property)?.Split(',').Select(name => name.Trim()).ToList()
                ?? [.. entity.Type.DataMembers().Where(one => NameIn(one) == property.Name).Select(one => one.Name)];
            var isOnTarget = isCollection || target.IsOwned
                || names.Any(name => new Column(entity, name).Member is null && new Column(target, name).Member is { });
            if (names.Count > 0)
            {
                AddNamed(isOnTarget ? inward : outward, names);
            }
            else if (!isOnTarget)
            {
                _unnamed.Add(outward);

                // With no foreign key of its own, it is the principal of a one-to-one if the target has one.
                if (target != entity && !HasMembersFor(outward) && HasMembersFor(inward))
                {
                    _unnamed.Add(inward);
                }
            }
            else if (!_entities.Navigations(target).Any(back => back.Target == entity && !back.IsCollection))
            {
                _unnamed.Add(inward);
            }

            if (isCollection && _entities.All.FirstOrDefault(one => one.IsPropertyBag) is { } join)
            {
                _unnamed.Add(outward with { Dependent = join });
            }
        }
    }

    private void AddNamed(Relationship relationship, IEnumerable<string> names)
    {
        foreach (var (name, principal) in names.Zip(relationship.Key, (name, principal) => (name, principal)))
        {
            var column = new Column(relationship.Dependent, name);
            _all.Add(new(column, principal, relationship.Site));

            // A part of a composite foreign key, such as a tenant, may be a whole one by convention as well.
            if (relationship.Key.Count == 1)
            {
                _named.Add(column.AtRoot);
            }
        }
    }

    private void ApplyConventions(Relationship relationship) =>
        _all.AddRange(ByConvention(relationship).Where(key => !_named.Contains(key.Dependent.AtRoot)));

    private static bool HasMembersFor(Relationship relationship) =>
        ByConvention(relationship).Any(key => key.Dependent.Member is not null);

    private static IEnumerable<ForeignKey> ByConvention(Relationship relationship) =>
        from part in relationship.Key
        where part.Primitive is not null
        from column in ConventionalColumns(relationship, part)
        select new ForeignKey(column, part, relationship.Site);

    private static IEnumerable<Column> ConventionalColumns(Relationship relationship, Column part)
    {
        var (dependent, principal, key, navigation, _) = relationship;
        string?[] owners = [navigation, principal.Type.Name];
        var endings = key.Count == 1 ? new[] { part.Name, "Id" } : [part.Name];
        var names = owners.OfType<string>().SelectMany(owner => endings.Select(ending => owner + ending)).ToList();
        if (!part.Name.Equals("Id", StringComparison.OrdinalIgnoreCase))
        {
            names.Add(part.Name);
        }

        var member = names
            .SelectMany(name => dependent.Type.DataMembers().OfType<IPropertySymbol>().Where(p => p.IsNamed(name)))
            .Select(property => new Column(dependent, property.Name))
            .FirstOrDefault(column => column.Primitive == part.Primitive && MayReferTo(column, relationship));

        // Without a member it is a shadow property, which code can only name as EF Core does.
        return member is null
            ? names.Select(name => new Column(dependent, name)).Where(column => column.Member is null)
            : [member];
    }

    // An entity's own key refers to another only if it is named for it, as Profile.UserId is and Tag.Code is not.
    private static bool MayReferTo(Column column, Relationship relationship) =>
        column.Entity.Key is not [var sole] || sole != column.AtRoot
        || new[] { relationship.Navigation, relationship.Principal.Type.Name }.OfType<string>()
            .Any(owner => column.Name.StartsWith(owner, StringComparison.OrdinalIgnoreCase));

    private sealed record Relationship(
        Entity Dependent, Entity Principal, List<Column> Key, string? Navigation, SyntaxNode Site);
}
