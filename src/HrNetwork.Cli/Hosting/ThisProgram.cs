namespace HrNetwork.Cli.Hosting;

internal static class ThisProgram
{
    /// <summary>The words that start this same hrnet, also where dotnet has started it.</summary>
    public static string[] Words()
    {
        string host = Environment.ProcessPath ?? throw new IOException("The path of hrnet itself is not known.");
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(Program).Assembly.Location] : [host];
    }
}
