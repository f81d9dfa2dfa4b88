using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Issuing.Plans;
using StrongIds.Kinds;
using StrongIds.Sql;
using StrongIds.Values;
using ModelId = StrongIds.EntityFrameworkCore.Model.IdProperty<
    Microsoft.EntityFrameworkCore.Metadata.IConventionProperty>;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>Decides which ID properties are generated, and by what. Whatever the user configured stands.</summary>
internal sealed class IdGeneration(DatabaseProvider provider, ITypeMappingSource mappings)
{
    private const string NoStrategy = "None";

    private readonly HashSet<IConventionProperty> _generatedByUs = [];

    /// <summary>Returns whether the property is generated.</summary>
    public bool Decide(ModelId found)
    {
        _generatedByUs.Remove(found.Property);
        var isConfigured =
            found.Property.GetValueGeneratedConfigurationSource() is not (null or ConfigurationSource.Convention);
        if (isConfigured ? found.Property.ValueGenerated != ValueGenerated.OnAdd : !IsOwnKey(found))
        {
            return false;
        }

        // At this strength the provider's conventions, which see a struct and not a number, cannot undo it.
        found.Property.Builder.ValueGenerated(ValueGenerated.OnAdd, fromDataAnnotation: true);
        var isByUser = found.Id.Source == ValueSource.Application || IsGeneratedByUser(found.Property);
        SetStrategy(found, leaveToProvider: isByUser || IsByInsert(found));
        if (!isByUser)
        {
            _generatedByUs.Add(found.Property);
            Generate(found);
        }

        return true;
    }

    /// <summary>Whether the property is a key that is generated without being asked.</summary>
    public bool IsOwnKey(ModelId found)
    {
        if (found.Id.Source == ValueSource.Application || !found.IsOwnValue || !IsStored(found.Entity)
            || found.Entity.Model[ModelAnnotations.NeverGenerated + found.Id.IdType.FullName] is true
            || found.Property.FindContainingPrimaryKey() is not { } key)
        {
            return false;
        }

        // The key of an owned collection is its owner's key and its own ID.
        return key.Properties.Count == 1
            || found.Id.Declaration.Scope is not null
            || (found.Entity.IsOwned() && key.Properties.Count(part => !part.IsForeignKey()) == 1);
    }

    /// <summary>Refuses what was decided, if it cannot work.</summary>
    public void Check(ModelId found)
    {
        if (!_generatedByUs.Contains(found.Property))
        {
            return;
        }

        var id = found.Id;
        if (id.Declaration.Scope is { } scope)
        {
            CheckScope(found, scope);
        }

        var needsSql = CounterPlan.IsDrawn(id) || id.Source == ValueSource.Query;
        if (needsSql && provider.Dialect is null && !provider.IsInMemory)
        {
            throw provider.Unknown(id.Name);
        }

        if (id.Source == ValueSource.Transaction && InsertProcedures.ChooseValueOf(found.Property))
        {
            throw new InvalidOperationException(
                $"{found} is drawn when it is saved, but its insert procedure takes no value for it, so the row would "
                + $"get another {id.Name}. Map it with IsInputOutput(), or let the procedure choose with "
                + "Kind.Identity.");
        }

        if (IsByInsert(found) && IsTablePerConcreteType(found)
            && provider.Dialect is { SharesIdentityAcrossTables: false })
        {
            throw new InvalidOperationException(
                $"{found} is an identity column in each table of a TPC hierarchy, so those tables would issue the same "
                + $"{id.Name}. Use Kind.Sequence, where one counter serves them all.");
        }
    }

    private static bool IsTablePerConcreteType(ModelId found) =>
        found.Entity.GetMappingStrategy() == RelationalAnnotationNames.TpcMappingStrategy;

    private static void CheckScope(ModelId found, string name)
    {
        var (entity, id) = (found.Entity.DisplayName(), found.Id.Name);
        var scope = found.FindScope() ?? throw new InvalidOperationException(
            $"{found} is a {id}, which is counted for each {name}, but {entity} has no such property. "
            + "Add it, or correct Scope.");
        if (!CounterScope.Supports(scope.ClrType) || scope == found.Property)
        {
            throw new InvalidOperationException(
                $"{entity}.{name} cannot be the scope of {id}. "
                + $"A scope is another property, and is {CounterScope.SupportedTypes}.");
        }

        if (found.Property.GetContainingKeys().Any(key => !key.Properties.Contains(scope)))
        {
            throw new InvalidOperationException(
                $"{found} is a key without {name}, but every {name} has its own {id} 1. "
                + $"Make the key of both: HasKey(e => new {{ e.{name}, e.{found.Property.Name} }}).");
        }
    }

    private bool IsByInsert(ModelId found) => found.Id.Source == ValueSource.Insert && !provider.IsInMemory;

