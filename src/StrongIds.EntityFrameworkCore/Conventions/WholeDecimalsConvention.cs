using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Kinds;
using StrongIds.Values;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Where a decimal is sent as text, as "42.0" is to SQLite, has a decimal ID sent to a column of numbers as an integer.
/// The database would pass the text through a double, which gives a large ID its neighbour's number.
/// </summary>
internal sealed class WholeDecimalsConvention(ITypeMappingSource mappings) : IModelFinalizingConvention
{
    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        foreach (var (property, id) in IdProperties.In<IConventionProperty>(modelBuilder.Metadata))
        {
            if (Primitives.HasFractions(id.ValueType!) && IsWrittenAsDecimal(property, id)
                && mappings.FindMapping(typeof(decimal)) is RelationalTypeMapping usual && IsText(usual.StoreType)
                && HoldsNumbers(property, id) && !IsSeededKey(property))
            {
                ((IMutableProperty)property).SetValueConverter(IdWirings.Find(id.IdType)!.Converter(typeof(long)));
            }
        }
    }

    private static bool IsWrittenAsDecimal(IConventionProperty property, IdDescriptor id)
    {
        var converter = property.GetValueConverter()
            ?? IdWirings.Find(id.IdType)!.Converter(property.GetProviderClrType());
        return converter is not null && IdConversion.IsOurs(converter)
            && Primitives.HasFractions(converter.ProviderClrType);
    }

    // A migration from the primitive would take 5 for another key than 5.0, and delete the row with its dependants.
    private static bool IsSeededKey(IConventionProperty property) =>
        property.IsKey() && property.DeclaringType.ContainingEntityType.IsSeeded();

    // A copy of an identity is an integer as the identity is, since 42 and "42.0" would be two IDs to a query.
    // A foreign key follows its parent by itself.
    private bool HoldsNumbers(IConventionProperty property, IdDescriptor id) =>
        property[RelationalAnnotationNames.ColumnType] is string type
            ? !IsText(type)
            : id.Source == ValueSource.Insert && !property.IsForeignKey();

    private bool IsText(string columnType) =>
        ((IRelationalTypeMappingSource)mappings).FindMapping(columnType)?.ClrType == typeof(string);
}
