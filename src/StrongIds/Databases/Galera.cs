namespace StrongIds.Databases;

/// <summary>A cluster of MariaDB servers that can all be written to.</summary>
internal static class Galera
{
    private const string ByOne = " INCREMENT BY 1";

    /// <summary>A condition. A server that is built without Galera lacks the variable.</summary>
    public static FormattableString IsOn => $"""
        EXISTS (SELECT 1 FROM information_schema.GLOBAL_VARIABLES
            WHERE VARIABLE_NAME = 'WSREP_ON' AND VARIABLE_VALUE = 'ON')
        """;

    /// <summary>
    /// Galera refuses a cache, and with a step of 1 two nodes give the same numbers. A step of 0 gives each node its
    /// own, as AUTO_INCREMENT does.
    /// </summary>
    public static string Adapt(string createSequence)
    {
        var at = $"{createSequence} ".LastIndexOf($"{ByOne} ", StringComparison.Ordinal);
        return at < 0
            ? createSequence
            : $"{createSequence[..at]} INCREMENT BY 0 NOCACHE{createSequence[(at + ByOne.Length)..]}";
    }
}
