using System.Buffers;
using System.Data.Common;
using System.Globalization;
using System.Text;
using System.Text.Json;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>Writes a list of composite IDs as JSON: an array for each ID, of what its columns hold.</summary>
internal sealed class ListJson(RelationalTypeMapping[] mappings, ListColumn[] columns, ListDialect dialect)
{
    /// <summary>Returns null where it is not sure what the driver would send for a part.</summary>
    public string? Write(ListedIds ids, DbConnection connection)
    {
        var corrections = Array.ConvertAll(columns, column => dialect.Correction(column, connection));
        if (corrections.Contains(null))
        {
            return null;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { SkipValidation = true });
        json.WriteStartArray();
        for (var row = 0; row < ids.Count; row++)
        {
            json.WriteStartArray();
            for (var leaf = 0; leaf < columns.Length; leaf++)
            {
                var value = ids.LeafOf(row, leaf);
                var stored = mappings[leaf].Converter is { } own ? own.ConvertToProvider(value) : value;
                if (!TryWrite(json, stored is null ? null : corrections[leaf]!(stored), mappings[leaf]))
                {
                    return null;
                }
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static bool TryWrite(Utf8JsonWriter json, object? stored, RelationalTypeMapping mapping)
    {
        switch (stored)
        {
            case null:
                json.WriteNullValue();
                return true;
            case string text:
                json.WriteStringValue(text);
                return true;
            case byte[] bytes:
                json.WriteStringValue(Convert.ToHexString(bytes));
                return true;
            case long or int or short or sbyte or uint or ushort or byte:
                json.WriteNumberValue(Convert.ToInt64(stored, CultureInfo.InvariantCulture));
                return true;
            default:
                return TryWriteLiteral(json, mapping.GenerateProviderValueSqlLiteral(stored));
        }
    }

    // A Guid, a time or a wide number, so there is no escape in it.
    private static bool TryWriteLiteral(Utf8JsonWriter json, string literal)
    {
        if (literal is ['\'', .. var text, '\''])
        {
            json.WriteStringValue(text);
            return true;
        }

        var isNumber = decimal.TryParse(literal, CultureInfo.InvariantCulture, out var number);
        json.WriteNumberValue(decimal.IsInteger(number) ? decimal.Truncate(number) : number);
        return isNumber;
    }
}
