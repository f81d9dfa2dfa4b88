using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Issuing.Plans;
using StrongIds.Kinds;
using StrongIds.Text;
using StrongIds.Values;
using static StrongIds.EntityFrameworkCore.Model.DescriptionWords;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Writes down all that decides what a stored ID means. A migration snapshot has no ID types, so these annotations are
/// all that a later migration can know of this model.
/// </summary>
internal sealed class IdDescriptionConvention(DatabaseProvider provider) : IModelFinalizingConvention
{
    private const int LongExample = 32_171;

    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        if (!provider.IsRelational)
        {
            return;
        }

        modelBuilder.HasAnnotation(ModelAnnotations.Format, ModelAnnotations.CurrentFormat);
        foreach (var property in IdProperties.EveryPropertyIn(modelBuilder.Metadata).Cast<IConventionProperty>())
        {
            if (IdWirings.Find(property.ClrType) is { } wiring)
            {
                DescribeForm(property, wiring, StorageOf(property, wiring));
                DescribeOrigin(new(property, wiring.Id));
            }
            else if (property.GetElementType() is { } element && IdWirings.Find(element.ClrType) is { } elements)
            {
                var storage = StorageOf(elements, element.GetValueConverter(), element.GetProviderClrType());
                DescribeForm(property, elements, storage);
            }
        }
    }

    private static Storage? StorageOf(IReadOnlyProperty property, EntityFrameworkWiring wiring) =>
        StorageOf(wiring, property.GetValueConverter(), property.GetProviderClrType());

    private static Storage? StorageOf(EntityFrameworkWiring wiring, ValueConverter? converter, Type? storedType) =>
        converter is null && storedType is null
            ? wiring.Id.Declaration.Storage
            : IdConversion.StorageOf(converter ?? wiring.Converter(storedType));

    private static void DescribeForm(IConventionProperty property, EntityFrameworkWiring wiring, Storage? storage)
    {
        var (id, held) = (wiring.Id, wiring.Id.Held!);
        var prefix = id.Declaration.Prefix is { Length: > 0 } declared ? declared : null;
        var isText = storage == Storage.Text && !(held.IsText && prefix is null);
        var form = storage switch
        {
            null => Converted,
            Storage.Binary => Bytes,
            _ when isText => $"text like {ExampleText(1)} and {ExampleText(LongExample)}",
            _ when held.IsInteger => DescriptionWords.Integers,
            _ => held.IsUuid ? Uuids : Strings,
        };
        var valueLength = id.MaxTextLength - (prefix?.Length ?? 0);
        form += id.Traits.HoldsCanonicalCode ? $" with {valueLength} random characters" : "";
        form += CounterPlan.DateShapeOf(id) is { } shape ? Dated + shape : "";

        Set(property, ModelAnnotations.Id, id.IdType.FullName);
        Set(property, ModelAnnotations.Form, form);
        Set(property, ModelAnnotations.Prefix, isText || held.IsText || storage is null ? prefix : null);
        Set(property, ModelAnnotations.Empty, isText ? TextOf(wiring, value: null) : null);
        if (held.IsText && storage is not null)
        {
            Set(property, ModelAnnotations.Limit, (long)(isText ? id.MaxTextLength : valueLength));
        }
        else if (held.IsInteger && (isText || (held.IsUnsigned && storage is not null)))
        {
            var checks = CheckDigits.LengthOf(id.Declaration.CheckDigit);
            Set(property, ModelAnnotations.Limit, held.IsWide ? (decimal)held.Greatest : (object)held.MaxValue);
            Set(property, ModelAnnotations.Unsigned, held.IsUnsigned ? true : null);
            Set(property, ModelAnnotations.CheckDigits, isText && checks > 0 ? checks : null);
        }

        string ExampleText(int number) => TextOf(wiring, Example(held, number));
    }

    // Snapshots hold the text of these values, so they can never change.
    private static object Example(IdValueType held, int number) => held switch
    {
        { IsText: true } => $"A{number}",
        { IsUuid: true } => new Guid(number, 0, 0, new byte[8]),
        _ => Convert.ChangeType(Math.Min(number, held.MaxValue), held.ClrType, null),
    };

    private static string TextOf(EntityFrameworkWiring wiring, object? value) =>
        wiring.Make(new StoredText(value is null ? null : wiring.Id.WrapBoxed(value)));

    private static string MakerOf(IdDescriptor id)
    {
        var layout = id.Layout is { } bits
            ? $" of epoch {bits.Epoch}, {bits.NodeBits} node bits and {bits.CounterBits} counter bits"
            : "";
        return id.Source switch
        {
            ValueSource.Query => $"{UsersOwn}query {id.Declaration.Sql!.ReplaceLineEndings(" ").Trim()}{layout}",
            ValueSource.Generator => $"{UsersOwn}class {id.Declaration.Generator!.Name}",
            _ => id.Layout is null ? RandomValues : Snowflakes + layout,
        };
    }

    private static bool IsConverted(IReadOnlyProperty scope) => IdWirings.Find(scope.ClrType) is { } wiring
        ? StorageOf(scope, wiring) != Storage.Native
        : scope.GetValueConverter() is not null || scope.GetProviderClrType() is not null || IsEnumByName(scope);

    private static bool IsEnumByName(IReadOnlyProperty scope) =>
        (Nullable.GetUnderlyingType(scope.ClrType) ?? scope.ClrType).IsEnum
        && scope.FindAnnotation(RelationalAnnotationNames.ColumnType) is not null;

    private static void Set(IConventionProperty property, string name, object? value)
    {
        if (value is not null)
        {
            property.Builder.HasAnnotation(name, value);
        }
    }

    private void DescribeOrigin(IdProperty<IConventionProperty> found)
    {
        var (property, id) = found;
        if (!found.IsCounted)
        {
            var isMade = property.GetValueGeneratorFactory() is not null && IsOurGenerator(property);
            Set(property, ModelAnnotations.Namespace, found.IsOwnValue ? id.Names?.Namespace.ToString() : null);
            Set(property, ModelAnnotations.Maker, isMade ? MakerOf(id) : null);
            return;
        }

        var plan = new CounterPlan(id, provider.Dialect, defaultSchema: null, columns: []);
        if (plan.IsIdentityColumn)
        {
            return;
        }

        Set(property, ModelAnnotations.CounterTerms, plan.Terms);
        Set(property, ModelAnnotations.CounterSchema, plan.Name.Schema);
        Set(property, ModelAnnotations.MigratedElsewhere, found.Entity.IsTableExcludedFromMigrations() ? true : null);
        Set(property, ModelAnnotations.Start, plan.FirstCount == 1 ? null : plan.FirstCount);
        if (found.FindScope() is { } scope)
        {
            Set(property, ModelAnnotations.Scope, scope.Name);
            Set(property, ModelAnnotations.ScopeIsConverted, IsConverted(scope) ? true : null);
        }

        if (id.CounterTable is { } table)
        {
            Set(property, ModelAnnotations.ForeignTable, table.Name);
            Set(property, ModelAnnotations.ForeignKeyColumn, table.KeyColumn);
            Set(property, ModelAnnotations.ForeignValueColumn, table.ValueColumn);
            Set(property, ModelAnnotations.ForeignStoresLastUsed, table.StoresLastUsed);
        }

        // The user's own generator is set at a greater strength.
        static bool IsOurGenerator(IConventionProperty property) =>
            property.GetValueGeneratorFactoryConfigurationSource() == ConfigurationSource.Convention;
    }

    /// <param name="id">Null for the empty ID.</param>
    private sealed class StoredText(object? id) : IMakerForId<string>
    {
        public string Make<TId>()
            where TId : struct, IStrongId<TId> => StoredId.ToText((TId?)id ?? default);
    }
}
