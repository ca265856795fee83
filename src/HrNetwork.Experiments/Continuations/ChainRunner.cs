using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Experiments.Runs;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Continuations;

/// <summary>Computes points of one chain, each from the final state of the one before.</summary>
internal sealed class ChainRunner(ContinuationStudy study, BatchRunner runner)
{
    private readonly Dictionary<string, NetworkInput> generated = [];

    /// <summary>The result of each run after one that diverged.</summary>
    public static PointResult NotReached { get; } =
        PointResult.Diverged("An earlier run of its chain diverged, and left no state to start from.");

    /// <summary>Gives each result as soon as it is known. Runs whose state is needed and lost are done again.</summary>
    /// <param name="chain">All its points.</param>
    /// <param name="wanted">Some of them, in their order.</param>
    /// <param name="progress">Is told the fraction of the wanted work that is done.</param>
    public IEnumerable<PointResult> Run(SweepPoint[] chain, SweepPoint[] wanted, Action<double> progress)
    {
        var states = new ChainStates(runner.Sweep.Folder, chain);
        (int first, FinalState? state) = states.LatestStart(Array.IndexOf(chain, wanted[0]));
        int last = Array.IndexOf(chain, wanted[^1]);
        HashSet<int> wantedRows = [.. wanted.Select(point => point.Index)];
        double allWork = SweepPoint.WorkOf(chain[first..(last + 1)]);
        double workDone = 0;
        for (int place = first; place <= last; place++)
        {
            SweepPoint point = chain[place];
            void Report(double fraction) => progress((workDone + fraction * point.Size.Work) / allWork);

            bool isWanted = wantedRows.Contains(point.Index);
            bool isRecorded = study.NeedsRecording(point);
            PointResult result = NotReached;
            if (place == 0 || state is not null)
            {
                RunPlan plan = runner.PlanOf(point, generated);
                plan = plan with { Run = study.After(state, plan.Run) };
                (result, state) = isRecorded ? Recorded(point, plan, Report) : InMemory(point, plan.Run, Report);
            }

            if (state is not null)
                states.Offer(place, state, mustSave: isRecorded);
            workDone += point.Size.Work;
            if (isWanted)
                yield return result;
            else
                runner.Forget(point);
        }
    }

    private (PointResult, FinalState?) InMemory(SweepPoint point, PreparedRun run, Action<double> progress)
    {
        Watch<(PointResult, FinalState?)> watch = Trials
            .Measured(run, runner.Cancellation)
            .Then((result, ended) => (result, result.Summary is null ? null : ended.WholeState()));
        return runner.InMemory([point], [watch], progress)[0];
    }

    private (PointResult, FinalState?) Recorded(SweepPoint point, RunPlan plan, Action<double> progress)
    {
        FinalState? state = null;
        PointResult result = runner.Record(point, plan, progress, Keep);
        return (result, state);

        void Keep(Recording ended) =>
            state = FinalState.Of(plan.Run.FirstStep + ended.State.Step, ended.State.Slices());
    }
}
