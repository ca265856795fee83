using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Service.Jobs;

namespace HrNetwork.Service.Client;

/// <summary>The other end of the API, for hrnet submit.</summary>
internal sealed class ServiceClient : IDisposable
{
    /// <summary>How many times in a row a waiting client lets the server be away, as it is while it restarts.</summary>
    private const int Patience = 600;

    private static readonly TimeSpan UsualPause = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan PauseAfterMiss = TimeSpan.FromSeconds(1);

    private readonly HttpClient http;

    public ServiceClient(string server, string? token)
    {
        Uri address = ParseAddress(server);
        Require.That(
            token is null || AccessToken.IsPrintable(token),
            "The token must be printable ASCII without spaces."
        );
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(15),
        };
        http = new HttpClient(handler) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
        if (token is not null)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue(AccessToken.Scheme, token);

        // The server can then refuse a request before its files have been sent.
        http.DefaultRequestHeaders.ExpectContinue = true;
    }

    public string PageOf(RemoteJob job) => $"{http.BaseAddress}#/jobs/{job.Id}";

    public string ResultOf(RemoteJob job) =>
        $"{http.BaseAddress}api/jobs/{job.Id}/{(job.IsSweep ? "results" : "recording")}";

    /// <summary>
    /// The config is checked here first, which is also how its files are found. Its size is the server's to judge.
    /// </summary>
    public RemoteJob Submit(Config config, CancellationToken cancellation)
    {
        Limits.ForAnotherMachine(() => JobWork.Check(config, cancellation));
        using var form = new MultipartFormDataContent();
        form.Add(new StringContent(config.Given.Pretty()), "config");
        foreach ((string named, string found) in config.Inputs.Located)
            form.Add(FilePart(named, found));

        string name = Uri.EscapeDataString(Path.GetFileNameWithoutExtension(config.Name));
        return Send(HttpMethod.Post, $"api/jobs?name={name}", form, cancellation);
    }

    /// <summary>Returns the job as it is once it has ended.</summary>
    public RemoteJob Wait(RemoteJob job, Action<double> progress, Action<string> warn, CancellationToken cancellation)
    {
        int missed = 0;
        while (!cancellation.WaitHandle.WaitOne(missed == 0 ? UsualPause : PauseAfterMiss))
        {
            try
            {
                RemoteJob latest = Send(HttpMethod.Get, $"api/jobs/{job.Id}", content: null, cancellation);
                progress(latest.Progress);
                if (latest.Paused is string cause)
                    warn($"The server's queue is paused. {cause} Still waiting.");
                if (!latest.IsActive)
                    return latest;
                missed = 0;
            }
            catch (IOException problem) when (missed + 1 < Patience)
            {
                missed++;
                warn($"{problem.Message} Still waiting.");
            }
        }

        throw new OperationCanceledException($"Interrupted. The job goes on, at {PageOf(job)}", cancellation);
    }

    public void Dispose() => http.Dispose();

    private static Uri ParseAddress(string server)
    {
        // Without the final slash, a relative path would replace the address's last part.
        string folder = server.TrimEnd('/') + "/";
        if (Uri.TryCreate(folder, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https")
            return address;
        throw new InvalidInputException(
            $"--server is {Wording.Quote(server)}, but must be an address such as http://127.0.0.1:5080."
        );
    }

    /// <summary>The config's words for the file go in filename*, which can hold any character.</summary>
    private static StreamContent FilePart(string named, string found)
    {
        var part = new StreamContent(InputFile.OpenRead(found, named));
        part.Headers.ContentDisposition = new ContentDispositionHeaderValue("form-data")
        {
            Name = "file",
            FileName = "file",
            FileNameStar = named,
        };
        return part;
    }

    /// <summary>A cancellation that nobody asked for is the connection's timeout.</summary>
    private static bool MeansUnreachable(Exception problem, CancellationToken cancellation) =>
        problem is HttpRequestException or JsonException
        || (problem is OperationCanceledException && !cancellation.IsCancellationRequested);

    private static JsonObject? BodyOf(HttpResponseMessage response, CancellationToken cancellation)
    {
        string type = response.Content.Headers.ContentType?.MediaType ?? "";
        if (!type.EndsWith("json", StringComparison.Ordinal))
            return null;
        return JsonNode.Parse(response.Content.ReadAsStream(cancellation)) as JsonObject;
    }

    private RemoteJob Send(HttpMethod method, string path, HttpContent? content, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        try
        {
            using HttpResponseMessage response = http.SendAsync(request, cancellation).GetAwaiter().GetResult();
            JsonObject? body = BodyOf(response, cancellation);
            if (response.IsSuccessStatusCode && body?["id"] is not null)
                return new RemoteJob(body);
            throw Refusal(response, body);
        }
        catch (Exception problem) when (MeansUnreachable(problem, cancellation))
        {
            string cause = problem.GetBaseException().Message.TrimEnd('.');
            throw new IOException($"{http.BaseAddress} cannot be reached: {cause}.", problem);
        }
    }

    /// <summary>An IOException for what may pass, and otherwise the fault is in the request.</summary>
    private Exception Refusal(HttpResponseMessage response, JsonObject? body)
    {
        HttpStatusCode status = response.StatusCode;
        string cause = body?["detail"]?.ToString()
            ?? $"{http.BaseAddress} answered {(int)status} {response.ReasonPhrase}, and may be no hrnet serve.";
        bool mayPass = status is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
        return mayPass ? new IOException(cause) : new InvalidInputException(cause);
    }
}
