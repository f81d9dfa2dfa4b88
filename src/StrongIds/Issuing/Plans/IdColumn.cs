using System.Data.Common;
using StrongIds.CompilerServices;
using StrongIds.Sql;

namespace StrongIds.Issuing.Plans;

/// <summary>A column that holds issued IDs.</summary>
/// <param name="Id">Their type.</param>
/// <param name="Table">Its table.</param>
/// <param name="Column">Its name.</param>
/// <param name="Decode">Gives the value in stored text, or null for other text. Null for a column of numbers.</param>
/// <param name="Scope">The column beside it that holds the scope, for a scoped ID.</param>
internal sealed record IdColumn(
    IdDescriptor Id, SqlName Table, SqlName Column, Func<object, long?>? Decode, StoredScope? Scope)
{
    /// <summary>Whether another context makes the table, and with it the counter.</summary>
    public bool IsMigratedElsewhere { get; init; }

    /// <summary>A column that holds what the ID's Storage says, with no EF Core mapping in between.</summary>
    public static IdColumn OfPlainSql(IdDescriptor id, SqlName table, string column, string? scopeColumn) => new(
        id,
        table,
        new SqlName(column),
        id.Declaration.Storage == Storage.Text ? TextDecoder(id) : null,
        scopeColumn is null ? null : new(new SqlName(scopeColumn), StoredFormOf, static reader => reader.GetValue(1)));

    public static Func<object, long?> TextDecoder(IdDescriptor id) =>
        stored => stored is string text ? id.NumberIn(text.TrimEnd(' ')) : null;

    public long? ValueIn(object stored) => stored switch
    {
        DBNull => null,
        _ when Decode is not null => Decode(stored),
        _ => SqlSession.ToNumber(stored),
    };

    private static object StoredFormOf(object scope) => scope switch
    {
        IDescribedId id => id.Describe().StoredForm.ToStored(id),
        Enum => SqlSession.ToNumber(scope),
        _ => scope,
    };
}

/// <summary>A column that holds scope values.</summary>
/// <param name="Column">Its name.</param>
/// <param name="ToParameter">Turns a scope into a statement argument.</param>
/// <param name="Read">Reads a scope from a reader's second column.</param>
internal sealed record StoredScope(SqlName Column, Func<object, object> ToParameter, Func<DbDataReader, object> Read);
