using Microsoft.AspNetCore.TestHost;

namespace StrongIds.AspNetCore.Tests;

/// <summary>The real ASP.NET Core pipeline, served in memory.</summary>
internal static class TestApp
{
    public static async Task<WebApplication> StartAsync(Action<IServiceCollection> addServices, Action<WebApplication> map)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = typeof(TestApp).Assembly.GetName().Name });
        builder.WebHost.UseTestServer();
        addServices(builder.Services.AddRouting());
        var app = builder.Build();
        map(app);
        await app.StartAsync();
        return app;
    }
}
