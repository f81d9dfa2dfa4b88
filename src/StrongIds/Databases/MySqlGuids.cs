using System.Data.Common;

namespace StrongIds.Databases;

/// <summary>
/// How a driver sends a Guid, which each connection string decides. The provider's mapping cannot tell: it goes by the
/// first connection string that the process saw, or by none.
/// </summary>
internal static class MySqlGuids
{
    /// <summary>Returns null if the connection has no settings yet, or does not send that kind of value.</summary>
    public static Func<object, object>? Sender(DbConnection connection, bool asBytes) =>
        (FormatOf(connection), asBytes) switch
        {
            ("CHAR36" or "NONE", false) => guid => $"{guid:D}",
            ("CHAR32", false) => guid => $"{guid:N}",
            ("BINARY16", true) => guid => ((Guid)guid).ToByteArray(bigEndian: true),
            ("LITTLEENDIANBINARY16", true) => guid => ((Guid)guid).ToByteArray(),
            ("TIMESWAPBINARY16", true) => guid => TimeSwapped((Guid)guid),
            _ => null,
        };

    private static string? FormatOf(DbConnection connection)
    {
        var settings = new DbConnectionStringBuilder { ConnectionString = connection.ConnectionString };
        return (Setting("guidformat", "guid format"), Setting("oldguids", "old guids")) switch
        {
            _ when settings.Count == 0 => null,
            (null or "DEFAULT", null or "FALSE" or "NO") => "CHAR36",
            (null or "DEFAULT", "TRUE" or "YES") => "LITTLEENDIANBINARY16",
            var (format, _) => format,
        };

        // With both spellings in one string, the joined text is no known format.
        string? Setting(params string[] keys) => keys.Any(settings.ContainsKey)
            ? string.Concat(keys.Where(settings.ContainsKey).Select(key => settings[key])).ToUpperInvariant()
            : null;
    }

    private static byte[] TimeSwapped(Guid guid)
    {
        var bytes = guid.ToByteArray();
        bytes.AsSpan(0, 8).Reverse();
        return bytes;
    }
}