    private bool IsStored(IReadOnlyEntityType entity)
    {
        return !provider.IsRelational
            || (!entity.IsMappedToJson() && entity.GetDerivedTypesInclusive().Any(IsInserted));

        static bool IsInserted(IReadOnlyEntityType type) =>
            type.GetTableName() is not null || type.GetInsertStoredProcedure() is not null;
    }

    private bool IsGeneratedByUser(IConventionProperty property) =>
        property.GetValueGeneratorFactory() is not null
        || property.FindAnnotation(RelationalAnnotationNames.DefaultValue) is not null
        || property.GetDefaultValueSql() is not null
        || property.GetComputedColumnSql() is not null
        || (provider.Strategy is { } strategy && property[strategy.Name]?.ToString() is not (null or NoStrategy));

    private void Generate(ModelId found)
    {
        var (property, id) = found;
        var isCountedInMemory = provider.IsInMemory && id.Source == ValueSource.Query;
        if (CounterPlan.IsDrawn(id) || id.Source == ValueSource.Insert || isCountedInMemory)
        {
            var plan = new CounterPlan(id, provider.Dialect, defaultSchema: null, columns: []);
            var counter = plan.IsIdentityColumn ? ModelAnnotations.IdentityColumn : plan.Name.Name;
            property.Builder.HasAnnotation(ModelAnnotations.Counter, counter);
        }

        // A gapless number is drawn when saving. Until then only a key needs a stand-in.
        var isFilledAtAdd = !IsByInsert(found) && (id.Source != ValueSource.Transaction || property.IsKey());

        // EF Core would make a temporary key of the column's type, which the ID's own type cannot hold.
        if (isFilledAtAdd || (property.IsKey() && !id.Held!.IsPortable && IsSubstituted(property)))
        {
            property.Builder.HasValueGeneratorFactory(typeof(IdValueGeneratorFactory));
        }
    }

    private void SetStrategy(ModelId found, bool leaveToProvider)
    {
        var property = found.Property;
        var configured = property.GetValueConverter()?.ProviderClrType ?? property.GetProviderClrType();
        var storedAs = configured ?? (found.Id.Declaration.Storage == Storage.Native ? found.Id.ValueType : null);
        var isPortable = found.Id.Held!.IsPortable;
        if (IdValueType.Find(storedAs) is not { IsInteger: true } stored || (isPortable && !stored.IsPortable)
            || provider is not { Strategy: { } strategy, Dialect: { } dialect })
        {
            return;
        }

        if (!isPortable && configured is null && leaveToProvider)
        {
            property.Builder.HasConversion(GeneratedColumnConverter(found, dialect), fromDataAnnotation: true);
        }

        if (dialect.WithheldKeyStrategy is { } withheld)
        {
            var isSoleKey = property.FindContainingPrimaryKey() is { Properties.Count: 1 } && found.IsOwnValue;
            if (isSoleKey && !IsTablePerConcreteType(found) && property.GetDefaultValueSql() is null)
            {
                property.Builder.HasAnnotation(strategy.Name, Enum.Parse(strategy.Values, withheld));
            }
        }
        else if (!leaveToProvider)
        {
            property.Builder.HasAnnotation(strategy.Name, Enum.Parse(strategy.Values, NoStrategy));
        }
        else if (configured is null && isPortable)
        {
            // Some providers allow an identity only when the property itself has a converter to an integer.
            // At the strength of a convention, the linking key of a TPT hierarchy would remove it again.
            property.Builder.HasConversion(IdWirings.Find(property.ClrType)!.Converter(), fromDataAnnotation: true);
        }
    }

    /// <summary>Picks the first type that the database has, and can generate if it is to.</summary>
    private ValueConverter? GeneratedColumnConverter(ModelId found, Dialect dialect)
    {
        var (source, columnType) = ((IRelationalTypeMappingSource)mappings, found.Property.GetColumnType());
        var allowsDecimal = dialect.HasDecimalIdentity || columnType is not null || IsGeneratedByUser(found.Property);
        return IdWirings.Find(found.Id.IdType)!.Converters().FirstOrDefault(converter =>
            (allowsDecimal || !Primitives.HasFractions(converter.ProviderClrType))
            && source.FindMapping(converter.ProviderClrType, columnType) is { } mapping && IsProvidersOwn(mapping));

        // EF Core stands in for a missing type with a generic cast, which would wrap.
        static bool IsProvidersOwn(CoreTypeMapping mapping) =>
            mapping.Converter?.GetType().Assembly != typeof(ValueConverter).Assembly;
    }

    private static bool IsSubstituted(IConventionProperty property) => IdConversion.SubstitutesType(
        property.GetValueConverter() ?? IdWirings.Find(property.ClrType)!.Converter(property.GetProviderClrType()));
}
