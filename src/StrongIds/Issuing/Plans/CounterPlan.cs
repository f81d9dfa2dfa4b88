using StrongIds.CompilerServices;
using StrongIds.Kinds;
using StrongIds.Sql;
using StrongIds.Text;

namespace StrongIds.Issuing.Plans;

/// <summary>
/// How one ID type is counted on one database. The database hands out <em>numbers</em>. A number is one
/// <em>count</em>, or with hi/lo a run of them. A count, with its stripe and period, makes the ID's <em>value</em>.
/// </summary>
internal sealed class CounterPlan
{
    private readonly DatePattern? _date;
    private readonly long _periodSize;
    private readonly long _maxValue;

    /// <param name="id">The ID type.</param>
    /// <param name="dialect">Null when counting in memory.</param>
    /// <param name="defaultSchema">The schema for an ID that names none.</param>
    /// <param name="columns">Where the issued IDs are stored, so that a new counter can start above them.</param>
    public CounterPlan(IdDescriptor id, Dialect? dialect, string? defaultSchema, IReadOnlyList<IdColumn> columns)
    {
        var declaration = id.Declaration;
        var table = id.CounterTable;
        var schema = dialect is { HasSchemas: true } ? declaration.Schema ?? defaultSchema : null;
        Id = id;
        Columns = columns;
        Name = new SqlName(declaration.Name ?? CounterName.DefaultFor(id.Name), schema);
        CountsForNumber = id.Traits.MultipliesByBlockSize ? declaration.BlockSize : 1;
        _date = DatePattern.Find(declaration.Prefix);
        _periodSize = _date is null ? 0 : Integers.PowerOfTen(declaration.Digits);
        _maxValue = id.Held!.MaxValue;

        var needsRows = table is not null || IsDated || IsScoped;
        IsSequence = dialect?.Sequences is not null && !needsRows && WantsSequence(id, dialect);
        UsesCounterTable = IsSequence ? dialect!.Sequences!.NeedsCounterTable : table is null && !IsIdentityColumn;
        IsQualified = schema is not null && columns.All(column => column.Table.Schema is not null);
        Identity = new((
            Name, IsSequence, CountsForNumber, declaration.Start, table?.Name, table?.KeyColumn, table?.ValueColumn));
    }

    public IdDescriptor Id { get; }

    public SqlName Name { get; }

    /// <summary>The sequence, or the table of the counter's rows.</summary>
    public SqlName Store => IsSequence ? Name : Name with { Name = Id.CounterTable?.Name ?? CounterTable.Name };

    public IReadOnlyList<IdColumn> Columns { get; }

    public CounterIdentity Identity { get; }

    public bool IsSequence { get; }

    /// <summary>Whether all its names have a schema, and so mean the same in every session.</summary>
    public bool IsQualified { get; }

    /// <summary>Whether another context makes one of its tables, in a schema that may hold the counter.</summary>
    public bool IsForAnotherSchemasTable =>
        Columns.Any(column => column.IsMigratedElsewhere && column.Table.Schema != Name.Schema);

    public bool IsIdentityColumn => Id.Source == ValueSource.Insert && !IsSequence;

    public bool UsesCounterTable { get; }

    public bool IsScoped => Id.Declaration.Scope is not null;

    public bool IsDated => _date is not null;

    public string? DateShape => DateShapeOf(Id);

    /// <summary>What the stored number means. Migration snapshots hold this text, so it can never change.</summary>
    public string Terms => string.Concat(
        IsSequence ? "sequence" : "row",
        CountsForNumber > 1 ? $" of hi/lo {CountsForNumber}" : "",
        Stripe > 1 ? $" in stripes of {Stripe}" : "",
        IsScoped ? " for each scope" : "",
        IsDated ? $" dated {DateShape}" : "");

    public int CountsForNumber { get; }

    /// <summary>How many numbers a round trip takes, or 0 to adapt.</summary>
    public int FixedBlockSize => Id.Traits.MultipliesByBlockSize ? 1 : Id.Declaration.BlockSize;

    public long FirstCount => Id.Declaration.Start;

    public long FirstNumber => NumberOf(FirstCount);

    public long MaxNumber => NumberOf(MaxStriped / Stripe);

