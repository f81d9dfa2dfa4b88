namespace StrongIds.Issuing.Hosts;

/// <summary>Why a draw got no connection to run on.</summary>
internal static class SpareErrors
{
    private const string Option = $"{nameof(StrongIdOptions)}.{nameof(StrongIdOptions.SpareConnections)}";

    private const string DoWithout = $"set {Option} to false, so that the draw runs on the caller's connection.";

    private const string NeedsSpare = "draws its numbers on a spare connection, outside the caller's transaction";

    public static string DoingWithout(string idName, Exception cause) =>
        $"{idName} got no connection outside the application's pool. Until one opens, a sequence is drawn on the "
        + $"caller's connection, and a counter row on a second one from that pool. The cause: {cause.Message}";

    public static InvalidOperationException NoneInTime(string idName, Exception cause) => new(
        $"{idName} {NeedsSpare}, but got none in time: the connection pool is exhausted or the server does not answer. "
        + $"Raise the maximum pool size, or {DoWithout}",
        cause);

    public static InvalidOperationException DataSourceIsExhausted(Exception cause) => new(
        "IdSource got no connection from its data source in time: the connection pool is exhausted or the server does "
        + "not answer. While you hold a connection, draw through Within(transaction), or raise the maximum pool size.",
        cause);

    public static InvalidOperationException NoAnswer(string idName, Exception cause) => new(
        $"{idName} {NeedsSpare}, but that got no answer in time. Behind a transaction pooler such as PgBouncer it "
        + $"queues behind the transactions that wait for it. Enlarge the pooler's pool, or {DoWithout}",
        cause);

    public static InvalidOperationException ServerIsFull(string idName, Exception cause) => new(
        $"{idName} {NeedsSpare}, but the server takes no more connections. Make the maximum pool size smaller than "
        + $"the server's limit, or {DoWithout}",
        cause);

    public static NotSupportedException CannotClone(string idName) => new(
        $"{idName} needs a second connection while the first is open, but the first cannot be cloned. "
        + $"Take the ID with NextId before opening the connection, or {DoWithout}");

    public static NotSupportedException CannotLogIn(string idName, Type connection) => new(
        $"{idName} cannot log in by itself, since the {connection.Name} hides its password or cannot be cloned. "
        + "Configure a connection string instead of a connection.");

    public static InvalidOperationException LeadsElsewhere(
        string idName, object callers, object spares, Exception? cause = null) => new(
        $"{idName} cannot be drawn on a spare connection: the caller's leads to {callers}, but a new one leads to "
        + $"{spares}. Make every connection open alike, or {DoWithout}",
        cause);

    public static InvalidOperationException CallerIsBusy(string idName, Exception cause) => new(
        $"{idName} is drawn on the caller's connection, since {Option} is false, but that cannot run a command: "
        + $"{cause.Message.TrimEnd('.')}. Read a query to its end before taking an ID.",
        cause);
}
