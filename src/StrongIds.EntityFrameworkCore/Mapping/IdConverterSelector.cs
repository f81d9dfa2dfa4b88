using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>
/// Makes IDs scalars wherever EF Core maps a type: properties, list elements, parameters and raw results. All other
/// types are left to the provider's selector.
/// </summary>
internal sealed class IdConverterSelector(Lazy<IValueConverterSelector> inner) : IValueConverterSelector
{
    public IEnumerable<ValueConverterInfo> Select(Type modelClrType, Type? providerClrType = null) =>
        IdWirings.Find(modelClrType) switch
        {
            { } wiring when providerClrType is null => wiring.Converters().Select(InfoOf),
            { } wiring when wiring.Converter(providerClrType) is { } converter => [InfoOf(converter)],
            _ => inner.Value.Select(modelClrType, providerClrType),
        };

    private static ValueConverterInfo InfoOf(ValueConverter converter) =>
        new(converter.ModelClrType, converter.ProviderClrType, _ => converter, converter.MappingHints);
}
