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
            { } wiring when providerClrType is null =>
                wiring.Converters().Concat(AsOtherGuids(wiring)).Select(InfoOf),
            { } wiring when wiring.Converter(providerClrType) is { } converter => [InfoOf(converter)],
            _ => inner.Value.Select(modelClrType, providerClrType),
        };

    private static ValueConverterInfo InfoOf(ValueConverter converter) =>
        new(converter.ModelClrType, converter.ProviderClrType, _ => converter, converter.MappingHints);

    // EF Core tries these last: in a column type that is not the provider's own for a Guid, it converts a Guid too.
    private IEnumerable<ValueConverter> AsOtherGuids(EntityFrameworkWiring wiring) =>
        wiring.Id is { Held.IsUuid: true, Declaration.Storage: Storage.Native }
            ? inner.Value.Select(typeof(Guid)).Select(other => wiring.Converter()!.ComposeWith(other.Create()))
            : [];
}
