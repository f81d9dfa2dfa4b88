using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.CodeFixes.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.CodeFixes.Adoption.Model;

/// <summary>One part of a foreign key, and the column that it refers to.</summary>
internal sealed record ForeignKey(Column Dependent, Column Principal, SyntaxNode Site);

/// <summary>Finds foreign keys by fluent call, by attribute and by convention, in that order of strength.</summary>
internal sealed class ForeignKeys
{
    private readonly Entities _entities;
    private readonly List<ForeignKey> _all = [];
    private readonly List<Relationship> _unnamed = [];
    private readonly HashSet<Column> _named = [];

    public ForeignKeys(Codebase code, Entities entities)
    {
        _entities = entities;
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

    /// <summary>Whether the column takes its value from another one.</summary>
    public bool Contains(Column column) =>
        _all.Any(key => key.Dependent.AtRoot == column.AtRoot && key.Principal.AtRoot != column.AtRoot);

    private static string? NameIn(ISymbol member) =>
        member.FindAttribute(Entities.Schema, "ForeignKeyAttribute")?.ConstructorArguments[0].Value as string;

    private void ReadChain(List<IInvocationOperation> chain)
    {
        var ends = chain.Select(call => call.Type).OfType<INamedTypeSymbol>().FirstOrDefault(type => type is
        {
            Arity: 2, Name: "ReferenceCollectionBuilder" or "ReferenceReferenceBuilder" or "OwnershipBuilder",
        });
        if (ends is null
            || _entities.Find(ends.TypeArguments[0]) is not { } principal
            || _entities.Find(ends.TypeArguments[1]) is not { } dependent)
        {
            return;
        }

        var foreign = chain.Find(call => call.TargetMethod.Name == "HasForeignKey");
        var target = chain.Find(call => call.TargetMethod.Name == "HasPrincipalKey");
        var isOneToOne = ends.Name == "ReferenceReferenceBuilder";
        if (isOneToOne && (NamedEnd(foreign) == principal || NamedEnd(target) == dependent))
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
        else
        {
            var names = foreign.PropertyNames();
            AddNamed(relationship, names.Count > 0 ? names : dependent.Key.Select(column => column.Name));
        }
    }

    private Entity? NamedEnd(IInvocationOperation? call) =>
        _entities.Find(call?.TargetMethod.TypeArguments.FirstOrDefault());

    private void ReadJoinClass(IInvocationOperation call)
    {
        if (NamedEnd(call) is not { IsPropertyBag: false } join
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
            _named.Add(column.AtRoot);
            _all.Add(new(column, principal, relationship.Site));
        }
    }

    private void ApplyConventions(Relationship relationship)
    {
        var (dependent, _, key, navigation, site) = relationship;
        string?[] owners = [navigation, relationship.Principal.Type.Name];
        foreach (var part in key.Where(part => part.Primitive is not null))
        {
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
            var columns = member is null
                ? names.Select(name => new Column(dependent, name)).Where(column => column.Member is null)
                : [member];
            _all.AddRange(columns
                .Where(column => !_named.Contains(column.AtRoot))
                .Select(column => new ForeignKey(column, part, site)));
        }
    }

    // An entity's own key refers to another only if it is named for it, as Profile.UserId is and Tag.Code is not.
    private static bool MayReferTo(Column column, Relationship relationship) =>
        column.Entity.Key is not [var sole] || sole != column.AtRoot
        || new[] { relationship.Navigation, relationship.Principal.Type.Name }.OfType<string>()
            .Any(owner => column.Name.StartsWith(owner, StringComparison.OrdinalIgnoreCase));

    private sealed record Relationship(
        Entity Dependent, Entity Principal, List<Column> Key, string? Navigation, SyntaxNode Site);
}
