using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace StrongIds.Web.Tests.Blazor;

/// <summary>Uses samples/Blazor in headless Chromium.</summary>
public sealed partial class BrowserTests
{
    private const float Patience = 60_000;

    private static readonly string Sample = Projects.Metadata("BlazorSample");

    private static readonly string? Chromium = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
        .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    [SkippableTheory]
    [InlineData("Static")]
    [InlineData("Server")]
    public async Task An_order_is_refused_placed_listed_and_cancelled(string renderer)
    {
        Skip.If(Chromium is null && Environment.GetEnvironmentVariable("CI") != "true", "Chromium is not on the PATH.");
        Assert.NotNull(Chromium);

        string[] arguments = [Sample, "--urls=http://127.0.0.1:0", $"--Interactive={renderer == "Server"}"];
        using var server = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, WorkingDirectory = Path.GetDirectoryName(Sample) })!;
        try
        {
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Args = ["--disable-gpu", "--disable-quic"] });
            var page = await browser.NewPageAsync(new() { BaseURL = await AddressOfAsync(server) });
            var log = server.StandardOutput.ReadToEndAsync();
            page.SetDefaultTimeout(Patience);
            SetDefaultExpectTimeout(Patience);

            await UseAsync(page, renderer);

            server.Kill();
            Assert.DoesNotContain("fail:", await log);
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task UseAsync(IPage page, string renderer)
    {
        var (messages, heading) = (page.Locator(".validation-message"), page.Locator("h1"));
        Task Click(string text) => page.GetByText(text, new() { Exact = true }).ClickAsync();
        async Task Type(string label, string text)
        {
            await page.GetByLabel(label).FillAsync(text);
            await page.GetByLabel(label).BlurAsync();
        }

        await page.GotoAsync("/");
        await Expect(page.Locator("footer")).ToHaveTextAsync($"Rendering: {renderer}");

        await page.Locator("select").SelectOptionAsync("CU1");
        await page.Locator("select").SelectOptionAsync("");
        await Type("Referrer", "SH-a1");
        await page.Locator("form").EvaluateAsync("form => form.requestSubmit()");
        var malformed = renderer == "Server" ? "The Referrer field is not a valid ID." : "The value 'SH-a1' is not valid for 'Referrer'.";
        await Expect(messages).ToHaveTextAsync(["The Customer field is required.", "The Shelf field is required.", malformed]);
        await Expect(page.GetByLabel("Referrer")).ToHaveValueAsync("SH-a1");

        await page.Locator("select").SelectOptionAsync("CU2");
        await Type("Shelf", "SH-a1");
        await Type("Referrer", "");
        await page.GetByLabel("Referrer").PressAsync("Enter");
        await Expect(page.Locator("p")).ToHaveTextAsync(["For CU2, from SH-a1.", "Referred by nobody."]);
        var order = page.Url.Split('/')[^1];
        await Expect(heading).ToHaveTextAsync($"Order {order}");

        await Click("CU2");
        await Expect(heading).ToHaveTextAsync("Orders of CU2");
        await Click("Orders");
        await Expect(heading).ToHaveTextAsync("Orders of everyone");
        await Click(order);
        await Click("Cancel");
        await Expect(page.Locator("p")).ToHaveTextAsync(["It is not on the books."]);

        await page.EvaluateAsync("Blazor.navigateTo('/orders?customer=SH-a1')");
        await Expect(heading).ToHaveTextAsync("No such page");
        Assert.Equal(404, (await page.GotoAsync("/orders/CU2"))!.Status);
        await Expect(heading).ToHaveTextAsync("No such page");
    }

    private static async Task<string> AddressOfAsync(Process server)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMilliseconds(Patience));
        while (await server.StandardOutput.ReadLineAsync(timeout.Token) is { } line)
        {
            if (Listening().Match(line) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }
        }

        throw new InvalidOperationException("The sample ended before it listened.");
    }

    [GeneratedRegex(@"listening on: (http\S+)")]
    private static partial Regex Listening();
}
