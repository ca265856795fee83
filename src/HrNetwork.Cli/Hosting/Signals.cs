using System.Runtime.InteropServices;
using HrNetwork.Formats.Files;
using Microsoft.Extensions.Hosting;

namespace HrNetwork.Cli.Hosting;

/// <summary>In place of the console lifetime, which does not tell which signal came.</summary>
internal sealed class Signals(IHostApplicationLifetime lifetime) : IHostLifetime, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.6);

    /// <summary>Of the command that can be stopped in good order just now.</summary>
    private static volatile Signals? listening;

    private PosixSignalRegistration[] registrations = [];
    private int controlCs;

    /// <summary>The exit code for the first signal, or null while none has come.</summary>
    public int? Code { get; private set; }

    /// <summary>
    /// Makes the end of standard input act as SIGTERM. Windows has no such signal to send, and on any system the input
    /// ends when the program that started this one dies.
    /// </summary>
    public static void StopWithInput() => new Thread(AwaitEndOfInput) { IsBackground = true }.Start();

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        listening = this;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        listening = null;
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    private static void AwaitEndOfInput()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        if (listening is Signals signals)
            signals.Stop(ExitCode.Terminated);
        else
            Environment.Exit(ExitCode.Terminated);
    }

    private void Stop(PosixSignalContext signal)
    {
        // A signal that is not cancelled ends the process. The first Ctrl-C may come after a parent's SIGTERM for it.
        bool isControlC = signal.Signal == PosixSignal.SIGINT;
        signal.Cancel = !isControlC || Interlocked.Increment(ref controlCs) == 1;
        Stop(isControlC ? ExitCode.Interrupted : ExitCode.Terminated);
        if (isControlC)
            new Thread(EndIfDeaf) { IsBackground = true }.Start();
    }

    /// <summary>
    /// Some work cannot be asked to stop, such as the drawing of a huge network. To end there loses no more than a
    /// kill, which all stored work survives.
    /// </summary>
    private void EndIfDeaf()
    {
        Thread.Sleep(Patience);
        while (Saving.IsGoingOn)
            Thread.Sleep(Patience / 4);
        if (listening != this)
            return;
        Console.Error.WriteLine("Interrupted.");
        Environment.Exit(ExitCode.Interrupted);
    }

    private void Stop(int code)
    {
        Code ??= code;
        lifetime.StopApplication();
    }
}
