using Microsoft.EntityFrameworkCore;
using Scalar.AspNetCore;
using WebApi;

var builder = WebApplication.CreateBuilder(args);
var postgres = builder.Configuration.GetConnectionString("PostgreSql");
builder.Services.AddDbContext<Shop>(options => (postgres is null ? options.UseSqlite("Data Source=shop.db") : options.UseNpgsql(postgres)).UseStrongIds());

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
