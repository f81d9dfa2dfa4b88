using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Versions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Descriptions;

/// <summary>The columns and counters of one model, read alike from the application's own and from a snapshot.</summary>
internal sealed class ModelDescription
{
    private readonly Dictionary<ColumnSite, ColumnDescription> _columns = [];
    private readonly bool _hasSchemas;

    /// <param name="model">Null for an empty database.</param>
    /// <param name="dialect">Null for an unknown provider, whose counters are left alone.</param>
    public ModelDescription(IRelationalModel? model, Dialect? dialect)
    {
        (Model, _hasSchemas) = (model, dialect is { HasSchemas: true });
        var properties = model is null ? [] : IdProperties.EveryPropertyIn(model.Model).Cast<IProperty>();

        // Of the properties that share a column, the one that generates it speaks for it.
        foreach (var property in properties.OrderBy(property => property.ValueGenerated == ValueGenerated.Never))
        {
            var columns = property.DeclaringType.IsMappedToJson()
                ? [new ColumnDescription(property, column: null)]
                : property.TableColumns().Select(column => new ColumnDescription(property, column));
            foreach (var described in columns)
            {
                described.Counter = dialect is null ? null : CounterReader.Read(described, dialect);
                _columns.TryAdd(described.Site, described);
            }
        }
    }

    public IRelationalModel? Model { get; }

    public IEnumerable<ColumnDescription> Columns => _columns.Values;

    public IEnumerable<CounterDescription> Counters =>
        Columns.Select(column => column.Counter).OfType<CounterDescription>();

    /// <summary>The codes of the changes that the user sees to by hand.</summary>
    public IEnumerable<string> AcceptedChanges =>
        from annotation in Model?.Model.GetAnnotations() ?? []
        where annotation.Name.StartsWith(ModelAnnotations.AcceptedChange, StringComparison.Ordinal)
        select annotation.Name[ModelAnnotations.AcceptedChange.Length..];

    public IEnumerable<SqlName> CounterTables =>
        from table in Model?.Tables ?? []
        where table.Name == CounterTable.Name
        select new SqlName(table.Name, table.Schema);

    /// <summary>Whether one of StrongIds' counters is this sequence.</summary>
    public bool CountsWith(SqlName sequence) =>
        Counters.Any(counter => counter is { IsOurs: true, Home: CounterHome.Sequence } && counter.Name == sequence);

    /// <summary>False if the model leaves the table of the counter's rows to another context.</summary>
    public bool MakesCounterTableOf(CounterDescription counter) => Model?.Tables.Any(table =>
        table is { Name: CounterTable.Name, IsExcludedFromMigrations: false }
        && (!_hasSchemas || table.Schema == counter.Name.Schema)) == true;

    public ColumnDescription? Find(ColumnSite site) => _columns.GetValueOrDefault(site);

    public ISequence? FindSequence(SqlName name) =>
        Model?.Sequences.FirstOrDefault(sequence => sequence.Name == name.Name && sequence.Schema == name.Schema);

    /// <summary>
    /// Format 1 gives a counter's name, but neither its schema nor someone else's table. Where the other model has a
    /// counter of that name which this one could mean, it is taken to be that.
    /// </summary>
    public void CompleteFrom(ModelDescription other)
    {
        foreach (var column in Columns.Where(column => column is { IsVouchedFor: false, Counter.IsOurs: true }))
        {
            var counter = column.Counter!;
            var namesakes = other.Counters
                .Where(twin => twin.Name.Name == counter.Name.Name && twin.Home == counter.Home);
            if (counter.Home != CounterHome.Identity && namesakes.FirstOrDefault(CouldBeMeant) is { } meant)
            {
                column.Counter = counter.IsUnknown ? meant with { Start = null } : counter with { Name = meant.Name };
            }
        }
    }

    private bool CouldBeMeant(CounterDescription counter) => counter.Home switch
    {
        CounterHome.Sequence => FindSequence(counter.Name) is not null,
        CounterHome.OwnRows => CounterTables.Contains(counter.Rows.Table),
        _ => true,
    };
}
