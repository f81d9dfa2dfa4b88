using System.Data.Common;

namespace StrongIds.Sql;

/// <summary>How row-level security bears on a table.</summary>
/// <param name="HasPolicy">Some sessions see only part of it.</param>
/// <param name="IsFiltered">This session is one of them.</param>
/// <param name="MayHoldRows">False only if it is certain to be empty for everyone.</param>
internal readonly record struct RowSecurity(bool HasPolicy, bool IsFiltered, bool MayHoldRows)
{
    public bool MayHideRows => IsFiltered && MayHoldRows;

    public static RowSecurity Read(DbDataReader reader) => new(IsSet(reader[0]), IsSet(reader[1]), IsSet(reader[2]));

    private static bool IsSet(object flag) => SqlSession.ToNumber(flag) != 0;
}

/// <summary>What one database server tells about a session and its tables.</summary>
internal abstract class CatalogDialect
{
    /// <summary>
    /// Gives three values for <see cref="ToNameResolution"/>. It waits on no lock, and takes no snapshot.
    /// </summary>
    public abstract FormattableString SelectNameResolution { get; }

    /// <summary>Gives the schemas alone. Null where that is no quicker than the whole answer.</summary>
    public virtual FormattableString? SelectSchemas => null;

    /// <summary>Selects a row if <see cref="SelectSchemas"/> may mean other schemas to another role.</summary>
    public virtual FormattableString? SelectIfRolesHaveSchemas => null;

    /// <summary>By default they are the database (NULL for the driver's), the schema and the role.</summary>
    public virtual NameResolution ToNameResolution(string? first, string? second, string? third, string database) =>
        new(first ?? database, second ?? "", third ?? "");

    /// <summary>
    /// Selects the schema in which this session finds a name, for <see cref="RequireSchema"/>. Null where a batch
    /// cannot check that for itself.
    /// </summary>
    public virtual FormattableString? SelectSchemaOf(SqlName name) => null;

    /// <summary>Fails its whole batch unless a name is found in that schema. It returns no result.</summary>
    public virtual FormattableString RequireSchema(SqlName name, string schema) => throw new NotSupportedException();

    public virtual bool IsOtherSchema(DbException error) => false;

    /// <summary>
    /// A database that any user may switch to, where the current database is all that decides what a name means.
    /// </summary>
    public virtual string? PublicDatabase => null;

    /// <summary>Selects a row if every session sees a table alike. Null where that cannot be told.</summary>
    public virtual FormattableString? SelectIfSeenAlike(SqlName table) => null;

    /// <summary>
    /// Makes a session resolve names as another does, as far as the database allows. None of that may outlast it.
    /// </summary>
    public virtual ValueTask<SqlSession> FollowAsync(SqlSession session, NameResolution own, NameResolution wanted) =>
        new(session);

    /// <summary>Selects a row if the column alone is a unique key of the table.</summary>
    public abstract FormattableString SelectUniqueKey(SqlName table, SqlName column);

    /// <summary>Selects the columns of a <see cref="RowSecurity"/>. Null where the database has none.</summary>
    public virtual FormattableString? SelectRowSecurity(SqlName table) => null;

    /// <summary>Makes a query fail if a policy would filter it, even through a view. Null where none can.</summary>
    public virtual FormattableString? Unfiltered(FormattableString query) => null;

    /// <summary>
    /// Selects each other schema that has a sequence, or a readable table, of this name. The second column is 1 unless
    /// it is a sequence that a migration left and that nobody has drawn from since. Null without schemas.
    /// </summary>
    public virtual FormattableString? SelectNamesakes(SqlName name) => null;

    /// <summary>Selects the schema and name of every table, and 1 for those of the connection's own schema.</summary>
    public virtual FormattableString? SelectTables => null;

    /// <summary>Selects the schema and name of the sequence that a column's default draws from.</summary>
    public virtual FormattableString? SelectDefaultSequence(SqlName table, string column) => null;
}
