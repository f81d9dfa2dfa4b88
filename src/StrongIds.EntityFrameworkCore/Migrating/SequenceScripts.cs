namespace StrongIds.EntityFrameworkCore;

/// <summary>Migration SQL that moves a sequence past the IDs in a column. Like the run-time form, it never moves one backwards.</summary>
internal static class SequenceScripts
{
    /// <param name="dialect">A dialect that has sequences.</param>
    /// <param name="plan">The counter.</param>
    /// <param name="column">The stored IDs.</param>
    /// <param name="render">Writes a statement with its values as literals.</param>
    public static string AdvancePast(Dialect dialect, CounterPlan plan, IdColumn column, Func<FormattableString, string> render)
    {
        var sequence = plan.Name;
        var quoted = dialect.Quote(sequence);
        var step = (long)plan.Stripe * plan.CountsForNumber;
        var digitsFrom = (column.Id.Declaration.Prefix ?? "").EnumerateRunes().Count() + 1;

        // Selects the sequence's number for the highest positive ID, or NULL.
        FormattableString Highest(string substring, string integer, string divide)
        {
            var value = column.Decode is null
                ? (FormattableString)$"{column.Column}"
                : $"CAST({SqlStatement.Verbatim(substring)}({column.Column}, {digitsFrom}, 20) AS {SqlStatement.Verbatim(integer)})";
            var number = step == 1 ? (FormattableString)$"MAX({value})" : $"MAX({value}) {SqlStatement.Verbatim(divide)} {step}";
            return $"SELECT {number} FROM {column.Table} WHERE {value} > 0";
        }

        return dialect.Kind switch
        {
            DatabaseKind.PostgreSql => DoBlock(render($"""
                DECLARE highest bigint := ({Highest("SUBSTRING", "bigint", "/")});
                BEGIN
                    ALTER SEQUENCE {sequence} NO CYCLE;
                    PERFORM setval({quoted}, highest) FROM {sequence} WHERE last_value <= highest;
                END
                """)),
            DatabaseKind.MariaDb => render($"""
                SET @strong_ids_highest = ({Highest("SUBSTRING", "SIGNED", "DIV")});
                EXECUTE IMMEDIATE COALESCE(CONCAT('DO SETVAL(', {quoted}, ', ', @strong_ids_highest, ')'), 'DO 0');
                """),

            // EXEC gives the variables a scope of their own, since a script may hold several of these in one batch. It takes
            // only a plain literal, which the provider writes for a single line.
            DatabaseKind.SqlServer => render($"EXEC({render($"""
                DECLARE @first SQL_VARIANT, @size BIGINT = (
                    SELECT (({Highest("SUBSTRING", "BIGINT", "/")}) - CAST(current_value AS BIGINT)) / CAST(increment AS BIGINT) + CASE WHEN last_used_value IS NULL THEN 1 ELSE 0 END
                    FROM sys.sequences WHERE object_id = OBJECT_ID({quoted}));
                IF @size > 0 EXEC sys.sp_sequence_get_range @sequence_name = {quoted}, @range_size = @size, @range_first_value = @first OUTPUT
                """).ReplaceLineEndings(" ")});"),
            _ => render($"""
                DECLARE
                    highest NUMBER;
                    drawn NUMBER := -1;
                BEGIN
                    SELECT ({Highest("SUBSTR", "NUMBER(19)", "/")}) INTO highest FROM DUAL;
                    WHILE drawn < FLOOR(highest) LOOP drawn := {sequence}.NEXTVAL; END LOOP;
                END;
                """),
        };
    }

    private static string DoBlock(string body)
    {
        var tag = "$strong_ids$";
        while (body.Contains(tag, StringComparison.Ordinal))
        {
            tag = tag.Insert(1, "_");
        }

        return $"DO {tag}\n{body}\n{tag};";
    }
}
