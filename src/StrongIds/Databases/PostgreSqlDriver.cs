using System.Data.Common;
using System.Reflection;
using StrongIds.Sql;

namespace StrongIds.Databases;

// The names are constants beside their calls, so that trimming keeps these public methods.
internal sealed class PostgreSqlDriver : DriverDialect
{
    private const string Connection = "Npgsql.NpgsqlConnection, Npgsql";

    protected override MethodInfo? CloneWith => Type.GetType(Connection)?.GetMethod("CloneWith");

    protected override MethodInfo? ClearPoolMethod => Type.GetType(Connection)?.GetMethod("ClearPool");

    public override bool NamesLogin(DbConnection connection) => true;

    protected override IEnumerable<(string Key, object Value)> SeparateSettings(
        DbConnectionStringBuilder settings, int poolSize)
    {
        // A data source's choice among several hosts is not in its connection string, and only a primary can draw.
        var hosts = settings.TryGetValue("host", out var host) ? (string)host : "";
        (string, object)[] primary = hosts.Contains(',') ? [("Target Session Attributes", "primary")] : [];
        return
        [
            ("Minimum Pool Size", 0), ("Maximum Pool Size", poolSize), ("Enlist", false), ("Multiplexing", false),
            ("Connection Idle Lifetime", IdleSeconds), ("Connection Pruning Interval", 1),
            ("Timeout", ConnectSeconds), ("Cancellation Timeout", 500), .. primary,
        ];
    }

    // Cloning asks for the password, which an application may provide only asynchronously.
    protected override ValueTask<DbConnection> CloneWithAsync(DbConnection like, string settings, CallMode mode) =>
        mode.IsAsync && Type.GetType(Connection)?.GetMethod("CloneWithAsync") is { } cloneWithAsync
            ? ResultOfAsync(Call(cloneWithAsync, like, settings, mode.Cancellation))
            : base.CloneWithAsync(like, settings, mode);

    private static async ValueTask<DbConnection> ResultOfAsync(object valueTask)
    {
        var asTask = MemberOf(valueTask.GetType(), typeof(ValueTask<>).GetMethod(nameof(ValueTask<>.AsTask))!);
        var task = (Task)Call(asTask, valueTask);
        await task.ConfigureAwait(false);
        var result = MemberOf(asTask.ReturnType, typeof(Task<>).GetProperty(nameof(Task<>.Result))!);
        return (DbConnection)result.GetValue(task)!;
    }

    private static T MemberOf<T>(Type constructed, T definition)
        where T : MemberInfo => (T)constructed.GetMemberWithSameMetadataDefinitionAs(definition);
}
