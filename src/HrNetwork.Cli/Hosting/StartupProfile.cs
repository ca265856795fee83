using System.Runtime;
using HrNetwork.Formats.Files;

namespace HrNetwork.Cli.Hosting;

/// <summary>
/// Has a second core compile, ahead of need, the methods that a run was seen to use when the program was packed.
/// That spares a third of a short run.
/// </summary>
internal static class StartupProfile
{
    private const string Name = "run.profile";

    public static void Play()
    {
        string packed = Path.Combine(AppContext.BaseDirectory, Name);
        if (Environment.ProcessorCount == 1 || !File.Exists(packed))
            return;

        try
        {
            PlayCopyOf(packed);
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            // It only costs time.
        }
    }

    /// <summary>
    /// The runtime reads the profile at once, and would rewrite it at the end if its folder were there.
    /// </summary>
    private static void PlayCopyOf(string packed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hrnet-");
        try
        {
            File.Copy(packed, Path.Combine(folder.FullName, Name));
            ProfileOptimization.SetProfileRoot(folder.FullName);
            ProfileOptimization.StartProfile(Name);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
