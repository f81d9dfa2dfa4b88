using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Text;

namespace StrongIds.Counters;

/// <summary>Takes a value from the user's own query, outside the caller's transaction so that a rollback cannot bring it back.</summary>
internal static class QueryDraws
{
    public static async ValueTask<long[]> NextManyAsync(CounterHost host, IdDescriptor id, int count, Call call)
    {
        var session = await host.OpenIndependentAsync(id.Name, call).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        var values = new long[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = await NextAsync(session, id).ConfigureAwait(false);
        }

        return values;
    }

    private static async ValueTask<long> NextAsync(SqlSession session, IdDescriptor id)
    {
        // The line break ends a trailing comment before the dialect adds to the batch.
        var query = SqlStatement.Verbatim(id.Declaration.Sql!.TrimEnd().TrimEnd(';') + "\n");
        var results = await session.QueryAsync(session.Dialect.Write(session, query), static reader => reader.GetValue(0)).ConfigureAwait(false);
        if (results is not [var result and not DBNull])
        {
            throw Refused(id, results.Count switch { 0 => "no row", 1 => "NULL", _ => $"{results.Count} rows" });
        }

        var text = Convert.ToString(result, CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            && result is not (double or float) && decimal.IsInteger(value) && value > 0 && value <= Integers.MaxValue(id.ValueType)
                ? (long)value
                : throw Refused(id, Refusal.Quote(text));
    }

    private static InvalidOperationException Refused(IdDescriptor id, string result) =>
        new($"The Sql of {id.Name} returned {result}. Make it return one row with a positive integer that fits {id.ValueType!.Name}.");
}
