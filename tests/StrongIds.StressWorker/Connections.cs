using System.Data.Common;
using StrongIds.Testing;

namespace StrongIds.StressWorker;

public static class Connections
{
    /// <summary>Has the server end every other connection to a test's database.</summary>
    public static void Cut(TestDatabase database)
    {
        database.ClearPool();
        if (database.Engine == Engine.PostgreSql)
        {
            database.Execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()");
        }
        else if (database.Engine.IsMySqlOrMariaDb())
        {
            database.Query<long>("SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID()")
                .ForEach(Kill);
        }

        void Kill(long id)
        {
            try
            {
                database.Execute($"KILL CONNECTION {id}");
            }
            catch (DbException)
            {
                // The connection has ended by itself.
            }
        }
    }
}
