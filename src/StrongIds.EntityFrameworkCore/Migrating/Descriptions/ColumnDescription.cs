using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Versions;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;
using StrongIds.Values;
using static StrongIds.EntityFrameworkCore.Model.DescriptionWords;

namespace StrongIds.EntityFrameworkCore.Migrating.Descriptions;

/// <summary>Where values are stored: a column, or a path within a JSON column.</summary>
internal readonly record struct ColumnSite(SqlName Table, string Name);

/// <summary>One column as a model describes it. It need not hold IDs, since it may do so in the other model.</summary>
/// <param name="property">A property that is stored there. Only its annotations and its stored type are read.</param>
/// <param name="column">Null for a property within JSON.</param>
internal sealed class ColumnDescription(IProperty property, IColumn? column)
{
    public IProperty Property => property;

    public IColumn? Column => column;

    public SqlName Table => Site.Table;

    public ColumnSite Site { get; } = column is null
        ? new(TableOf(property.DeclaringType), $"{PathOf(property.DeclaringType)}.{property.GetJsonPropertyName()}")
        : new(new(column.Table.Name, column.Table.Schema), column.Name);

    /// <summary>False for a model from before StrongIds described its IDs, in which any column may hold one.</summary>
    public bool IsVouchedFor => property.DeclaringType.Model[ModelAnnotations.Format] is not null;

    public bool IsExcludedFromMigrations => column?.Table.IsExcludedFromMigrations == true;

    public string? IdType => (string?)property[ModelAnnotations.Id];

    /// <summary>Null unless the model says that the column holds IDs.</summary>
    public string? Form => (string?)property[ModelAnnotations.Form];

    public string? Prefix => (string?)property[ModelAnnotations.Prefix];

    public string? Maker => (string?)property[ModelAnnotations.Maker];

    public string? Namespace => (string?)property[ModelAnnotations.Namespace];

    public CounterDescription? Counter { get; set; }

    /// <summary>Whether the counter is named after the ID type. Format 1 shows that only by its ending.</summary>
    public bool HasDefaultCounterName => IdType is { } type
        ? Counter?.Name.Name == CounterName.DefaultFor(type.Split('.', '+')[^1])
        : !IsVouchedFor && Counter?.Name.Name.EndsWith(CounterName.DefaultFor(""), StringComparison.Ordinal) == true;

    /// <summary>Whether an insert leaves the number to an identity, or to a default that draws it.</summary>
    public bool IsNumberedByDatabase =>
        Counter is { } counter && (counter.Home == CounterHome.Identity || column!.DefaultValueSql is not null);

    /// <summary>Whether every insert must bring a value, which StrongIds generates.</summary>
    public bool IsFilledByApplication => column is { IsNullable: false, DefaultValueSql: null }
        && (Maker is not null || Counter is { IsOurs: true, Home: not CounterHome.Identity });

    /// <summary>Null for an ID that has no scope, and where the model does not say.</summary>
    public IColumn? Scope => property[ModelAnnotations.Scope] is string name
        ? property.DeclaringType.ContainingEntityType.FindProperty(name)?.TableColumns()
            .FirstOrDefault(scope => scope.Table == column?.Table)
        : null;

    public bool ScopeIsConverted => property[ModelAnnotations.ScopeIsConverted] is true;

    /// <summary>What kind of value the database holds, whatever it means. Null for a list.</summary>
    public string? StoredKind => property switch
    {
        { IsPrimitiveCollection: true } => null,

        // SQLite writes 42 as "42.0" there, so no look-up would find a row that was stored as an integer.
        _ when Primitives.HasFractions(StoredType) && column?.StoreType == "TEXT" => "decimals in text",
        _ => KindOf(StoredType),
    };

    /// <summary>Whether any value that fits the column is an ID.</summary>
    public bool IsPlain => Form?.Split(Dated)[0] is null or DescriptionWords.Integers or Uuids or Strings or Converted;

    /// <summary>
    /// The greatest value of an integer, or the greatest length of a string. Null where there is none.
    /// </summary>
    public decimal? Limit => property[ModelAnnotations.Limit] is { } limit
        ? Convert.ToDecimal(limit, provider: null)
        : (decimal?)StoredInteger?.Greatest;

    public bool IsUnsigned => IsUnsignedId || StoredInteger is { IsUnsigned: true };

    public bool IsUnsignedId => property[ModelAnnotations.Unsigned] is true;

    public int CheckDigits => (int?)property[ModelAnnotations.CheckDigits] ?? 0;

    /// <summary>What stands for the empty ID. Null where that is the default of the column's type.</summary>
    public object? Empty => Form == Bytes ? new byte[16] : property[ModelAnnotations.Empty];

    /// <summary>Whether the column is a key with values of its own, which may be copies of issued IDs.</summary>
    public bool IsOwnKey => (column?.PropertyMappings.Select(mapping => mapping.Property) ?? [property])
        .Any(one => one.IsKey() && one.GetContainingForeignKeys().All(key => key.IsBaseLinking()));

    private IdValueType? StoredInteger => IdValueType.Find(StoredType) is { IsInteger: true } integer ? integer : null;

    private Type StoredType
    {
        get
        {
            var type = property.GetTypeMapping().Converter?.ProviderClrType ?? property.ClrType;
            return Nullable.GetUnderlyingType(type) ?? type;
        }
    }

    public static string KindOf(Type type) => Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) switch
    {
        (>= TypeCode.SByte and <= TypeCode.UInt64) or TypeCode.Decimal => DescriptionWords.Integers,
        TypeCode.String => Strings,
        _ => type == typeof(Guid) ? Uuids : $"values of type {type.Name}",
    };

    public override string ToString() => $"{Table.Name}.{Site.Name}";

    private static SqlName TableOf(ITypeBase type) =>
        new(type.ContainingEntityType.GetTableName() ?? "", type.ContainingEntityType.GetSchema());

    // The names of owned types differ between a model and its snapshot, so they cannot stand for the path.
    private static string PathOf(ITypeBase type)
    {
        var (owner, name) = type is IComplexType { ComplexProperty: var complex }
            ? (complex.DeclaringType, complex.GetJsonPropertyName())
            : (((IEntityType)type).FindOwnership()!.PrincipalEntityType, ((IEntityType)type).GetJsonPropertyName());
        return owner.IsMappedToJson() ? $"{PathOf(owner)}.{name}" : type.GetContainerColumnName()!;
    }
}
