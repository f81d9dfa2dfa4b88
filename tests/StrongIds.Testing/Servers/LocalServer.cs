using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Xunit;

namespace StrongIds.Testing;

/// <summary>A throwaway server on loopback, run from the installed binaries. It ends with the test process, however that ends.</summary>
public abstract class LocalServer : IDisposable
{
    // Waits for its input to close, which happens at the latest when the test process dies.
    private const string JanitorScript = """pid=; while read -r line; do pid=$line; done; [ -z "$pid" ] || kill -KILL "$pid"; sleep 1; rm -rf "$1" """;

    private static readonly ConcurrentDictionary<Engine, Lazy<LocalServer>> SharedServers = new();

    private readonly Process _janitor;
    private Process? _server;

    protected LocalServer()
    {
        _janitor = Process.Start(new ProcessStartInfo("sh", ["-c", JanitorScript, "janitor", Folder])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }

    /// <summary>Connects as the administrator.</summary>
    public abstract string ConnectionString { get; }

    protected string Folder { get; } = Path.Combine(Path.GetTempPath(), $"strongids-{Guid.NewGuid():N}"[..22]);

    protected int Port { get; } = FreePort();

    protected abstract Engine Engine { get; }

    /// <summary>The server that all tests of this process share.</summary>
    public static LocalServer Shared(Engine engine) => SharedServers.GetOrAdd(engine.Server(), _ => new(() => Create(engine))).Value;

    /// <summary>Starts a server of the caller's own. Skips the test when none is installed, except under CI, where that is a failure.</summary>
    public static LocalServer Create(Engine engine)
    {
        engine.RequireProvider();
        var server = OperatingSystem.IsWindows() ? null : engine.Server() switch
        {
            Engine.PostgreSql => PostgreSqlServer.FindInstalled(),
            Engine.MariaDb => MariaDbServer.FindInstalled(),
            Engine.MySql when MySqlServer.Program is { } program => (LocalServer?)new MySqlServer(program),
            _ => null,
        };
        return Started(server, $"No {engine} server can be started here. Install one, or set {engine.Variable()} to a connection string.");
    }

    /// <summary>Starts a Galera cluster of one node, which also refuses any table that has no key.</summary>
    public static LocalServer CreateGalera()
    {
        Engine.MariaDb.RequireProvider();
        return Started(MariaDbServer.FindInstalled(isGalera: true), "Galera cannot be started here. Install it.");
    }

    /// <summary>Starts PgBouncer in transaction mode before this PostgreSQL server, with so many connections for each database.</summary>
    public LocalServer CreatePooler(int poolSize) =>
        Started(PgBouncerServer.FindInstalled(Port, poolSize), "PgBouncer cannot be started here. Install it.");

    /// <summary>The connection string by which a database is reached through this pooler.</summary>
    public string ConnectionStringTo(TestDatabase database) =>
        $"{ConnectionString};Database={new DbConnectionStringBuilder { ConnectionString = database.ConnectionString }["Database"]}";

    /// <summary>Kills the server with no chance to write what it holds in memory.</summary>
    public void Crash()
    {
        _server?.Kill(entireProcessTree: true);
        _server?.WaitForExit();
        _server?.Dispose();
        _server = null;
        _janitor.StandardInput.WriteLine();
    }

    /// <summary>Starts the server on its data and port, and waits until it answers.</summary>
    public void Start()
    {
        var output = new ConcurrentQueue<string?>();
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < TimeSpan.FromSeconds(90))
        {
            // Right after a crash, the last server's processes may still hold its shared memory.
            if (_server is null or { HasExited: true })
            {
                _server = Launch(ServerCommand(), output);
                _janitor.StandardInput.WriteLine(_server.Id.ToString(CultureInfo.InvariantCulture));
            }

            Thread.Sleep(100);
            if (Answers())
            {
                return;
            }
        }

        throw new TimeoutException($"The {Engine} server did not start:\n{string.Join('\n', output.TakeLast(20))}");
    }

    public void Dispose()
    {
        Crash();
        _janitor.StandardInput.Close();
        _janitor.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    protected static string? FindProgram(string name, IEnumerable<string> usualFolders) => usualFolders
        .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        .Select(folder => Path.Combine(folder, name))
        .FirstOrDefault(File.Exists);

    protected abstract ProcessStartInfo InitializeCommand();

    /// <summary>Writes settings into the initialized folder.</summary>
    protected virtual void Configure()
    {
    }

    protected abstract ProcessStartInfo ServerCommand();

    private static LocalServer Started(LocalServer? server, string whyNot)
    {
        if (server is null)
        {
            throw Environment.GetEnvironmentVariable("CI") == "true" ? new InvalidOperationException(whyNot) : new SkipException(whyNot);
        }

        server.Initialize();
        server.Configure();
        server.Start();
        return server;
    }

    private static Process Launch(ProcessStartInfo command, ConcurrentQueue<string?> output)
    {
        command.WorkingDirectory = Path.GetTempPath();
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        var process = Process.Start(command)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => output.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    private void Initialize()
    {
        var output = new ConcurrentQueue<string?>();
        using var process = Launch(InitializeCommand(), output);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"The {Engine} server's data could not be made:\n{string.Join('\n', output)}");
        }
    }

    private bool Answers()
    {
        try
        {
            using var connection = Engine.Factory().CreateConnection()!;
            connection.ConnectionString = $"{ConnectionString};Pooling=false";
            connection.Open();
            return true;
        }
        catch (DbException)
        {
            return false;
        }
    }
}
