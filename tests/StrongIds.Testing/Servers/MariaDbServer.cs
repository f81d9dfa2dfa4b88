using System.Diagnostics;

namespace StrongIds.Testing;

internal sealed class MariaDbServer(string server, string installer) : LocalServer
{
    public override string ConnectionString => $"Server=127.0.0.1;Port={Port};User ID=root;SslMode=None;AllowUserVariables=True;UseAffectedRows=False";

    protected override Engine Engine => Engine.MariaDb;

    private string[] Storage => ["--no-defaults", $"--datadir={Folder}", "--innodb-log-file-size=16M", "--debug-no-sync"];

    public static MariaDbServer? FindInstalled() =>
        FindProgram("mariadbd", ["/usr/sbin"]) is { } server && FindProgram("mariadb-install-db", []) is { } installer ? new(server, installer) : null;

    protected override ProcessStartInfo InitializeCommand() => new(installer, [.. Storage, "--auth-root-authentication-method=normal", "--skip-test-db"]);

    // With flushing at 2 a commit still reaches the operating system, which is all that survives a killed process anyway.
    protected override ProcessStartInfo ServerCommand() => new(
        server,
        [
            .. Storage, $"--user={Environment.UserName}", "--bind-address=127.0.0.1", $"--port={Port}", $"--socket={Path.Combine(Folder, "socket")}",
            "--character-set-server=utf8mb4", "--max-connections=300", "--innodb-flush-log-at-trx-commit=2", "--innodb-use-native-aio=0",
        ]);
}
