using System.Diagnostics;

namespace StrongIds.Testing;

/// <summary>MySQL itself. It is named, not searched for, since MariaDB installs a mysqld too.</summary>
internal sealed class MySqlServer(string program) : LocalServer
{
    public static string? Program =>
        Environment.GetEnvironmentVariable("STRONGIDS_TEST_MYSQLD") is { Length: > 0 } path ? path : null;

    public override string ConnectionString =>
        $"Server=127.0.0.1;Port={Port};User ID=root;SslMode=None;AllowPublicKeyRetrieval=True;"
        + "AllowUserVariables=True;UseAffectedRows=False";

    protected override Engine Engine => Engine.MySql;

    // With flushing at 2 a commit still reaches the operating system, which is all that survives a killed process anyway.
    private string[] Storage =>
    [
        "--no-defaults", $"--datadir={Folder}", $"--user={Environment.UserName}", "--skip-log-bin",
        "--innodb-flush-log-at-trx-commit=2", "--innodb-flush-method=nosync", "--innodb-use-native-aio=0",
    ];

    protected override ProcessStartInfo InitializeCommand() => new(program, [.. Storage, "--initialize-insecure"]);

    protected override ProcessStartInfo ServerCommand() => new(
        program,
        [
            .. Storage, "--bind-address=127.0.0.1", $"--port={Port}", $"--socket={Path.Combine(Folder, "socket")}",
            "--mysqlx=OFF", "--max-connections=300",
        ]);
}
