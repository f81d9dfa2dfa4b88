using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace StrongIds.Migrations.Tests.Modules;

// begin-snippet: health-check
public sealed class StrongIdsHealthCheck<TContext>(TContext db) : IHealthCheck
    where TContext : DbContext
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        // ASP.NET Core reports an exception as a failure, with its message.
        await db.Database.ValidateStrongIdsAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
// end-snippet

public sealed class HealthCheckTests
{
    [Fact]
    public async Task The_health_check_fails_while_a_counter_is_behind()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        var billing = new Module(database);
        billing.MigrateTo(Module.Owns<Sequence>("invoices"));
        billing.Insert("invoices");
        var services = new ServiceCollection().AddLogging()
            .AddScoped(_ => new BillingContext(database.Options().UseStrongIds().Options));
        // begin-snippet: health-check-registration
        services.AddHealthChecks().AddCheck<StrongIdsHealthCheck<BillingContext>>("billing-ids");
        // end-snippet
        await using var provider = services.BuildServiceProvider(validateScopes: true);
        var health = provider.GetRequiredService<HealthCheckService>();

        var before = await health.CheckHealthAsync();
        database.Execute("INSERT INTO invoices (Id, Shop) VALUES (70, 1)");
        var after = await health.CheckHealthAsync();

        Assert.Equal((HealthStatus.Healthy, HealthStatus.Unhealthy), (before.Status, after.Status));
        Assert.Contains("70 is in use", after.Entries["billing-ids"].Description);
    }

    private sealed class BillingContext(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            Module.Owns<Sequence>("invoices")(modelBuilder);
    }
}
