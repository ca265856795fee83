using HrNetwork.Experiments;
using HrNetwork.Service.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Service.Api;

/// <summary>
/// Turns what a request throws into problem details, with the message that the command line would print.
/// </summary>
internal static class Problems
{
    public static BadHttpRequestException Forbidden(string cause) => new(cause, StatusCodes.Status403Forbidden);

    public static BadHttpRequestException NotFound(string cause) => new(cause, StatusCodes.Status404NotFound);

    public static BadHttpRequestException Conflict(string cause) => new(cause, StatusCodes.Status409Conflict);

    public static async Task Translate(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception problem) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await Answer(context, problem);
        }
    }

    private static Task Answer(HttpContext context, Exception problem)
    {
        int status = StatusOf(problem, context.Request);
        if (status == StatusCodes.Status500InternalServerError)
        {
            ILogger log = context.RequestServices.GetRequiredService<ILogger<Guard>>();
            log.Warn($"{context.Request.Method} {context.Request.Path} failed: {problem}");
        }

        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status507InsufficientStorage)
            context.Response.Headers.RetryAfter = "10";

        // An export may have named its file before it failed, and a problem is not to be saved under that name.
        context.Response.Headers.ContentDisposition = default;
        string detail = MachineFault.Of(problem) is string fault ? $"{fault} Try again later." : problem.Message;
        return Results.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    private static int StatusOf(Exception problem, HttpRequest request) =>
        problem switch
        {
            BadHttpRequestException refused => refused.StatusCode,
            InvalidInputException or InvalidDataException => StatusCodes.Status400BadRequest,
            _ when MachineFault.Of(problem) is not null => StatusCodes.Status507InsufficientStorage,
            IOException when IsCutForm(problem, request) => StatusCodes.Status400BadRequest,
            _ => StatusCodes.Status500InternalServerError,
        };

    /// <summary>Only its message tells a form that ends too soon from a failure of the disk.</summary>
    private static bool IsCutForm(Exception problem, HttpRequest request) =>
        request.HasFormContentType && problem.Message.StartsWith("Unexpected end", StringComparison.Ordinal);
}
