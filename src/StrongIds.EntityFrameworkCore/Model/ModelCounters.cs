using System.Data.Common;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Versions;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;
using StrongIds.Values;
using ModelId = StrongIds.EntityFrameworkCore.Model.IdProperty<Microsoft.EntityFrameworkCore.Metadata.IProperty>;

namespace StrongIds.EntityFrameworkCore.Model;

/// <summary>
/// The counters of a finished model. They are read from the model itself, so a compiled one serves as well.
/// </summary>
internal sealed class ModelCounters : ICounterPlans
{
    private readonly Dictionary<IdDescriptor, (CounterPlan Plan, Type? ScopeType)> _counters = [];
    private readonly List<CounterPlan> _all = [];

    private ModelCounters(IModel model, DatabaseProvider provider)
    {
        var properties = IdProperties.In<IProperty>(model);
        var holders = properties.Where(found => found.HoldsIssuedIds && provider.IsRelational)
            .OrderBy(found => !found.IsCounted)
            .ToLookup(found => found.Id);
        var counted = properties.Where(found => found.IsCounted).DistinctBy(found => found.Id);
        foreach (var sharers in counted.GroupBy(CounterOf))
        {
            var columns = sharers.SelectMany(found => holders[found.Id]).SelectMany(ColumnsOf)
                .DistinctBy(column => (column.Table, column.Column))
                .ToList();
            foreach (var found in sharers)
            {
                _counters[found.Id] = (PlanFor(found, columns), found.ScopeType);
            }

            _all.Add(PlanOf(sharers.First().Id));
        }

        CounterPlan PlanFor(ModelId found, List<IdColumn> columns) =>
            new(found.Id, provider.Dialect, model.GetDefaultSchema(), columns);

        object CounterOf(ModelId found) =>
            PlanFor(found, []) is { IsIdentityColumn: false } plan ? plan.Identity : found.Id;
    }

    /// <summary>One plan for each counter, however many IDs share it.</summary>
    public IReadOnlyList<CounterPlan> All => _all;

    public static ModelCounters Of(IModel model, DatabaseProvider provider) => model.GetOrAddRuntimeAnnotationValue(
        "StrongIds:Counters", static state => new ModelCounters(state.model, state.provider), (model, provider));

    public CounterPlan PlanOf(IdDescriptor id) => CounterOf(id).Plan;

    CounterPlan ICounterPlans.PlanOf(IdDescriptor id, Dialect? dialect) => PlanOf(id);

    /// <summary>
    /// Gives a caller's scope the type of the scope property, or "7" and 7 would be one tenant with two counts.
    /// </summary>
    public object ToScopeType(IdDescriptor id, object scope)
    {
        if (CounterOf(id).ScopeType is not { } expected || scope.GetType() == expected)
        {
            return scope;
        }

        var scopeId = IdDescriptor.Find(expected);
        var valueType = scopeId?.ValueType ?? expected;
        var areIntegers = IsInteger(valueType) && IsInteger(scope.GetType());
        var value = areIntegers ? Convert.ChangeType(scope, valueType, null) : scope;
        if (value.GetType() != valueType)
        {
            throw new ArgumentException(
                $"The scope of {id.Name} is {id.Declaration.Scope}, of type {expected.Name}, "
                + $"but a {scope.GetType().Name} was passed.",
                nameof(scope));
        }

        return scopeId?.WrapBoxed(value) ?? value;

        static bool IsInteger(Type type) => IdValueType.Find(type) is { IsInteger: true };
    }

    private static IEnumerable<IdColumn> ColumnsOf(ModelId found)
    {
        var scope = (IProperty?)found.FindScope();
        foreach (var column in found.Property.TableColumns())
        {
            var scopeColumn = scope?.TableColumns().FirstOrDefault(candidate => candidate.Table == column.Table);
            if (scopeColumn is not null || found.Id.Declaration.Scope is null)
            {
                yield return new IdColumn(
                    found.Id,
                    new SqlName(column.Table.Name, column.Table.Schema),
                    new SqlName(column.Name),
                    DecoderOf(found),
                    scopeColumn is null ? null : StoredScopeOf(scope!, scopeColumn.Name))
                {
                    IsMigratedElsewhere = found.Property[ModelAnnotations.MigratedElsewhere] is true,
                };
            }
        }
    }

    private static Func<object, long?>? DecoderOf(ModelId found)
    {
        var converter = found.Property.GetTypeMapping().Converter!;
        if (converter.ProviderClrType != typeof(string))
        {
            return null;
        }

        return IdConversion.StorageOf(converter) == Storage.Text
            ? IdColumn.TextDecoder(found.Id)
            : stored => SqlSession.ToNumber(found.Id.ValueOf((IDescribedId)converter.ConvertFromProvider(stored)!)!);
    }

    private static StoredScope StoredScopeOf(IProperty scope, string column)
    {
        var mapping = scope.GetRelationalTypeMapping();
        var getValue = typeof(DbDataReader).GetMethod(nameof(DbDataReader.GetFieldValue))!
            .MakeGenericMethod(mapping.Converter?.ProviderClrType ?? mapping.ClrType);
        return new StoredScope(new SqlName(column), ToParameter, Read);

        SqlParameterFactory ToParameter(object value) =>
            (command, name) => mapping.CreateParameter(command, name, value, nullable: false);

        object Read(DbDataReader reader)
        {
            var stored = getValue.Invoke(reader, [1])!;
            return mapping.Converter?.ConvertFromProvider(stored) ?? stored;
        }
    }

    private (CounterPlan Plan, Type? ScopeType) CounterOf(IdDescriptor id) => _counters.TryGetValue(id, out var counter)
        ? counter
        : throw new InvalidOperationException(
            $"{id.Name} has no counter in this context's model, because no property of that type is generated. "
            + "Make it a primary key, or mark a property of that type ValueGeneratedOnAdd().");
}
