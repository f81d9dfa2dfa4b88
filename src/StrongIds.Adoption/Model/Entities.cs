using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Model;

/// <summary>Finds the entities of every context in the solution, and their keys, as EF Core would.</summary>
internal sealed class Entities
{
    public const string Schema = "System.ComponentModel.DataAnnotations.Schema";

    private const string EntityFramework = KeyConventions.EntityFramework;

    private readonly Dictionary<string, Entity> _byIdentity = [];
    private readonly List<Entity> _all = [];

    public Entities(Codebase code)
    {
        foreach (var (member, type) in code.Types.SelectMany(SymbolFacts.Sets))
        {
            Add(type)?.Mentions.AddRange(member.Locations.Select(Place.Of));
        }

        foreach (var call in code.ModelCalls)
        {
            Read(call);
        }

        // The list grows while it is read.
        for (var index = 0; index < _all.Count; index++)
        {
            AddNavigationTargets(_all[index]);
        }

        _all.ForEach(entity => entity.Base = Find(entity.Type.BaseType));
        _all.ForEach(entity => entity.KeyNames ??= DeclaredKey(entity.Type));
    }

    public IReadOnlyList<Entity> All => _all;

    /// <summary>The entity of the type, or else of its nearest mapped base class.</summary>
    public Entity? Find(ITypeSymbol? type) => type.AndBases()
        .Select(one => _byIdentity.TryGetValue(one.Identity(), out var entity) ? entity : null)
        .FirstOrDefault(entity => entity is not null);

    /// <summary>The entities that a value of this static type may be. Null stands for any.</summary>
    public IEnumerable<Entity> Matching(ITypeSymbol? type) =>
        Find(type) is { } known ? [known] : _all.Where(entity => IsAssignable(entity.Type, type));

    /// <summary>The type that a builder, a set or an entry is for, if the code says.</summary>
    public static ITypeSymbol? SubjectOf(IOperation? receiver) => receiver switch
    {
        IPropertyReferenceOperation { Type.Name: "PropertyValues", Instance: var entry } => SubjectOf(entry),
        { Type: INamedTypeSymbol { TypeArguments: [.., var subject] } } => subject,
        IInvocationOperation { TargetMethod.Name: "Entity" } call => call.NamedType(),
        _ => null,
    };

    public IEnumerable<(IPropertySymbol Property, Entity Target, bool IsCollection)> Navigations(Entity entity) =>
        from property in MayNavigate(entity)
        let element = property.Type.ElementType()
        let target = Find(element ?? property.Type)
        where target is not null
        select (property, target, element is not null);

    /// <summary>Where the navigation that a call names leads. It may be a field, or private.</summary>
    public static IEnumerable<ITypeSymbol> TargetsNamedBy(IInvocationOperation call, ITypeSymbol owner) =>
        from member in owner.DataMembers()
        where call.PropertyNames().Contains(member.Name)
        let type = member.ValueType()
        select type.ElementType() ?? type;

    private static bool IsClosed(INamedTypeSymbol type) => !type.TypeArguments.OfType<ITypeParameterSymbol>().Any();

    private static bool IsAssignable(INamedTypeSymbol entity, ITypeSymbol? type) => type switch
    {
        null => true,
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.All(limit => IsAssignable(entity, limit)),
        _ => entity.DerivesFrom(type) || entity.AllInterfaces.Any(one => one.DerivesFrom(type))
            || type.SpecialType == SpecialType.System_Object,
    };

    private static IEnumerable<IPropertySymbol> MayNavigate(Entity entity) => entity.Type.DataMembers()
        .OfType<IPropertySymbol>()
        .Where(property => property.IsPublic() && !entity.NotNavigations.Contains(property.Name))
        .Where(property => property.FindAttribute(Schema, "NotMappedAttribute") is null);

    private static List<string> DeclaredKey(INamedTypeSymbol type)
    {
        if (type.FindAttribute(EntityFramework, "PrimaryKeyAttribute") is { ConstructorArguments: [var one, var more] })
        {
            return [.. more.Values.Prepend(one).Select(name => name.Value).OfType<string>()];
        }

        var isKeyless = type.FindAttribute(EntityFramework, "KeylessAttribute") is not null;
        return !isKeyless && KeyConventions.FindKey(type) is { } key ? [key.Name] : [];
    }

    private Entity? Add(ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class, SpecialType: SpecialType.None } named)
        {
            return null;
        }

        if (!_byIdentity.TryGetValue(named.Identity(), out var entity))
        {
            entity = new(named) { IsOwned = named.FindAttribute(EntityFramework, "OwnedAttribute") is not null };
            _byIdentity.Add(named.Identity(), entity);
            _all.Add(entity);
        }

        entity.IsSeveralTables |= IsClosed(named) && IsClosed(entity.Type)
            && !named.TypeArguments.Select(SymbolFacts.Identity)
                .SequenceEqual(entity.Type.TypeArguments.Select(SymbolFacts.Identity));
        return entity;
    }

    private void Read(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var isOwning = method.Name is "OwnsOne" or "OwnsMany" or "Owned";
        if (isOwning || method.Name is "Entity" or "HasOne" or "HasMany" or "UsingEntity" or "HasValue" or "Set")
        {
            var named = Add(method.TypeArguments.LastOrDefault() ?? call.NamedType());
            named?.IsOwned |= isOwning;
        }

        if (method.Name is "UsingEntity" or "SharedTypeEntity" || method is { Name: "Entity", Arity: 0 })
        {
            Add(call.SemanticModel?.Compilation.GetTypeByMetadataName("System.Collections.Generic.Dictionary`2"));
        }

        var receiver = call.Receiver();
        if (receiver?.Type?.Name is not ("EntityTypeBuilder" or "OwnedNavigationBuilder")
            || Add(SubjectOf(receiver)) is not { } entity)
        {
            return;
        }

        if (method.Name is "HasKey" or "HasNoKey")
        {
            entity.KeyNames = call.PropertyNames();
            entity.Mentions.AddRange(call.Arguments.Select(argument => Place.Of(argument.Syntax)));
        }
        else if (method.Name is "HasOne" or "HasMany")
        {
            TargetsNamedBy(call, entity.Type).ToList().ForEach(target => Add(target));
        }
        else if (method.Name is "Ignore" or "Property" or "ComplexProperty" or "ComplexCollection")
        {
            entity.NotNavigations.UnionWith(call.PropertyNames());
        }
    }

    private void AddNavigationTargets(Entity entity)
    {
        foreach (var property in MayNavigate(entity))
        {
            var target = property.Type.ElementType() ?? (property.IsReadOnly ? null : property.Type);
            if (target?.IsInSource() == true
                && property.FindAttribute(Schema, "ColumnAttribute") is null
                && target.FindAttribute(Schema, "NotMappedAttribute") is null
                && target.FindAttribute(Schema, "ComplexTypeAttribute") is null)
            {
                Add(target);
            }
        }
    }
}
