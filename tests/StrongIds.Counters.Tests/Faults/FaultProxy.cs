using System.Data.Common;
using System.Net;
using System.Net.Sockets;

namespace StrongIds.Counters.Tests;

public enum Fault
{
    /// <summary>The server rolls the transaction back, and reports a deadlock.</summary>
    Deadlock,

    /// <summary>The server reports that the statement timed out.</summary>
    Timeout,

    /// <summary>The connection is cut, and the statement never arrives.</summary>
    CutBefore,

    /// <summary>The statement runs, and the connection is cut before its answer.</summary>
    CutAfter,

    /// <summary>The caller's token is cancelled as the statement is on its way.</summary>
    Cancellation,
}

/// <summary>Stands between a real driver and a test's own server, and fails one statement of ours.</summary>
internal sealed class FaultProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly WireProtocol _protocol;
    private readonly int _serverPort;
    private readonly Lock _lock = new();
    private readonly List<string> _statements = [];
    private (Predicate<string> Strikes, Fault Fault, CancellationTokenSource? Cancellation)? _plan;

    public FaultProxy(TestDatabase database)
    {
        _protocol = WireProtocol.Of(database.Engine);
        var settings = new DbConnectionStringBuilder { ConnectionString = database.ConnectionString };
        _serverPort = int.Parse((string)settings["Port"], null);
        _listener.Start();
        settings["Port"] = ((IPEndPoint)_listener.LocalEndpoint).Port;
        ConnectionString = settings.ConnectionString;
        InBackground(Accept);
    }

    public string ConnectionString { get; }

    /// <summary>The statement that was failed, once one was.</summary>
    public string? Struck { get; private set; }

    /// <summary>Returns our statements since the last call, and lets all that follow pass.</summary>
    public List<string> Disarm()
    {
        lock (_lock)
        {
            List<string> seen = [.. _statements];
            _statements.Clear();
            _plan = null;
            return seen;
        }
    }

    /// <summary>Fails the first statement of ours that matches.</summary>
    public void Arm(Predicate<string> strikes, Fault fault, CancellationTokenSource? cancellation = null)
    {
        lock (_lock)
        {
            _statements.Clear();
            (_plan, Struck) = ((strikes, fault, cancellation), null);
        }
    }

    public void Dispose() => _listener.Dispose();

    private static void InBackground(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            // One side has hung up.
        }
    })
    { IsBackground = true }.Start();

    private void Accept()
    {
        while (true)
        {
            var client = _listener.AcceptTcpClient();
            InBackground(() => Serve(client));
        }
    }

    private void Serve(TcpClient client)
    {
        using var closesClient = client;
        using var server = new TcpClient();
        server.Connect(IPAddress.Loopback, _serverPort);
        client.NoDelay = server.NoDelay = true;
        var (fromClient, toServer) = (client.GetStream(), server.GetStream());
        var isMuted = false;
        InBackground(() =>
        {
            using var hangsUp = client;
            var buffer = new byte[8192];
            while (toServer.Read(buffer) is > 0 and var length && !Volatile.Read(ref isMuted))
            {
                fromClient.Write(buffer, 0, length);
            }
        });

        foreach (var (bytes, sql) in _protocol.Requests(fromClient))
        {
            var fault = sql is null ? null : FaultFor(sql);
            if (fault == Fault.CutBefore)
            {
                return;
            }

            Volatile.Write(ref isMuted, fault == Fault.CutAfter);
            toServer.Write(fault is Fault.Deadlock or Fault.Timeout ? _protocol.Failing(fault.Value) : bytes);
        }
    }

    private Fault? FaultFor(string sql)
    {
        lock (_lock)
        {
            if (WireProtocol.IsTheApplications(sql))
            {
                return null;
            }

            _statements.Add(sql);
            if (_plan is not var (strikes, fault, cancellation) || !strikes(sql))
            {
                return null;
            }

            (_plan, Struck) = (null, sql);
            _ = fault == Fault.Cancellation ? cancellation!.CancelAsync() : null;
            return fault;
        }
    }
}
