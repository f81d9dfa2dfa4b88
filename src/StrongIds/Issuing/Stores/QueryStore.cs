using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Issuing.Hosts;
using StrongIds.Sql;
using StrongIds.Text;

namespace StrongIds.Issuing.Stores;

/// <summary>Runs the user's own query, outside the caller's transaction so that a rollback cannot undo it.</summary>
internal static class QueryStore
{
    public static async ValueTask<long[]> TakeAsync(CounterHost host, IdDescriptor id, int count, CallMode mode)
    {
        var visit = await host.VisitAsync(id.Name, isQualified: false, mode).ConfigureAwait(false);
        await using var leave = visit.ConfigureAwait(false);
        var session = await visit.OpenAsync().ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);

        // The line break ends a trailing comment before the dialect adds to the batch.
        var query = session.AsWrite(SqlStatement.Verbatim(id.Declaration.Sql!.TrimEnd().TrimEnd(';') + "\n"));
        var values = new long[count];
        for (var i = 0; i < count; i++)
        {
            var results = await session.QueryAsync(query, static reader => reader.GetValue(0)).ConfigureAwait(false);
            values[i] = ValueIn(results, id);
        }

        await session.FinishWritingAsync().ConfigureAwait(false);
        host.Issued(new(id, Address: null, visit.Database), values);
        return values;
    }

    private static long ValueIn(List<object> results, IdDescriptor id)
    {
        if (results is not [var result and not DBNull])
        {
            throw Refused(id, results.Count switch { 0 => "no row", 1 => "NULL", _ => $"{results.Count} rows" });
        }

        var culture = CultureInfo.InvariantCulture;
        var text = Convert.ToString(result, culture);
        var isNumber = decimal.TryParse(text, NumberStyles.AllowDecimalPoint, culture, out var value);
        var isExact = isNumber && result is not (double or float) && decimal.IsInteger(value);
        var fits = value > 0 && value <= id.Held!.MaxValue;
        return isExact && fits ? (long)value : throw Refused(id, Refusal.Quote(text));
    }

    private static InvalidOperationException Refused(IdDescriptor id, string result) => new(
        $"The Sql of {id.Name} returned {result}. "
        + $"Make it return one row with a positive integer that fits {id.ValueType!.Name}.");
}
