using OrderDesk;

var builder = WebApplication.CreateBuilder(args);

// begin-snippet: blazor-set-up
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddBlazorStrongIds();
// end-snippet
builder.Services.AddSingleton<Shop>();

// Lets `dotnet run` find Blazor's script in any environment.
builder.WebHost.UseStaticWebAssets();

var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
app.Run();
