using HrNetwork.Formats.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HrNetwork.Service.Api;

internal sealed record UploadedFile(string Name, long Bytes);

/// <summary>The files that a config may name.</summary>
internal static class FileEndpoints
{
    private const int LongestName = 100;
    private const string AllowedSigns = "._- ()+";

    public static WebApplication MapFiles(this WebApplication app)
    {
        RouteGroupBuilder files = app.MapGroup("/api/files")
            .WithTags("files")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        files.MapGet("", List).WithSummary("List the uploaded files.");
        files
            .MapPut("/{name}", Upload)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .WithSummary("Store the request's body as a file, which a config can then name.");
        files
            .MapDelete("/{name}", Delete)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Remove a file. Jobs that were accepted keep their own copies.");
        return app;
    }

    private static IOrderedEnumerable<UploadedFile> List(DataFolder folder) =>
        new DirectoryInfo(folder.Uploads)
            .EnumerateFiles("*", SearchOption.AllDirectories)
            .Select(file => new UploadedFile(Path.GetRelativePath(folder.Uploads, file.FullName), file.Length))
            .OrderBy(file => file.Name);

    private static async Task<Created<UploadedFile>> Upload(string name, HttpRequest request, DataFolder folder)
    {
        string path = PathOf(name, folder);
        string draft = folder.NewIncoming();
        try
        {
            await using (FileStream file = File.Create(draft))
            {
                await request.Body.CopyToAsync(file);
                file.Flush(flushToDisk: true);
            }

            WholeFile.Rename(draft, path);
            return TypedResults.Created("/api/files", new UploadedFile(name, new FileInfo(path).Length));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static NoContent Delete(string name, DataFolder folder)
    {
        string path = PathOf(name, folder);
        if (!File.Exists(path))
            throw Problems.NotFound($"There is no file {Wording.Quote(name)}.");
        File.Delete(path);
        return TypedResults.NoContent();
    }

    private static string PathOf(string name, DataFolder folder)
    {
        string path = Path.Combine(folder.Uploads, name);
        Require.That(
            IsPlain(name) && !Directory.Exists(path),
            $"{Wording.Quote(name)} cannot be a file's name here. "
                + $"It has up to {LongestName} letters, digits, spaces and ._-()+, and begins with a letter or a digit."
        );
        return path;
    }

    /// <summary>Such a name can neither leave the folder nor be hidden in it.</summary>
    private static bool IsPlain(string name) =>
        name.Length <= LongestName
        && char.IsLetterOrDigit(name[0])
        && name.All(letter => char.IsLetterOrDigit(letter) || AllowedSigns.Contains(letter));
}
