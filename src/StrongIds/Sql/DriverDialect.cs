using System.Data.Common;
using System.Reflection;

namespace StrongIds.Sql;

/// <summary>
/// How a database's driver makes a connection like the application's, but in a pool of its own. The defaults suit the
/// drivers of SQL Server and Oracle.
/// </summary>
internal class DriverDialect
{
    public static readonly string[] PasswordKeys = ["password", "pwd", "psw"];

    public static readonly string[] ServerKeys = ["host", "server", "data source", "port"];

    /// <summary>Opening may include a query, which a saturated pooler would hold up.</summary>
    protected const int ConnectSeconds = 3;

    /// <summary>Less than the five for which PostgreSQL's DROP DATABASE waits for a session to end.</summary>
    protected const int IdleSeconds = 2;

    private static readonly string[] UserKeys = ["user id", "username"];

    /// <summary>The driver's CloneWith(string), which carries over what a connection string does not show.</summary>
    protected virtual MethodInfo? CloneWith => null;

    protected virtual MethodInfo? ClearPoolMethod => null;

    /// <summary>Each setting has one spelling, whether or not the connection has been opened.</summary>
    public static DbConnectionStringBuilder SettingsOf(DbConnection connection, string? text = null) =>
        new() { ConnectionString = DriversBuilder(connection, text ?? connection.ConnectionString).ConnectionString };

    public static bool IsPooled(DbConnection connection) =>
        !SettingsOf(connection).TryGetValue("pooling", out var pooling)
        || !bool.FalseString.Equals(pooling as string, StringComparison.OrdinalIgnoreCase);

    /// <summary>False where the login is set on the connection object, and so may differ between two of them.</summary>
    public virtual bool NamesLogin(DbConnection connection)
    {
        var settings = SettingsOf(connection);
        return UserKeys.Any(settings.ContainsKey) || settings.ContainsKey("integrated security");
    }

    /// <summary>Returns an unopened connection of the separate pool, or null if none can be made.</summary>
    /// <param name="like">An unopened connection of the application's.</param>
    /// <param name="configured">The connection string as the application gave it, perhaps with its password.</param>
    /// <param name="poolSize">The most connections of the separate pool.</param>
    /// <param name="mode">How the user called.</param>
    public async ValueTask<DbConnection?> SeparateAsync(
        DbConnection like, string? configured, int poolSize, CallMode mode)
    {
        var settings = DriversBuilder(like, like.ConnectionString);
        foreach (var (key, value) in SeparateSettings(SettingsOf(like), poolSize))
        {
            TrySet(settings, key, value);
        }

        if (CloneWith is { } cloneWith && cloneWith.DeclaringType!.IsInstanceOfType(like))
        {
            return await CloneWithAsync(like, settings.ConnectionString, mode).ConfigureAwait(false);
        }

        if (!TryKeepPassword(like, configured, settings) || (like as ICloneable)?.Clone() is not DbConnection clone)
        {
            return null;
        }

        clone.ConnectionString = settings.ConnectionString;
        return clone;
    }

    /// <summary>Closes the idle connections of a connection's pool, where the driver is known to be able to.</summary>
    public void ClearPool(DbConnection connection)
    {
        if (ClearPoolMethod is { } clear && clear.DeclaringType!.IsInstanceOfType(connection))
        {
            Call(clear, target: null, connection);
        }
    }

    protected static object Call(MethodInfo method, object? target, params object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null)!;

    protected virtual IEnumerable<(string Key, object Value)> SeparateSettings(
        DbConnectionStringBuilder settings, int poolSize) =>
        [("Min Pool Size", 0), ("Max Pool Size", poolSize), ("Enlist", false)];

    protected virtual ValueTask<DbConnection> CloneWithAsync(DbConnection like, string settings, CallMode mode) =>
        new((DbConnection)Call(CloneWith!, like, settings));

    private static DbConnectionStringBuilder DriversBuilder(DbConnection connection, string text)
    {
        var builder = DbProviderFactories.GetFactory(connection)?.CreateConnectionStringBuilder() ?? new();
        builder.ConnectionString = text;
        return builder;
    }

    private static void TrySet(DbConnectionStringBuilder settings, string key, object value)
    {
        try
        {
            settings[key] = value;
        }
        catch (ArgumentException)
        {
            // Two drivers serve MySQL, and each has settings that the other lacks.
        }
    }

    // A driver hides the password once a connection has opened. A login without it could lock the account.
    private static bool TryKeepPassword(DbConnection like, string? configured, DbConnectionStringBuilder settings)
    {
        var shown = SettingsOf(like);
        if (PasswordKeys.Any(shown.ContainsKey) || Array.Find(UserKeys, shown.ContainsKey) is not { } user)
        {
            return true;
        }

        var given = SettingsOf(like, configured ?? "");
        if (!given.ContainsKey("password") || !given.TryGetValue(user, out var name) || !name.Equals(shown[user]))
        {
            return false;
        }

        settings["password"] = given["password"];
        return true;
    }
}
