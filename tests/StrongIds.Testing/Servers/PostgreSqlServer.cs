using System.Diagnostics;

namespace StrongIds.Testing;

internal sealed class PostgreSqlServer(string programs) : LocalServer
{
    private const string DebianFolder = "/usr/lib/postgresql";

    public override string ConnectionString => $"Host=127.0.0.1;Port={Port};Username=postgres;Database=postgres;SSL Mode=Disable;GSS Encryption Mode=Disable";

    protected override Engine Engine => Engine.PostgreSql;

    public static PostgreSqlServer? FindInstalled()
    {
        if (Environment.GetEnvironmentVariable("STRONGIDS_TEST_INITDB") is { Length: > 0 } named)
        {
            return new(Path.GetDirectoryName(named)!);
        }

        var versions = Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder) : [];
        return FindProgram("initdb", versions.OrderDescending().Select(version => Path.Combine(version, "bin"))) is { } initdb ? new(Path.GetDirectoryName(initdb)!) : null;
    }

    protected override ProcessStartInfo InitializeCommand() => Command("initdb", "-D", Folder, "-U", "postgres", "--auth=trust", "--no-sync", "--no-locale", "-E", "UTF8");

    // Without fsync a commit still reaches the operating system, which is all that survives a killed process anyway.
    protected override ProcessStartInfo ServerCommand() => Command(
        "postgres", "-D", Folder, "-p", $"{Port}", "-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories=", "-c", "max_connections=300",
        "-c", $"fsync={(Environment.GetEnvironmentVariable("STRONGIDS_TEST_FSYNC") == "on" ? "on" : "off")}");

    // Only members of this role are asked for a password.
    protected override void Configure() => File.WriteAllText(
        Path.Combine(Folder, "pg_hba.conf"), "host all +with_password 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust\n");

    // PostgreSQL refuses to run as root.
    private ProcessStartInfo Command(string program, params string[] arguments) =>
        new(Path.Combine(programs, program), arguments) { UserName = Environment.IsPrivilegedProcess ? "nobody" : "" };
}
