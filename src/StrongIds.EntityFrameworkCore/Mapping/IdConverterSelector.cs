using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>
/// Makes IDs scalars wherever EF Core maps a type: properties, list elements, parameters and raw results.
/// </summary>
internal sealed class IdConverterSelector(ValueConverterSelectorDependencies dependencies)
    : ValueConverterSelector(dependencies)
{
    public override IEnumerable<ValueConverterInfo> Select(Type modelClrType, Type? providerClrType = null) =>
        IdWirings.Find(modelClrType) switch
        {
            { } wiring when providerClrType is null => wiring.Converters().Select(InfoOf),
            { } wiring when wiring.Converter(providerClrType) is { } converter => [InfoOf(converter)],
            _ => base.Select(modelClrType, providerClrType),
        };

    private static ValueConverterInfo InfoOf(ValueConverter converter) =>
        new(converter.ModelClrType, converter.ProviderClrType, _ => converter, converter.MappingHints);
}
