using HrNetwork.Core.Preparation;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Sweeps;

/// <summary>A state that is kept so that work can go on from there. It can always be computed again.</summary>
internal sealed class StateFile(string path)
{
    public bool Exists => File.Exists(path);

    public void Write(FinalState state)
    {
        IEnumerable<(string, byte[])> slices = state.Slices.SelectMany(array =>
            array.Select(slice => (array.Key, slice))
        );
        Write(state.Step, slices, label: "");
    }

    /// <param name="step">How far the work has come.</param>
    /// <param name="slices">Are written one by one, and need not fit in memory together.</param>
    /// <param name="label">Says what it is the state of.</param>
    public void Write(long step, IEnumerable<(string Name, byte[] Bytes)> slices, string label)
    {
        IEnumerable<Frame> frames = slices
            .Select(slice => new Frame("state") { ["name"] = slice.Name }.With<byte>("value", slice.Bytes))
            .Prepend(new Frame("header") { ["label"] = label })
            .Append(new Frame("footer") { ["step"] = step });
        FrameFile.WriteWhole(path, frames);
    }

    /// <summary>Null if it is missing or damaged.</summary>
    public string? Label() => TryRead(file => file.Scan().FirstOrDefault()?["label"]?.Text());

    /// <summary>Null if it is missing or damaged, or has another label.</summary>
    public FinalState? Read(string label = "") => TryRead(file => Read(file, label));

    public void Delete()
    {
        if (Exists)
            File.Delete(path);
    }

    private static FinalState? Read(FrameFile file, string label)
    {
        List<(string Name, byte[] Bytes)> slices = [];
        foreach (Frame frame in file.Scan())
        {
            switch (frame.Type)
            {
                case "header" when frame["label"].Text() != label:
                    return null;
                case "state":
                    slices.Add((frame["name"].Text(), frame.Columns["value"].ToArray()));
                    break;
                case "footer":
                    return FinalState.Of(frame["step"].Whole(), slices);
            }
        }

        return null;
    }

    private T? TryRead<T>(Func<FrameFile, T?> read)
        where T : class
    {
        try
        {
            // Another process may delete it at any moment.
            using var file = new FrameFile(path, path);
            return read(file);
        }
        catch (Exception problem) when (problem is InvalidInputException || FrameFile.IsMalformed(problem))
        {
            return null;
        }
    }
}
