using Microsoft.Playwright;
using static HrNetwork.Cli.Tests.Tool;
using static Microsoft.Playwright.Assertions;

namespace HrNetwork.Cli.Tests.Service;

/// <summary>The page in a real browser. With HRNET_SCREENSHOTS set to a folder, it leaves pictures there.</summary>
[Slow]
public sealed class PageTests : ToolTest
{
    private const string Name = "<img src=x onerror=alert(1)> & co";

    /// <summary>As it stands in the example that the editor begins with.</summary>
    private const string Duration = "\"duration\": 4000";

    private IPage page = null!;

    private ILocator Editor => page.GetByRole(AriaRole.Textbox, new() { Name = "Config" });

    private ILocator Image => page.Locator(".figure img");

    [Fact]
    public async Task A_user_signs_in_edits_submits_watches_zooms_downloads_and_runs_a_point_of_a_map()
    {
        string chromium = Machine.Needs("chromium", "chromium-browser");
        using var service = new RunningService(Here["data"], ("Token", "sesame"));
        using IPlaywright playwright = await Playwright.CreateAsync();
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = chromium,
            Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        };
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(launch);
        var viewport = new ViewportSize { Width = 1280, Height = 1000 };
        page = await browser.NewPageAsync(new() { ViewportSize = viewport });
        SetDefaultExpectTimeout(120_000);
        List<string> faults = CollectFaults(service.Address);

        await SignIn(service.Address);
        await page.GetByText("Start one from an example").ClickAsync();
        string example = await Editor.InputValueAsync();
        Assert.Contains(Duration, example);
        await FindTypo(example);
        await WatchAndCancel(example.Replace(Duration, "\"duration\": 1e6"));

        await page.GetByText("Edit a copy").ClickAsync();
        await Submit(example.Replace(Duration, $"\"dt\": 0.05, {Duration}"));
        await Expect(page.GetByText("burst-synchronized")).ToBeVisibleAsync();
        await Zoom();
        await DownloadRecording();
        await Picture("zoomed");
        await RunPointOfMap();

        await page.GetByRole(AriaRole.Link, new() { Name = "Jobs" }).ClickAsync();
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(4);
        await page.RouteAsync("**/health", route =>
            route.FulfillAsync(new() { Body = """{"paused": "The disk is full."}""" })
        );
        await Expect(page.Locator("#paused")).ToContainTextAsync("The queue is paused. The disk is full.");
        await Picture("jobs");
        await page.GotoAsync($"{service.Address}/#/jobs/none");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("There is no job");
        Assert.Empty(faults);
    }

    /// <summary>Errors of scripts, dialogs, and requests to anything but the service.</summary>
    private List<string> CollectFaults(string address)
    {
        List<string> faults = [];
        page.PageError += (_, message) => faults.Add(message);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        page.Request += (_, request) =>
        {
            if (!request.Url.Contains(address))
                faults.Add(request.Url);
        };
        return faults;
    }

    private async Task SignIn(string address)
    {
        await page.GotoAsync($"{address}/#/jobs");
        await page.GetByLabel("Token").FillAsync("sesame");
        await page.Keyboard.PressAsync("Enter");
    }

    private async Task FindTypo(string example)
    {
        await Editor.FillAsync(example.Replace("strength", "strenght"));
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Did you mean \"strength\"?");
        await page.GetByText("Go to line").ClickAsync();
        const string Selection = "box => box.value.slice(box.selectionStart, box.selectionEnd)";
        Assert.Equal("\"strenght\"", await Editor.EvaluateAsync<string>(Selection));
        await Picture("editor");
    }

    private async Task Submit(string config)
    {
        await Editor.FillAsync(config);
        await page.Keyboard.PressAsync("Control+Enter");
    }

    private async Task WatchAndCancel(string endless)
    {
        await page.GetByLabel("Name").FillAsync(Name);
        await Submit(endless);
        await Expect(page.Locator("h1")).ToHaveTextAsync(Name);
        await Expect(Image).ToBeVisibleAsync();
        string? firstImage = await Image.GetAttributeAsync("src");
        await Expect(Image).Not.ToHaveAttributeAsync("src", firstImage!);
        await Expect(page.Locator(".status")).ToHaveTextAsync("running");
        await Picture("running");
        await page.GetByText("Cancel", new() { Exact = true }).ClickAsync();
        await page.GetByText("Retry").ClickAsync();
        await Expect(page.Locator(".status")).ToHaveTextAsync("running");
        await page.GetByText("Cancel", new() { Exact = true }).ClickAsync();
    }

    private async Task Zoom()
    {
        await Expect(Image).ToBeVisibleAsync();
        LocatorBoundingBoxResult box = (await Image.BoundingBoxAsync())!;
        async Task Drag()
        {
            await page.Mouse.MoveAsync(box.X + 0.5f * box.Width, box.Y + 100);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(box.X + 0.7f * box.Width, box.Y + 100);
            await page.Mouse.UpAsync();
        }

        await page.RunAndWaitForResponseAsync(Drag, response => response.Url.Contains("from=") && response.Ok);
        double from = double.Parse(await page.GetByLabel("From time").InputValueAsync());
        double to = double.Parse(await page.GetByLabel("To time").InputValueAsync());
        Assert.InRange(to - from, 800, 1000);
    }

    private async Task DownloadRecording()
    {
        ILocator link = page.GetByText("Recording", new() { Exact = true });
        IDownload download = await page.RunAndWaitForDownloadAsync(() => link.ClickAsync());
        Assert.True(Info(await download.PathAsync())["complete"].Flag());
    }

    private async Task RunPointOfMap()
    {
        string sweep = SmallWith(
            "sweep.parameters.coupling.electrical.strength=[0,0.02,0.05,0.1]",
            "sweep.parameters.neuron.I=[2.5,3,3.25]"
        );
        await page.GetByText("New experiment").ClickAsync();
        await Editor.FillAsync(sweep);
        await page.GetByRole(AriaRole.Button, new() { Name = "Submit" }).ClickAsync();
        await Expect(page.Locator(".status")).ToHaveTextAsync("done");
        ILocator cells = page.Locator(".map button");
        await Expect(cells.Filter(new() { HasText = "…" })).ToHaveCountAsync(0);
        await Expect(Image).ToBeVisibleAsync();
        await Picture("map");

        await cells.First.FocusAsync();
        await page.Keyboard.PressAsync("ArrowRight");
        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("h1")).ToContainTextAsync("at 0.02, 3, seed 1");
        await Expect(Image).ToBeVisibleAsync();
    }

    private async Task Picture(string name)
    {
        if (Environment.GetEnvironmentVariable("HRNET_SCREENSHOTS") is string folder)
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") });
    }
}