    public int Stripe => Math.Max(Id.Declaration.Stripe, 1);

    private long MaxStriped => _date is null ? _maxValue : _periodSize - 1;

    /// <summary>Whether IDs of this type take their values from a counter that the application draws on.</summary>
    public static bool IsDrawn(IdDescriptor id) => id.Source is ValueSource.Counter or ValueSource.Transaction;

    /// <summary>The date fields and the width of the count. Null when undated.</summary>
    public static string? DateShapeOf(IdDescriptor id) => DatePattern.Find(id.Declaration.Prefix) is { } date
        ? string.Concat(date.Parts.Where(part => part.IsField).Select(part => part.Text)) + id.Declaration.Digits
        : null;

    public long NumberOf(long count) => count / CountsForNumber;

    public long CurrentPeriod(StrongIdOptions options) => _date is null
        ? 0
        : _date.PeriodOf(TimeZoneInfo.ConvertTime(options.TimeProvider.GetUtcNow(), options.TimeZone).DateTime);

    public long PeriodOf(long value) => _date is null ? 0 : value / _periodSize;

    public long CountOf(long value) => WithoutPeriod(value) / Stripe;

    public bool IsInStripe(long value, int databaseNumber) => WithoutPeriod(value) % Stripe == databaseNumber;

    /// <summary>The least and greatest value of a period, or of the whole type when it is undated.</summary>
    public (long Least, long Greatest) ValuesOf(long period) =>
        (checked(period * _periodSize), (long)Int128.Min(((Int128)period * _periodSize) + MaxStriped, _maxValue));

    public long ValueOf(long count, long period, int databaseNumber)
    {
        var striped = ((Int128)count * Stripe) + databaseNumber;
        var value = ((Int128)period * _periodSize) + striped;
        return striped <= MaxStriped && value <= _maxValue ? (long)value : throw Exhausted();
    }

    public int DatabaseNumber(StrongIdOptions options) => (Stripe, options.DatabaseNumber) switch
    {
        (1, _) => 0,
        (_, { } number) when number >= 0 && number < Stripe => number,
        (_, var number) => throw new InvalidOperationException(
            $"{Id.Name} has Stripe = {Stripe}, so it needs a DatabaseNumber from 0 to {Stripe - 1}, "
            + $"but {(number is null ? "none is set" : $"it is {number}")}. "
            + "Give each database its own, as in UseStrongIds(o => o.DatabaseNumber = 7)."),
    };

    public InvalidOperationException EmptyScope() => new(
        $"{Id.Name} is counted for each {Id.Declaration.Scope}, but the scope value is empty. "
        + $"Set {Id.Declaration.Scope} before the entity is saved, or pass the scope to NextId.");

    public InvalidOperationException Exhausted(Exception? cause = null) => new(
        IsDated
            ? $"{Id.Name} is exhausted for this period: its count has outgrown Digits = {Id.Declaration.Digits}. "
                + "Use more digits or a shorter period."
            : $"{Id.Name} is exhausted: its counter {Name} has no value left that fits {Id.ValueType!.Name} and the "
                + "counter's own limit. Widen the ID's value type, its column or its counter.",
        cause);

    public InvalidOperationException Negative(long number) => new(
        $"{Id.Name} got the negative number {number} from its counter {Name}. "
        + "Restart the counter above the highest ID in use.");

    public InvalidOperationException Missing(Exception cause) => new(
        $"{Id.Name} cannot use its counter {Name}, because a sequence or table is missing: "
        + $"{cause.Message.TrimEnd('.')}. Apply a migration made with UseStrongIds() in place, "
        + "or call EnsureCreated on a new database, or IdSource.CreateCounter."
        + (IsForAnotherSchemasTable ? $" If it is in another context's schema, set Schema = on {Id.Name}." : ""),
        cause);

    private static bool WantsSequence(IdDescriptor id, Dialect dialect) => id.Traits.Sequences switch
    {
        SequenceUse.WhereAvailable => true,
        SequenceUse.WherePreferred => dialect.PrefersSequences,
        _ => false,
    };

    private long WithoutPeriod(long value) => _date is null ? value : value % _periodSize;
}
