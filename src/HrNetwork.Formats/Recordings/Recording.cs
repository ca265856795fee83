using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Formats.Recordings;

/// <summary>
/// A recording, opened up to its last whole frame. It knows how far the run has come, and leads to each of its parts.
/// </summary>
internal sealed class Recording : IDisposable
{
    private readonly FrameFile file;
    private Footer? footer;

    /// <summary>Where the frames of the next checkpoint begin.</summary>
    private long stateStart;

    private Recording(FrameFile file)
    {
        this.file = file;
        Header = RecordingHeader.Read(file);
        Config = RecordedConfig.Read(Header, Header.Config, Name);
        Inputs = new RecordedInputs(file, Header);
        Data = new RecordedData(file, Header.Traces, Header.Extras.Length);
        Scan();
    }

    public string Name => file.Name;

    public RecordingHeader Header { get; }

    /// <summary>The header's, or that of the last time that the run was resumed.</summary>
    public RecordedConfig Config { get; private set; }

    public RecordedInputs Inputs { get; }

    public RecordedData Data { get; }

    public Checkpoint? LastCheckpoint { get; private set; }

    /// <summary>Why the run failed, if it did.</summary>
    public string? Failure { get; private set; }

    public int Neurons => Header.Neurons;

    /// <summary>The model's. The first is the potential.</summary>
    public string[] Variables => Header.Variables;

    public bool IsNetwork => Header.Kind == RecordingKind.Network;

    public TimeGrid Time => Config.Time;

    /// <summary>The time up to which there is data.</summary>
    public double End => SampleGrid.Written(Data.Steps, Time.Dt);

    public bool Complete => footer is not null && !file.Damaged;

    public bool Damaged => file.Damaged;

    /// <summary>
    /// Whether it began where another run of a sweep had ended, which release 2 showed only in its digest.
    /// </summary>
    public bool IsContinued =>
        Header.Continued
        ?? (IsNetwork && Releases.Of(Header.Program) == 2 && Data.Steps > 0 && Header.InputDigest != Inputs.Digest());

    /// <summary>Where the run began, in words. Null for a population.</summary>
    public string? Start =>
        Config.Run is null ? null
        : IsContinued ? StartText.Continued
        : StartText.Of(Config.Run, Neurons);

    /// <summary>The last checkpoint, which in a complete recording is the end.</summary>
    public Checkpoint State
    {
        get
        {
            Require.That(
                IsNetwork,
                $"{Name} is of a population, which has no state x, y, z. Its decoded values are the traces."
            );
            return LastCheckpoint
                ?? throw new InvalidInputException(
                    $"{Name} holds no state: its run stopped before the first checkpoint. "
                        + "Its spikes and series can be exported."
                );
        }
    }

    /// <summary>
    /// The footer's, or for an incomplete recording that of the data so far. Release 1 stored no errors, and a verdict
    /// that the pauses between bursts could raise, so its summary is made anew too.
    /// </summary>
    public RunSummary Summary =>
        field ??= footer switch
        {
            Footer stored when !IsNetwork || stored.HasErrors => stored.Summary,
            _ when IsNetwork => Analysis().Summarize(),
            _ => new RunSummary(Analysis().Spikes.Total, 0, []),
        };

    /// <summary>What a user must know before believing this recording, or null.</summary>
    public string? Warning
    {
        get
        {
            if (file.Damaged)
            {
                return $"{Name} is damaged at byte {file.End:N0}, and so incomplete. "
                    + $"Only the frames before that are used: up to t = {End} of {Time.Duration}.";
            }

            string advice = Failure ?? (IsNetwork ? "hrnet run --resume continues it." : "");
            return Complete
                ? null
                : $"{Name} is incomplete: it ends at t = {End} of {Time.Duration}. {advice}".TrimEnd();
        }
    }

    public static bool Fits(string path) => FrameFile.Fits(path);

    /// <summary>The release whose meaning its config has. Null if the file is no recording.</summary>
    public static int? ReleaseOf(string path)
    {
        if (!Fits(path))
            return null;
        using var file = new FrameFile(path, path);
        return file.Scan().FirstOrDefault() is Frame header
            ? Releases.OfWork(header["config"], header["program"]?.ToString())
            : null;
    }

    public static Recording Open(string path, string? name = null, CancellationToken cancellation = default)
    {
        var file = new FrameFile(path, name ?? path) { Cancellation = cancellation };
        try
        {
            return new Recording(file);
        }
        catch (Exception problem)
        {
            file.Dispose();
            if (!FrameFile.IsMalformed(problem))
                throw;
            throw new InvalidInputException(
                $"{file.Name} is damaged: "
                    + $"the frame before byte {file.End:N0} passes its checksum but does not follow the format."
            );
        }
    }

    /// <summary>Takes in the frames that a running simulation has added since the last look.</summary>
    public void Scan()
    {
        long start = file.End;
        foreach (Frame frame in file.Scan())
        {
            if (!FrameCheck.IsSound(frame, Header, (Time.Steps + 1) * Time.Dt))
                throw new InvalidDataException("A frame's columns do not fit.");
            Take(frame, start);
            start = file.End;
            if (frame.Type != "state")
                stateStart = file.End;
        }
    }

    /// <summary>
    /// An analysis with the run's own settings. A finished run keeps the gap that it found, whichever version reads it.
    /// </summary>
    public RunAnalysis Analysis(double? meanVariance = null)
    {
        AnalysisSettings settings = Config.Analysis with
        {
            BurstGap = footer?.Summary["burstGap"] ?? Config.Analysis.BurstGap,
        };
        return Analysis(Data, Time, settings, meanVariance ?? footer?.MeanVariance);
    }

    /// <summary>An analysis of this run's data, or of a part of it, over any window.</summary>
    public RunAnalysis Analysis(IRunData data, TimeGrid time, AnalysisSettings settings, double? meanVariance) =>
        new(Neurons, new SampleGrid(time.Dt, time.Transient, settings.SampleEvery, data.Steps), settings, data)
        {
            MeanVariance = meanVariance,
            Labels = Inputs.Labels,
            Traces = Header.Traces?.Settings(),
            Potential = Variables[0],
            ExtraNames = Header.Extras,
            Observed = Complete && time == Time ? footer?.Summary.Metrics ?? [] : [],
            StartIsChosen = Config.Run?.StartIsChosen == true,
        };

    public void Dispose() => file.Dispose();

    private void Take(Frame frame, long start)
    {
        switch (frame.Type)
        {
            case "spikes" when frame["step"]?.Whole() is long step:
                Data.Steps =
                    step >= Data.Steps && step <= Time.Steps
                        ? step
                        : throw new InvalidDataException("The steps are out of order.");
                break;
            case "checkpoint":
                LastCheckpoint = new Checkpoint(
                    file,
                    Neurons,
                    frame["step"].Whole(),
                    Math.Min(stateStart, start),
                    file.End
                );
                break;
            case "config":
                Config = RecordedConfig.Read(Header, frame["config"].Entries(), Name);
                break;
            case "failure":
                Failure = frame["message"].Text();
                break;
            case "footer":
                footer = new Footer(
                    SummaryJson.Read(frame.Fields),
                    frame["meanVariance"]?.Number(),
                    frame["errors"] is not null
                );
                break;
        }
    }

    private sealed record Footer(RunSummary Summary, double? MeanVariance, bool HasErrors);
}
