using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Cli.Commands.Recordings;

internal sealed class AnalyzeCommand
{
    private readonly Arguments shared = new();

    public static Command Create()
    {
        var analyze = new AnalyzeCommand();
        return Usage.Command(
            "analyze",
            "Measure a recording again: with another burst gap, over another window, or with the costly measures.",
            "analyze small-world.msgpack --set analysis.burstGap=60 --set time.transient=3000 "
                + "--set 'analysis.measures=[\"spikeDistances\"]'",
            new Handler(analyze.Run),
            analyze.shared.Recording,
            analyze.shared.Set,
            analyze.shared.Json
        );
    }

    /// <summary>Says where the recording cannot give what a new run would.</summary>
    private static void WarnOfLosses(RunAnalysis analysis, RunSummary summary, Terminal terminal)
    {
        if (analysis.MeanVariance is null && summary.Find("chi") is { Value: null } chi)
            terminal.Warn($"{chi.Name} cannot be given again: {chi.Reason}.");

        long firstStep = analysis.SamplesInWindow().Select(sample => sample.Step).FirstOrDefault();
        if (firstStep != analysis.Samples.StepOf(0))
        {
            terminal.Warn(
                "syncError is taken on the recorded samples, which do not begin at this transient. "
                    + "A new run's would differ a little."
            );
        }
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        using Recording recording = shared.OpenRecording(parsed, terminal);
        RunAnalysis analysis = Reanalysis.Of(recording, shared.Settings(parsed), terminal.Warn);

        // The start and the peaks are the same however the run is measured, and only the run itself could judge them.
        RunSummary? stored = recording.Complete ? recording.Summary : null;
        RunSummary summary = analysis.Summarize() with
        {
            OrderAtStart = stored?.OrderAtStart,
            MissedPeaks = stored?.MissedPeaks,
        };

        WarnOfLosses(analysis, summary, terminal);
        RecordingReport.Print(recording, summary, terminal, parsed.GetValue(shared.Json));
    }
}
