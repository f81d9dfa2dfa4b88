using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.Kinds;

namespace StrongIds.EntityFrameworkCore.Model;

/// <summary>A property of the model whose type is an ID.</summary>
internal readonly record struct IdProperty<TProperty>(TProperty Property, IdDescriptor Id)
    where TProperty : IReadOnlyProperty
{
    public IReadOnlyEntityType Entity => Property.DeclaringType.ContainingEntityType;

    /// <summary>Whether a counter or an identity column fills the property.</summary>
    public bool IsCounted => Property.FindAnnotation(ModelAnnotations.Counter) is not null;

    /// <summary>Whether the property holds a value of its own, which is not that of another row.</summary>
    public bool IsOwnValue => Property.GetContainingForeignKeys().All(key => key.IsBaseLinking());

    /// <summary>
    /// A key that is only a copy, as in an archive table, also holds IDs that must not be issued again.
    /// </summary>
    public bool HoldsIssuedIds => IsCounted || (Property.IsKey() && IsOwnValue);

    /// <summary>Whether the ID is drawn at Add if its scope is set by then, and otherwise during the save.</summary>
    public bool MayWaitForScope =>
        Id is { Source: ValueSource.Counter, Declaration.Scope: not null }
        && Property.DeclaringType is IReadOnlyEntityType;

    public Type? ScopeType => FindScope()?.ClrType is { } type ? Nullable.GetUnderlyingType(type) ?? type : null;

    public IReadOnlyProperty? FindScope() => Id.Declaration.Scope is { } name
        ? StoredComposites.FindKeyPart(Entity, name)?.Property ?? Entity.FindProperty(name)
        : null;

    public override string ToString() => $"{Property.DeclaringType.DisplayName()}.{Property.Name}";
}

/// <summary>Finds the IDs in a model.</summary>
internal static class IdProperties
{
    public static List<IdProperty<TProperty>> In<TProperty>(IReadOnlyModel model)
        where TProperty : IReadOnlyProperty
    {
        List<IdProperty<TProperty>> found = [];
        foreach (var property in EveryPropertyIn(model))
        {
            if (IdWirings.Find(property.ClrType)?.Id is { } id)
            {
                found.Add(new((TProperty)property, id));
            }
        }

        return found;
    }

    public static IEnumerable<IReadOnlyProperty> EveryPropertyIn(IReadOnlyModel model) =>
        model.GetEntityTypes().SelectMany(EveryPropertyIn);

    private static IEnumerable<IReadOnlyProperty> EveryPropertyIn(IReadOnlyTypeBase type) =>
        type.GetDeclaredProperties()
            .Concat(type.GetDeclaredComplexProperties().SelectMany(complex => EveryPropertyIn(complex.ComplexType)));
}
