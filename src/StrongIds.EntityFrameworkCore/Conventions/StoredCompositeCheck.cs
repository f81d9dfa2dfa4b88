using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>Refuses a stored composite where EF Core cannot use one, and shows the getter form instead.</summary>
internal sealed class StoredCompositeCheck : IModelFinalizingConvention
{
    private const string BothKeys = "which cannot be both a key and a foreign key";

    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        foreach (var entity in modelBuilder.Metadata.GetEntityTypes())
        {
            CheckKey(entity);
            if (EfCoreVersion.KeysOnComplexTypes)
            {
                CheckForeignKeys(entity);
                CheckSharedKey(entity);
                StoredCompositeShadows.In(entity).ForEach(pairs => CheckShadows(entity, pairs));
                CheckNames(entity);
                CheckLoading(entity);
            }
        }
    }

    private static void CheckKey(IConventionEntityType entity)
    {
        if (CompositeKeyCheck.FindKeyByConvention(entity) is not { Property: var key, Layout: var layout }
            || !StoredComposites.IsStored(entity.ClrType, key)
            || (entity.FindComplexProperty(key.Name) is not null && entity.FindPrimaryKey() is not null))
        {
            return;
        }

        if (layout.IsNested)
        {
            throw Refusal(entity, key.Name, layout.Type, "which EF Core cannot build, since a part is a composite");
        }

        if (!EfCoreVersion.KeysOnComplexTypes)
        {
            throw Refusal(entity, key.Name, layout.Type, "which can be a key only from EF Core 11 on");
        }
    }

    // EF Core would add columns of its own, and the stored ID would have nothing to do with the navigation.
    private static void CheckForeignKeys(IConventionEntityType entity)
    {
        var leaves = StoredComposites.NamedLeaves(entity).Where(one => one.Leaf.FollowsConvention).ToList();
        foreach (var key in entity.GetDeclaredForeignKeys().Where(key => leaves.Count > 0 && key.IsMadeUp()))
        {
            var principal = key.PrincipalKey.Properties;
            var found = ForeignKeyNames.For(key, [.. principal.Select(part => part.Name)])
                .Select(names => names.Zip(principal, Find).ToList())
                .FirstOrDefault(parts => !parts.Contains(null));
            if (found is [{ Holder: var holder }, ..])
            {
                var cause = $"which EF Core cannot make the foreign key to {key.PrincipalEntityType.DisplayName()}";
                throw Refusal(entity, holder.Name, holder.ClrType, cause);
            }
        }

        StoredLeaf? Find(string name, IConventionProperty part) =>
            leaves.Find(one => one.Name == name && one.Leaf.Property.ClrType == part.ClrType).Leaf;
    }

    private static void CheckSharedKey(IConventionEntityType entity)
    {
        if (entity.FindPrimaryKey()?.Properties is [{ PropertyInfo: { } member } key] && key.IsForeignKey()
            && key.GetValueConverter() is null && key.FindFirstPrincipal() is { } parent && parent.IsShadowProperty()
            && StoredComposites.IsStored(entity.ClrType, member))
        {
            throw Refusal(entity, key.Name, key.ClrType, BothKeys);
        }
    }

    private static void CheckShadows(
        IConventionEntityType entity, List<(StoredLeaf Leaf, IConventionProperty? Shadow)> pairs)
    {
        var holder = pairs[0].Leaf.Holder;
        var shadows = pairs.Where(pair => Fits(pair.Leaf, pair.Shadow)).Select(pair => pair.Shadow!).ToList();
        var keys = shadows.SelectMany(shadow => shadow.GetContainingForeignKeys()).ToList();
        (bool Applies, string Cause)[] limits =
        [
            (shadows.Count < pairs.Count, "a part of which is also declared in another way"),
            (keys.Exists(key => shadows.Except(key.Properties).Any()), "only a part of which is a foreign key"),
            (shadows.Exists(shadow => shadow.IsKey()), BothKeys),

            // EF Core takes the parts one by one, and half way would take another parent from its dependant.
            (keys.Exists(key => key.IsUnique && key.IsRequired), "which cannot be a required one-to-one foreign key"),
            (entity.IsSeeded(), "which EF Core cannot seed"),
            (entity.IsOwned(), "which EF Core cannot load in an owned type"),
            (entity.GetChangeTrackingStrategy() != ChangeTrackingStrategy.Snapshot, "which needs snapshot tracking"),
        ];
        if (Array.Find(limits, limit => limit.Applies).Cause is { } cause)
        {
            throw Refusal(entity, holder.Name, holder.ClrType, cause);
        }

        static bool Fits(StoredLeaf leaf, IConventionProperty? shadow) =>
            shadow is { ValueGenerated: ValueGenerated.Never }
            && (Nullable.GetUnderlyingType(shadow.ClrType) ?? shadow.ClrType) == leaf.Property.ClrType
            && (leaf.Holder.IsNullable || !shadow.IsNullable);
    }

    // In a query EF Core knows a key's part only by its own name, so it would join on the wrong column.
    private static void CheckNames(IConventionEntityType entity)
    {
        foreach (var sharers in StoredComposites.KeyParts(entity).GroupBy(leaf => leaf.Property.Name))
        {
            // Only a migration snapshot needs the name of a member that is not mapped. See KeyPartShadows.
            if (entity.FindMember(sharers.Key) is not null || sharers.Count() > 1
                || (EF.IsDesignTime && StoredComposites.HasMember(entity.ClrType, sharers.Key)))
            {
                var cause = $"whose part {sharers.Key} EF Core cannot tell from the entity's other {sharers.Key}";
                throw Refusal(entity, sharers.First().Holder.Name, sharers.First().Holder.ClrType, cause);
            }
        }
    }

    // EF Core builds these models, and then fails on their seed data or in every query.
    private static void CheckLoading(IConventionEntityType entity)
    {
        if (StoredComposites.KeyOf(entity) is not [{ Holder: var key }, ..])
        {
            return;
        }

        if (entity.IsSeeded())
        {
            throw Refusal(entity, key.Name, key.ClrType, "which EF Core cannot seed");
        }

        if (entity.GetReferencingForeignKeys().FirstOrDefault(one => one.IsOwnership) is { } ownership)
        {
            var owned = ownership.DeclaringEntityType.ShortName();
            throw Refusal(entity, key.Name, key.ClrType, $"by which EF Core cannot load the owned {owned}");
        }

        if (entity.GetMappingStrategy() is { } strategy and not RelationalAnnotationNames.TphMappingStrategy
            && entity.GetDirectlyDerivedTypes().Any())
        {
            throw Refusal(entity, key.Name, key.ClrType, $"by which EF Core cannot load a {strategy} hierarchy");
        }
    }

    private static InvalidOperationException Refusal(IConventionEntityType entity, string name, Type type, string cause)
    {
        var layout = CompositeLayout.Find(type)!;
        var isKey = name == CompositeGetter.FindKey(entity.ClrType)?.Property.Name;
        var prefix = isKey ? "" : CompositeGetter.WithoutId(name);
        var parts = layout.Leaves.Select(path =>
            $"public {path[^1].PropertyType.Name} {prefix}{path[^1].Name} {{ get; set; }} ");
        return new(
            $"{entity.DisplayName()}.{name} is a stored {layout.Type.Name}, {cause}. Store its parts instead: "
            + $"{string.Concat(parts)}public {layout.Type.Name} {name} => {Built(layout, prefix)};");
    }

    private static string Built(CompositeLayout layout, string prefix)
    {
        var arguments = layout.Parts.Select(part =>
            CompositeLayout.Find(part.PropertyType) is { } nested ? Built(nested, prefix) : prefix + part.Name);
        return $"new({string.Join(", ", arguments)})";
    }
}
