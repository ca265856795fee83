using System.Reflection;
using HrNetwork.Formats;
using HrNetwork.Formats.Configs;
using HrNetwork.Service.Jobs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HrNetwork.Service.Api;

internal sealed record Health(string Status, string Version, int Queued, int Running, string? Paused);

internal sealed record ExampleView(string Name, string About, string Config);

/// <summary>The page, and what it needs besides jobs.</summary>
internal static class PageEndpoints
{
    private const string Prefix = "page/";

    private static Assembly Assembly => typeof(PageEndpoints).Assembly;

    public static WebApplication MapPage(this WebApplication app)
    {
        foreach (string resource in Assembly.GetManifestResourceNames())
        {
            if (resource.StartsWith(Prefix, StringComparison.Ordinal))
                MapResource(app, resource);
        }

        RouteGroupBuilder service = app.MapGroup("").WithTags("service");
        service
            .MapGet("/health", ShowHealth)
            .AllowAnonymous()
            .WithSummary("Whether the queue runs, or why it is paused.");
        service.MapGet("/api/examples", ListExamples).WithSummary("The shipped runs and sweeps.");
        service.MapPost("/api/session", SignIn).WithSummary("Sign a browser in with the token.");
        return app;
    }

    /// <summary>The page's own files need no token, since it is the page that asks for one.</summary>
    private static void MapResource(WebApplication app, string resource)
    {
        string type = Path.GetExtension(resource) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            _ => "text/javascript",
        };
        string route = type == "text/html" ? "/" : $"/{resource[Prefix.Length..]}";
        app.MapGet(route, () => Send(resource, type)).AllowAnonymous().ExcludeFromDescription();
    }

    private static IResult Send(string resource, string type)
    {
        Stream content = Assembly.GetManifestResourceStream(resource)
            ?? throw new FileNotFoundException(null, resource);
        return Results.Stream(content, $"{type}; charset=utf-8");
    }

    /// <summary>A paused service still answers 200, since starting it again would not help.</summary>
    private static Health ShowHealth(JobStore store, Scheduler scheduler)
    {
        string? paused = scheduler.Paused;
        string status = paused is null ? "ok" : "paused";
        return new(status, Product.Version, store.Count(JobStatus.Queued), store.Count(JobStatus.Running), paused);
    }

    private static IEnumerable<ExampleView> ListExamples() =>
        Example.All.Where(IsRunOrSweep).Select(example => new ExampleView(example.Name, example.About, example.Text));

    /// <summary>The others are for hrnet dynamics and hrnet population, which the service does not run.</summary>
    private static bool IsRunOrSweep(Example example) =>
        example.Group is "" or "papers" && !example.Text.Contains("\"population\"");

    /// <summary>Links and event streams cannot send a header, so a browser gets the token back as a cookie.</summary>
    private static NoContent SignIn(HttpContext context)
    {
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,
            Secure = context.Request.IsHttps,
        };
        context.Response.Cookies.Append(Guard.Cookie, Guard.Presented(context.Request) ?? "", options);
        return TypedResults.NoContent();
    }
}
