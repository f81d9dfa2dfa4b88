// Takes a node and prints snowflakes, one a line, until its input closes. An error is a line that starts with "!".
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using StrongIds;
using StrongIds.LeaseWorker;
using StrongIds.Testing;

var settings = JsonSerializer.Deserialize<WorkerSettings>(args[0])!;

// Waiting for a first line lets a test start several workers at the same moment.
Console.WriteLine("ready");
Console.ReadLine();
var inputClosed = Task.Factory.StartNew(Console.In.ReadToEnd, TaskCreationOptions.LongRunning);
Func<Task> run = settings.Source switch
{
    NodeSource.DataSource => RunWithDataSourceAsync,
    NodeSource.Host => RunInHostAsync,
    _ => () => Task.Run(Issue),
};
while (!inputClosed.IsCompleted)
{
    try
    {
        await run();
    }
    catch (InvalidOperationException error)
    {
        Report(error);
    }
}

async Task RunWithDataSourceAsync()
{
    await using var dataSource = settings.Engine.Factory().CreateDataSource(settings.ConnectionString);
    var options = new SnowflakeLeaseOptions();
    Configure(options);

    // begin-snippet: lease-without-host
    await using var lease = await SnowflakeLease.AcquireAsync(dataSource, options);
    // end-snippet
    Issue();
}

async Task RunInHostAsync()
{
    var builder = Host.CreateEmptyApplicationBuilder(null);
    builder.Services.AddDbContext<ChatContext>(options => options.UseEngine(settings.Engine, settings.ConnectionString).UseStrongIds());

    // begin-snippet: lease-in-host
    builder.Services.AddSnowflakeLease<ChatContext>();
    // end-snippet
    builder.Services.Configure<SnowflakeLeaseOptions>(Configure);
    using var host = builder.Build();
    await host.StartAsync();
    await Task.Run(Issue);
    await host.StopAsync();
}

void Configure(SnowflakeLeaseOptions options) =>
    (options.Duration, options.LastNode, options.Clock) = (settings.Duration, settings.LastNode, new SkewedClock(settings.Skew));

// Nearly every millisecond gets its first counter value, so two holders of one node would soon collide.
void Issue()
{
    while (!inputClosed.IsCompleted)
    {
        try
        {
            Console.WriteLine(PostId.New());
            Thread.Sleep(1);
        }
        catch (InvalidOperationException error)
        {
            Report(error);
        }
    }
}

static void Report(Exception error)
{
    Console.WriteLine($"! {error.Message.ReplaceLineEndings(" ")}");
    Thread.Sleep(100);
}

internal sealed class SkewedClock(TimeSpan skew) : TimeProvider
{
    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + skew;
}
