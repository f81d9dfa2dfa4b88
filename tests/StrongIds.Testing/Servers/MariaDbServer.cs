using System.Diagnostics;

namespace StrongIds.Testing;

internal sealed class MariaDbServer(string server, string installer, bool isGalera) : LocalServer
{
    private const string GaleraLibrary = "/usr/lib/galera/libgalera_smm.so";

    public override string ConnectionString => $"Server=127.0.0.1;Port={Port};User ID=root;SslMode=None;AllowUserVariables=True;UseAffectedRows=False";

    protected override Engine Engine => Engine.MariaDb;

    private string[] Storage => ["--no-defaults", $"--datadir={Folder}", "--innodb-log-file-size=16M", "--debug-no-sync"];

    private string[] Cluster => field ??= !isGalera ? [] :
    [
        "--wsrep-on=ON", $"--wsrep-provider={GaleraLibrary}", "--wsrep-cluster-address=gcomm://", "--binlog-format=ROW",
        "--wsrep-node-address=127.0.0.1", "--innodb-force-primary-key",
        $"--wsrep-provider-options=gmcast.listen_addr=tcp://127.0.0.1:{FreePort()};gcache.size=16M",
    ];

    public static MariaDbServer? FindInstalled(bool isGalera = false) =>
        FindProgram("mariadbd", ["/usr/sbin"]) is { } server && FindProgram("mariadb-install-db", []) is { } installer
        && (!isGalera || File.Exists(GaleraLibrary))
            ? new(server, installer, isGalera)
            : null;

    protected override ProcessStartInfo InitializeCommand() => new(installer, [.. Storage, "--auth-root-authentication-method=normal", "--skip-test-db"]);

    // With flushing at 2 a commit still reaches the operating system, which is all that survives a killed process anyway.
    protected override ProcessStartInfo ServerCommand() => new(
        server,
        [
            .. Storage, $"--user={Environment.UserName}", "--bind-address=127.0.0.1", $"--port={Port}", $"--socket={Path.Combine(Folder, "socket")}",
            "--character-set-server=utf8mb4", "--max-connections=300", "--innodb-flush-log-at-trx-commit=2", "--innodb-use-native-aio=0",
            .. Cluster,
        ]);
}
