namespace HrNetwork.Core.Simulations;

/// <summary>How work is carried out. Nothing here changes a bit of a result.</summary>
public sealed record RunOptions
{
    /// <summary>The most threads to use. Null stands for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Is told the fraction done, from any thread.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Stops the work, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>For a part of the work, from one fraction of it to another.</summary>
    internal RunOptions Between(double from, double to) =>
        this with
        {
            Progress = fraction => Progress?.Invoke(from + fraction * (to - from)),
        };

    /// <summary>Also the place where long work stops.</summary>
    internal void Report(double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(fraction);
    }
}
