using System.Net.Sockets;
using HrNetwork.Experiments;
using HrNetwork.Service.Api;
using HrNetwork.Service.Jobs;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Service;

/// <summary>Puts the service together, and runs it until SIGTERM or Ctrl-C.</summary>
internal static class Server
{
    private const string UsualAddress = "http://127.0.0.1:5080";

    private static readonly Dictionary<string, string?> UsualLogging = new()
    {
        ["Logging:LogLevel:Microsoft"] = "Warning",
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "None",
        ["Logging:Console:FormatterName"] = "json",
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "O",
    };

    public static void Run(string data, string? urls, string? token, Action<string> listening)
    {
        using var folder = new DataFolder(data);
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = folder.Root });
        ServiceSettings settings = ReadSettings(builder.Configuration, token);
        string[] addresses = ServiceSettings.Items(urls ?? builder.Configuration["Urls"] ?? UsualAddress);
        var guard = new Guard(settings, [.. addresses, .. KestrelAddresses(builder.Configuration)]);

        builder.WebHost.UseKestrel((context, kestrel) => ConfigureKestrel(kestrel, context.Configuration, settings));
        builder.WebHost.UseUrls(addresses);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        AddServices(builder.Services, settings, folder);
        using WebApplication app = builder.Build();

        // A queue that cannot be opened is reported before anything listens.
        app.Services.GetRequiredService<JobStore>();
        app.UseStatusCodePages().Use(Problems.Translate).Use(guard.Check);
        app.MapOpenApi();
        app.MapJobs().MapResults().MapFiles().MapPage();

        foreach (string address in Start(app, addresses))
            listening(address);
        app.WaitForShutdown();
        ThrowIfFailed(app.Services.GetRequiredService<Scheduler>());
    }

    /// <summary>Each source overrides those before it.</summary>
    private static ServiceSettings ReadSettings(ConfigurationManager configuration, string? token)
    {
        try
        {
            configuration
                .AddInMemoryCollection(UsualLogging)
                .AddJsonFile("appsettings.json", optional: true)
                .AddEnvironmentVariables("ASPNETCORE_")
                .AddEnvironmentVariables();
            return ServiceSettings.Read(configuration, token);
        }
        catch (Exception problem) when (problem is InvalidOperationException or InvalidDataException)
        {
            throw new InvalidInputException($"The service's settings cannot be read: {problem.Message}");
        }
    }

    /// <summary>Kestrel's own section can name addresses too, and the guard must know of them.</summary>
    private static IEnumerable<string> KestrelAddresses(ConfigurationManager configuration) =>
        configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? "");

    private static void ConfigureKestrel(
        KestrelServerOptions kestrel,
        IConfiguration configuration,
        ServiceSettings settings
    )
    {
        kestrel.Configure(configuration.GetSection("Kestrel"));
        kestrel.Limits.MaxRequestBodySize = settings.MaxUploadBytes;
        kestrel.AddServerHeader = false;
    }

    private static void AddServices(IServiceCollection services, ServiceSettings settings, DataFolder folder) =>
        services
            .AddSystemd()
            .AddRouting()
            .AddProblemDetails()
            .AddOpenApi()
            .AddExperiments()
            .Configure<FormOptions>(form => form.MultipartBodyLengthLimit = settings.MaxUploadBytes)
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddSingleton(settings)
            .AddSingleton(folder)
            .AddSingleton<DiskReserve>()
            .AddSingleton<QueuePause>()
            .AddSingleton<JobAttempt>()
            .AddSingleton<JobStore>()
            .AddSingleton<JobWork>()
            .AddSingleton<Submissions>()
            .AddSingleton<Scheduler>()
            .AddHostedService(provider => provider.GetRequiredService<Scheduler>());

    /// <summary>Gives the addresses at which it listens. There are none if it was told to stop meanwhile.</summary>
    private static ICollection<string> Start(WebApplication app, string[] addresses)
    {
        try
        {
            app.Start();
            return app.Urls;
        }
        catch (OperationCanceledException) when (app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return [];
        }
        catch (Exception problem) when (problem is InvalidOperationException or SocketException)
        {
            string cause = problem.Message.Split('\n')[0];
            throw new InvalidInputException($"The service cannot listen on {string.Join(", ", addresses)}: {cause}");
        }
    }

    /// <summary>The host stops when its scheduler fails, but does not say that this was why.</summary>
    private static void ThrowIfFailed(Scheduler scheduler)
    {
        if (scheduler.ExecuteTask?.Exception?.GetBaseException() is Exception failure)
            throw new IOException($"The queue stopped: {failure.Message}", failure);
    }
}
