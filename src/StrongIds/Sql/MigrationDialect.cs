using System.Text.RegularExpressions;

namespace StrongIds.Sql;

/// <summary>Gives each row of a table the next number in a column.</summary>
/// <param name="Table">The table.</param>
/// <param name="Column">The column to fill.</param>
/// <param name="Numbers">A derived table named n, with the key's columns and <see cref="Number"/>.</param>
/// <param name="Match">Joins n to the table.</param>
internal sealed record RowNumbering(SqlName Table, SqlName Column, FormattableString Numbers, FormattableString Match)
{
    public static readonly SqlName Number = new("strong_ids_number");
}

/// <summary>What one database does differently in a migration. These statements end up in scripts.</summary>
internal abstract partial class MigrationDialect
{
    /// <summary>
    /// Whether the provider alters a table by copying it, which restarts its identity above its rows.
    /// </summary>
    public virtual bool RebuildsTables => false;

    /// <summary>Whether an identity restarts above its rows when the primary key is dropped and added again.</summary>
    public virtual bool LosesIdentityWithKey => false;

    /// <summary>Whether a column that becomes an identity starts above its rows by itself.</summary>
    public virtual bool IdentityPassesRows => true;

    /// <summary>Whether a column that exists can gain or lose its identity.</summary>
    public virtual bool AltersIdentity => true;

    /// <summary>The type of a key that fills itself, where a server may refuse any table that has no key.</summary>
    public virtual string? SelfFillingKeyType => null;

    /// <summary>Whether narrowing a column fails while a row does not fit.</summary>
    public virtual bool EnforcesColumnLimits => true;

    /// <summary>The statements between which a scan fails if a policy would hide rows from it.</summary>
    public virtual (FormattableString Begin, FormattableString End)? SeeingEveryRow => null;

    /// <summary>The statements between which <see cref="LastOfIdentity"/> is not answered from a cache.</summary>
    public virtual (FormattableString Begin, FormattableString End)? SeeingCurrentIdentities => null;

    /// <summary>The statements between which a column that others refer to may gain or lose its identity.</summary>
    public virtual (FormattableString Begin, FormattableString End)? AlteringReferencedIdentity => null;

    /// <summary>A script may put each statement in a block, which cannot hold only a comment.</summary>
    protected abstract string DoNothing { get; }

    [GeneratedRegex("CREATE (TABLE|SEQUENCE) (?!IF NOT EXISTS)")]
    private static partial Regex CreateKeywords { get; }

    /// <summary>Has the names in a statement looked up only when it runs, and not when its script is read.</summary>
    public virtual FormattableString Deferred(FormattableString statement) => statement;

    /// <summary>Null where the provider's CREATE SEQUENCE serves on every server.</summary>
    public virtual FormattableString? ForEveryServer(string createSequence) => null;

    /// <summary>A statement that only shows lines of comment to whoever reads the migration.</summary>
    public virtual string Remark(string comment) => $"{comment}\n{DoNothing}";

    /// <summary>Makes the provider's own CREATE TABLE or CREATE SEQUENCE do nothing if the object is there.</summary>
    public virtual FormattableString IfMissing(SqlName name, string create) =>
        SqlStatement.Verbatim(CreateKeywords.Replace(create, "$0IF NOT EXISTS ", count: 1));

    /// <summary>The condition that a table or sequence exists. Only a database with sequences is asked.</summary>
    public virtual FormattableString Exists(SqlName name) => throw new NotSupportedException();

    /// <summary>Runs a statement, which may name what is missing, only if a condition holds.</summary>
    public virtual FormattableString When(FormattableString condition, FormattableString statement) =>
        throw new NotSupportedException();

    /// <summary>Moves a sequence up to its start, which one that was just made has reached already.</summary>
    public virtual FormattableString RaiseToStart(SequenceDialect sequences, SqlName sequence, long start) =>
        sequences.AdvancePast(sequence, $"{start - 1}");

    /// <summary>
    /// Notes on a sequence where it stands, for <see cref="CatalogDialect.SelectNamesakes"/>. Null where nothing can.
    /// </summary>
    public virtual FormattableString? MarkAsLeft(SqlName sequence) => null;

    /// <summary>Removes the note of <see cref="MarkAsLeft"/>, if there is one.</summary>
    public virtual FormattableString? Unmark(SqlName sequence) => null;

    /// <summary>Null where no kind draws through a column's default.</summary>
    public virtual FormattableString? SetDefault(SqlName table, SqlName column, FormattableString value) => null;

    /// <summary>An expression that is at least the last value that an identity column gave.</summary>
    public abstract FormattableString LastOfIdentity(SqlName table, string column);

    /// <summary>
    /// Makes every later value of an identity column exceed a number, which may be NULL. Never lowers it.
    /// </summary>
    public abstract IEnumerable<FormattableString> RaiseIdentity(
        SqlName table, string column, FormattableString number);

    /// <summary>Null unless something else is kept under a sequence's name.</summary>
    public virtual FormattableString? AfterSequenceRename(string from, string to) => null;

    /// <summary>Moves a sequence to the connection's own schema. Null where the provider does that.</summary>
    public virtual FormattableString? MoveToDefaultSchema(SqlName name) => null;

    public virtual FormattableString NumberRows(RowNumbering rows) =>
        $"UPDATE {rows.Table} SET {rows.Column} = n.{RowNumbering.Number} FROM {rows.Numbers} WHERE {rows.Match}";

    public abstract FormattableString IsDigits(FormattableString text);

    public virtual FormattableString Concat(IEnumerable<FormattableString> texts) => SqlStatement.Join(" || ", texts);

    public virtual FormattableString DigitsOf(SqlName number) => $"CAST({number} AS VARCHAR(30))";
}
