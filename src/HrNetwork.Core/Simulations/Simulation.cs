using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Simulations;

/// <summary>Runs experiments in memory.</summary>
public static class Simulation
{
    /// <summary>Runs an experiment to its end. The result has the same bits on any number of threads.</summary>
    /// <param name="experiment">What to run.</param>
    /// <param name="threads">A fixed number of threads, or null for the fastest.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidInputException">The experiment cannot be run.</exception>
    /// <exception cref="ArithmeticException">The run diverged.</exception>
    public static SimulationResult Run(
        Experiment experiment,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        Require.Positive("threads", threads ?? 1);
        Watch<SimulationResult> watch = Watch(PreparedRun.Of(experiment), cancellation);
        SimulationResult result = Simulator.Run([watch], new Hardware(threads), progress: null, cancellation)[0];
        return result.Failure is null ? result : throw new ArithmeticException(result.Failure);
    }

    /// <summary>
    /// Runs many experiments on all cores, and small ones that differ only in numbers side by side in SIMD lanes. Each
    /// result is what <see cref="Run"/> gives, but one that diverged has a <see cref="SimulationResult.Failure"/>.
    /// </summary>
    /// <param name="experiments">What to run. All are checked before the first begins.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InvalidInputException">An experiment cannot be run.</exception>
    public static IReadOnlyList<SimulationResult> RunAll(
        IEnumerable<Experiment> experiments,
        RunOptions? options = null
    )
    {
        options ??= new();
        PreparedRun[] runs = [.. experiments.Select(experiment => PreparedRun.Of(experiment))];
        return SideBySide.Run(runs, run => Watch(runs[run], options.Cancellation), options);
    }

    private static Watch<SimulationResult> Watch(PreparedRun run, CancellationToken cancellation) =>
        MeasuredRun.Watch(run, cancellation).Then((measured, ended) => new SimulationResult(measured, ended));
}
