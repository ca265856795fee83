using System.Runtime.InteropServices;

namespace HrNetwork.Cli.Hosting;

/// <summary>Makes ulimit -f an error that can be reported, and not the end of the process.</summary>
internal static partial class FileSizeLimit
{
    // These numbers are the same on Linux and macOS.
    private const int SigXfsz = 25;
    private const int IgnoreSignal = 1;
    private const int RlimitFsize = 1;

    private const string DoubleMapping = "DOTNET_EnableWriteXorExecute";

    /// <summary>Far more than all the code that is ever compiled.</summary>
    private const ulong RoomForCode = 1 << 30;

    /// <summary>
    /// On Linux, the runtime keeps compiled code in a file that the limit counts too, and aborts when that is full. So
    /// under a low limit the program starts itself again without that file, and this does not return.
    /// </summary>
    public static void Respect(string[] arguments)
    {
        if (OperatingSystem.IsWindows())
            return;

        Signal(SigXfsz, IgnoreSignal);
        bool isLow = GetLimit(RlimitFsize, out Limit limit) == 0 && limit.Soft < RoomForCode;
        if (isLow && OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(DoubleMapping) is null)
            StartAgain(arguments);
    }

    private static void StartAgain(string[] arguments)
    {
        string[] program = ThisProgram.Words();
        if (SetVariable(DoubleMapping, "0", overwrite: 1) == 0)
            _ = Execute(program[0], [.. program, .. arguments, null]);
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int signal, nint handler);

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limit(ulong Soft, ulong Hard);
}
