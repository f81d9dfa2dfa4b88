namespace StrongIds.Counters;

/// <summary>Gives the counters their way to a database: through a DbContext, or a DbDataSource.</summary>
internal abstract class CounterHost
{
    public abstract Dialect Dialect { get; }

    public abstract StrongIdOptions Options { get; }

    /// <summary>What this process holds for the database that the host points at right now.</summary>
    public abstract DatabaseState Database { get; }

    /// <summary>The caller's open transaction, as an object to compare by reference, or null.</summary>
    public abstract object? CallersTransaction { get; }

    /// <summary>Opens a session whose writes commit at once. Where the database has one writer, it is the caller's connection as it stands.</summary>
    public abstract ValueTask<SqlSession> OpenIndependentAsync(string idName, Call call);

    /// <summary>Opens a session inside <see cref="CallersTransaction"/>.</summary>
    public abstract ValueTask<SqlSession> JoinCallerAsync(Call call);
}
