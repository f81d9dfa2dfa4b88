using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>Builds the SQL that gets from an ID to its value and back.</summary>
internal sealed class IdSql(
    ISqlExpressionFactory factory, IRelationalTypeMappingSource mappings, DatabaseProvider provider)
{
    public ISqlExpressionFactory Factory => factory;

    public IRelationalTypeMappingSource Mappings => mappings;

    /// <summary>Goes by the mapping, since a provider may type a list's element as it is stored.</summary>
    public static IdDescriptor? IdIn(SqlExpression value) =>
        IdDescriptor.Find(value.TypeMapping?.ClrType ?? value.Type);

    /// <summary>
    /// What an expression's column holds, going by its converter. Null for a conversion of the user's own.
    /// </summary>
    public static Storage? StorageOf(SqlExpression id) => IdConversion.StorageOf(id.TypeMapping?.Converter);

    /// <summary>Writes the expression in brackets, which is a function with no name.</summary>
    public static SqlExpression Bracket(SqlExpression inner, Type type, RelationalTypeMapping? mapping) =>
        new SqlFunctionExpression("", [inner], nullable: true, [type != typeof(bool)], type, mapping);

    public SqlExpression? ValueOf(SqlExpression instance)
    {
        var id = IdIn(instance)!;
        if (instance is SqlParameterExpression or SqlConstantExpression && instance.TypeMapping is null)
        {
            // It is in no column, so it can be sent as its value whatever the ID's Storage.
            var storedType = mappings.FindMapping(id.ValueType!)!.Converter?.ProviderClrType;
            var wiring = IdWirings.Find(id.IdType)!;
            var native = wiring.Converter(id.Held!.IsPortable ? id.ValueType : storedType ?? id.ValueType)!;
            var mapping = mappings.FindMapping(native.ProviderClrType)!.WithComposedConverter(native);
            instance = factory.ApplyTypeMapping(instance, (RelationalTypeMapping)mapping);
        }

        var stored = factory.ApplyDefaultTypeMapping(instance);
        return StorageOf(stored) switch
        {
            Storage.Native => Unconverted(instance, id.ValueType!),
            Storage.Text when id.Held!.IsInteger => NumberInText(stored),
            Storage.Text when id.Held!.IsText && string.IsNullOrEmpty(id.Declaration.Prefix) =>
                Unconverted(instance, typeof(string)),
            _ => null,
        };
    }

    public SqlExpression? IdOf(IdDescriptor id, SqlExpression value)
    {
        if (!id.KeepsValuesAsGiven || value.TypeMapping?.Converter is not null
            || mappings.FindMapping(id.IdType) is not { } mapping)
        {
            return null;
        }

        var typed = Retyped(factory.ApplyDefaultTypeMapping(value), id.IdType, mapping);
        return StorageOf(typed) == Storage.Native ? typed : null;
    }

    /// <summary>
    /// The column as the database holds it. There is no CAST, which would keep some databases from using an index.
    /// </summary>
    public SqlExpression Unconverted(SqlExpression instance, Type type)
    {
        // An element of a parameter list has no mapping yet, and EF Core infers the list's from this very expression.
        var stored = factory.ApplyDefaultTypeMapping(instance);
        var mapping = mappings.FindMapping(type, stored.TypeMapping!.StoreType);

        // Converting to a narrower column would wrap or round the numbers that the value is compared with.
        if (mapping is null || (mapping.Converter is not null && Primitives.IsWide(type)))
        {
            mapping = mappings.FindMapping(type);
        }

        if (TrimmingConverter.Made(stored.TypeMapping.Converter))
        {
            return factory.Function("RTRIM", [stored], nullable: true, [true], type, mappings.FindMapping(type));
        }

        return instance.TypeMapping is null ? Bracket(stored, type, mapping) : Retyped(stored, type, mapping);
    }

    /// <summary>
    /// The number after the prefix of a <see cref="Storage.Text"/> column. Null for a dated ID, whose digits are
    /// scattered, and for one whose numbers not every database can cast.
    /// </summary>
    public SqlExpression? NumberInText(SqlExpression stored)
    {
        var id = IdIn(stored)!;
        var prefix = id.Declaration.Prefix ?? "";

        // Databases disagree on the length of a character outside the basic plane.
        if (DatePattern.Find(prefix) is not null || prefix.Any(char.IsSurrogate) || id.Held!.IsWide)
        {
            return null;
        }

        var text = Unconverted(stored, typeof(string));
        var digits = Substring(text, prefix.Length, id.MaxTextLength);
        if (CheckDigits.LengthOf(id.Declaration.CheckDigit) is > 0 and var checks)
        {
            var name = provider.Dialect?.LengthFunction ?? "LENGTH";
            var length = factory.Function(name, [digits], nullable: true, [true], typeof(int));
            digits = Substring(text, prefix.Length, factory.Subtract(length, factory.Constant(checks)));
        }

        return factory.Convert(digits, id.ValueType!, mappings.FindMapping(id.ValueType!));
    }

    public SqlExpression Substring(SqlExpression text, int start, int length) =>
        Substring(text, start, factory.Constant(length));

    private SqlExpression Substring(SqlExpression text, int start, SqlExpression length) => factory.Function(
        provider.Dialect?.SubstringFunction ?? "SUBSTRING",
        [text, factory.Constant(start + 1), length],
        nullable: true,
        argumentsPropagateNullability: [true, false, false],
        typeof(string),
        text.TypeMapping);

    // From the type of any other column, such as a list's element, EF Core would infer the type of its source.
    public static SqlExpression Retyped(SqlExpression inner, Type type, RelationalTypeMapping? mapping) =>
        inner is ColumnExpression { Column: not null } column
            ? new ColumnExpression(column.Name, column.TableAlias, column.Column, type, mapping, column.IsNullable)
            : Bracket(inner, type, mapping);
}
