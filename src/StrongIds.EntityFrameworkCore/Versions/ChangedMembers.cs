using System.Reflection;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using PropertyExtensions = Microsoft.EntityFrameworkCore.RelationalPropertyExtensions;

namespace StrongIds.EntityFrameworkCore.Versions;

/// <summary>
/// The public members whose signatures differ between EF Core 10 and 11. They are bound at run time, so that one
/// binary serves both.
/// </summary>
internal static class ChangedMembers
{
    // EF Core 11 widened the parameter to IPropertyBase.
    private static Func<IProperty, IEnumerable<IColumnMapping>> ColumnMappings => field ??=
        typeof(PropertyExtensions)
            .GetMethod(nameof(PropertyExtensions.GetTableColumnMappings), [typeof(IProperty)])
            ?.CreateDelegate<Func<IProperty, IEnumerable<IColumnMapping>>>()
        ?? throw Missing(typeof(PropertyExtensions).Name, nameof(PropertyExtensions.GetTableColumnMappings));

    /// <summary>The property's column in each table that it is mapped to.</summary>
    public static IEnumerable<IColumn> TableColumns(this IProperty property) =>
        ColumnMappings(property).Select(mapping => mapping.Column);

    public static ConverterMappingHints TextHints(int size, bool? unicode) =>
        Construct(typeof(ConverterMappingHints).GetConstructors(), ("size", size), ("unicode", unicode));

    public static ConverterMappingHints WholeNumberHints(int precision) =>
        Construct(typeof(ConverterMappingHints).GetConstructors(), ("precision", precision), ("scale", 0));

    public static ConverterMappingHints FixedLengthHints(int size) =>
        Construct(typeof(RelationalConverterMappingHints).GetConstructors(), ("size", size), ("fixedLength", true));

    // EF Core 11 dropped one of the optional parameters.
    private static ConverterMappingHints Construct(
        ConstructorInfo[] constructors, params (string Name, object? Value)[] arguments)
    {
        var values = arguments.ToDictionary(argument => argument.Name, argument => argument.Value);
        foreach (var constructor in constructors)
        {
            var parameters = constructor.GetParameters();
            var names = Array.ConvertAll(parameters, parameter => parameter.Name!);
            if (parameters.All(parameter => parameter.IsOptional) && values.Keys.All(names.Contains))
            {
                return (ConverterMappingHints)constructor.Invoke(Array.ConvertAll(names, values.GetValueOrDefault));
            }
        }

        throw Missing(nameof(ConverterMappingHints), ConstructorInfo.ConstructorName);
    }

    private static NotSupportedException Missing(string type, string member) =>
        EfCoreVersion.Unsupported(new MissingMethodException(type, member));
}
