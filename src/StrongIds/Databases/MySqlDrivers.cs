using System.Data.Common;
using System.Reflection;
using StrongIds.Sql;

namespace StrongIds.Databases;

// The names are constants beside their calls, so that trimming keeps these public methods. MySql.Data has no CloneWith.
internal sealed class MySqlDrivers : DriverDialect
{
    private const string Connection = "MySqlConnector.MySqlConnection, MySqlConnector";

    protected override MethodInfo? CloneWith => Type.GetType(Connection)?.GetMethod("CloneWith");

    protected override MethodInfo? ClearPoolMethod => Type.GetType(Connection)?.GetMethod("ClearPool");

    public override bool NamesLogin(DbConnection connection) => true;

    protected override IEnumerable<(string Key, object Value)> SeparateSettings(
        DbConnectionStringBuilder settings, int poolSize) =>
    [
        ("Minimum Pool Size", 0), ("Maximum Pool Size", poolSize), ("AutoEnlist", false),
        ("ConnectionIdleTimeout", IdleSeconds), ("Connection Timeout", ConnectSeconds),
    ];
}
