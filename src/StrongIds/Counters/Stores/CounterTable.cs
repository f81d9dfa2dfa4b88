namespace StrongIds.Counters;

/// <summary>The table that holds StrongIds' own counter rows. It is stored in users' databases, so it changes only by migration.</summary>
internal static class CounterTable
{
    public const string Name = "strong_id_counters";
    public const string NameColumn = "name";
    public const string ScopeColumn = "scope";
    public const string PeriodColumn = "period";
    public const string LastColumn = "last_used";
    public const int MaxNameLength = 128;

    public static CounterRow Row(string? schema, string counter, string scopeKey, long period) => new(
        new SqlName(Name, schema), new SqlName(LastColumn), [(new(NameColumn), counter), (new(ScopeColumn), scopeKey), (new(PeriodColumn), period)]);

    public static FormattableString CreateIfMissing(Dialect dialect, string? schema)
    {
        SqlName name = new(NameColumn), scope = new(ScopeColumn), period = new(PeriodColumn);
        return dialect.CreateTableIfMissing(new SqlName(Name, schema), $"""
            {name} {dialect.TextType(MaxNameLength)} NOT NULL, {scope} {dialect.TextType(CounterScope.MaxKeyLength)} NOT NULL,
            {period} {dialect.NumberType} NOT NULL, {new SqlName(LastColumn)} {dialect.NumberType} NOT NULL, PRIMARY KEY ({name}, {scope}, {period})
            """);
    }
}
