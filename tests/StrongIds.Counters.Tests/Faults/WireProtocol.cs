using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace StrongIds.Counters.Tests;

/// <summary>Just enough of a server's protocol to tell statements apart, and to put another in one's place.</summary>
internal abstract partial class WireProtocol
{
    public static WireProtocol Of(Engine engine) => engine == Engine.PostgreSql ? new PostgreSql() : new MySql();

    /// <summary>What EF Core and the drivers send by themselves. Anything else counts as ours.</summary>
    public static bool IsTheApplications(string sql) => ApplicationsStatement().IsMatch(sql);

    /// <summary>Each request's bytes, and its SQL if it is a statement.</summary>
    public abstract IEnumerable<(byte[] Bytes, string? Sql)> Requests(Stream client);

    /// <summary>A statement at which the server itself reports the fault.</summary>
    public abstract byte[] Failing(Fault fault);

    [GeneratedRegex("""
        ^(SELECT\ version\(\) | SET\ NAMES | KILL | DO\ SLEEP
        | (set\ session\ transaction|start\ transaction|commit$|rollback$)
        | (?i:(release\ |rollback\ to\ )?savepoint)\ .__EF | (SET\ AUTOCOMMIT\ =\ 1;\s*)?(INSERT\ INTO|UPDATE)\ .app_)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ApplicationsStatement();

    private static byte[] Read(Stream stream, int length)
    {
        var bytes = new byte[length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    // Npgsql sends its own statements as simple queries, and a command as the messages from a Parse to a Sync.
    private sealed class PostgreSql : WireProtocol
    {
        public override IEnumerable<(byte[], string?)> Requests(Stream client)
        {
            yield return (ReadBody(client), null);
            List<byte> command = [];
            List<string> texts = [];
            while (client.ReadByte() is >= 0 and var type)
            {
                var body = ReadBody(client);
                command.AddRange([(byte)type, .. body]);
                texts.AddRange(type == 'P' ? [Encoding.UTF8.GetString(body[4..]).Split('\0')[1].Trim()] : []);
                if (type == 'S' || texts.Count == 0)
                {
                    yield return ([.. command], texts.Count > 0 ? string.Join("; ", texts) : null);
                    (command, texts) = ([], []);
                }
            }
        }

        public override byte[] Failing(Fault fault)
        {
            var state = fault == Fault.Deadlock ? "40P01" : "57014";
            var text = Encoding.UTF8.GetBytes($"DO $$ BEGIN RAISE SQLSTATE '{state}'; END $$\0");
            return [(byte)'Q', 0, 0, 0, (byte)(text.Length + 4), .. text];
        }

        private static byte[] ReadBody(Stream client)
        {
            var length = Read(client, 4);
            return [.. length, .. Read(client, BinaryPrimitives.ReadInt32BigEndian(length) - 4)];
        }
    }

    private sealed class MySql : WireProtocol
    {
        private const byte Query = 3;

        public override IEnumerable<(byte[], string?)> Requests(Stream client)
        {
            while (true)
            {
                var header = Read(client, 4);
                var body = Read(client, BinaryPrimitives.ReadInt32LittleEndian(header) & 0xFFFFFF);
                var isQuery = header[3] == 0 && body is [Query, ..];
                yield return ([.. header, .. body], isQuery ? Encoding.UTF8.GetString(body[1..]).Trim() : null);
            }
        }

        public override byte[] Failing(Fault fault)
        {
            var text = Encoding.UTF8.GetBytes(fault == Fault.Deadlock
                ? "BEGIN NOT ATOMIC ROLLBACK; SIGNAL SQLSTATE '40001' SET MYSQL_ERRNO = 1213; END"
                : "SIGNAL SQLSTATE 'HY000' SET MYSQL_ERRNO = 1205");
            return [(byte)(text.Length + 1), 0, 0, 0, Query, .. text];
        }
    }
}
