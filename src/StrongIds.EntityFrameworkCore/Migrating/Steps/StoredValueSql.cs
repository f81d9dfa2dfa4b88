using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;
using StrongIds.Text;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>SQL for the value of the integer ID that a column holds.</summary>
internal static class StoredValueSql
{
    private const int MostDigits = 20;

    /// <summary>It gives NULL for text that is no such ID.</summary>
    /// <param name="dialect">The database.</param>
    /// <param name="column">The column.</param>
    /// <param name="prefix">What comes before the number, if the column holds text.</param>
    public static FormattableString Of(Dialect dialect, ColumnDescription column, string prefix)
    {
        var name = new SqlName(column.Site.Name);
        if (column.StoredKind == DescriptionWords.Integers)
        {
            return $"{name}";
        }

        // Some databases keep the spaces that pad a fixed-length column in a piece of it.
        FormattableString unpadded = $"RTRIM({name})";
        List<FormattableString> pieces = [];
        var position = 1;
        foreach (var (text, isField) in DatePattern.Find(prefix)?.Parts ?? [new(prefix, IsField: false)])
        {
            pieces.AddRange(isField ? [Substring(text.Length)] : []);
            position += text.EnumerateRunes().Count();
        }

        var rest = Substring(MostDigits + column.CheckDigits);
        var digits = dialect.Migrations.Concat([.. pieces, WithoutEnd(dialect, rest, column.CheckDigits)]);
        return $"CASE WHEN {dialect.Migrations.IsDigits($"({digits})")} THEN {dialect.ToNumber(digits)} END";

        FormattableString Substring(int length) =>
            $"{SqlStatement.Verbatim(dialect.SubstringFunction)}({unpadded}, {position}, {length})";
    }

    private static FormattableString WithoutEnd(Dialect dialect, FormattableString text, int count)
    {
        if (count == 0)
        {
            return text;
        }

        // A negative length is an error on some databases.
        FormattableString length = $"{SqlStatement.Verbatim(dialect.LengthFunction)}({text})";
        FormattableString kept = $"CASE WHEN {length} > {count} THEN {length} - {count} ELSE 0 END";
        return $"{SqlStatement.Verbatim(dialect.SubstringFunction)}({text}, 1, {kept})";
    }
}
