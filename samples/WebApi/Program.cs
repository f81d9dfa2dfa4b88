using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using Scalar.AspNetCore;
using StrongIds;
using WebApi;

var builder = WebApplication.CreateBuilder(args);
var postgres = builder.Configuration.GetConnectionString("PostgreSql");
builder.Services.AddDbContext<Shop>(options => (postgres is null ? options.UseSqlite("Data Source=shop.db") : options.UseNpgsql(postgres)).UseStrongIds());

if (builder.Configuration["OpaqueIds:Key"] is null)
{
    await Console.Error.WriteLineAsync("OpaqueIds:Key is not set, so this run makes its own key, and its receipts' links end with it.");
    builder.Configuration["OpaqueIds:Key"] = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
}

// begin-snippet: opaque-keys
var keys = builder.Configuration.GetRequiredSection("OpaqueIds");   // Each key is in base64.
OpaqueIds.UseKeys(keys.GetValue<byte[]>("Key")!, keys.GetSection("RetiredKeys").Get<byte[][]>() ?? []);
// end-snippet

// begin-snippet: openapi-set-up
builder.Services.AddOpenApi(options => options.UseStrongIds());
// end-snippet

// A body that leaves a member out is refused, rather than given an empty ID.
builder.Services.ConfigureHttpJsonOptions(options =>
{
    options.SerializerOptions.RespectRequiredConstructorParameters = true;
    options.SerializerOptions.RespectNullableAnnotations = true;
});

var app = builder.Build();
await using (var scope = app.Services.CreateAsyncScope())
{
    await scope.ServiceProvider.GetRequiredService<Shop>().Database.EnsureCreatedAsync();
}

app.MapShop();
app.MapOpenApi();

// With these off, the page calls no host but this one.
app.MapScalarApiReference(page => page.DisableDefaultFonts().DisableTelemetry().DisableAgent().DisableMcp().HideDeveloperTools().HideClientButton());
app.MapGet("/", () => Results.Redirect("/scalar")).ExcludeFromDescription();
await app.RunAsync();
