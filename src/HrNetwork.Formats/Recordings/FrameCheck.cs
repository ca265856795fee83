using System.Numerics.Tensors;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Recordings;

/// <summary>
/// A checksum does not show that a frame came from this program, so what the readers index by is checked once, here.
/// </summary>
internal static class FrameCheck
{
    /// <param name="frame">A frame after the header.</param>
    /// <param name="header">The recording's.</param>
    /// <param name="end">No spike is later.</param>
    public static bool IsSound(Frame frame, RecordingHeader header, double end)
    {
        int neurons = header.Neurons;
        return frame.Type switch
        {
            "spikes" => AreNeurons(frame, "neuron", neurons)
                && Fits(frame, "time", Count<int>(frame, "neuron"))
                && IsOrdered(frame.Column<double>("time"), end),
            "samples" => Fits(frame, "mean", Count<long>(frame, "step"))
                && Fits(frame, "spread", Count<long>(frame, "step"))
                && Fits(frame, "extras", Count<long>(frame, "step") * header.Extras.Length),
            "edges" => frame["network"].Text() != "" && AreEdges(frame, neurons),
            "order" => frame["name"].Text() != "" && frame["first"].Whole() >= 0,
            "communities" => AreNeurons(frame, "community", neurons),
            "names" or "communityNames" => !frame["names"].Texts().Contains(""),
            "values" => frame["request"].Text() != "",
            "state" => frame["name"].Text() != "" && frame.Columns.ContainsKey("value"),
            _ => true,
        };
    }

    private static int Count<T>(Frame frame, string column)
        where T : unmanaged => frame.Column<T>(column).Length;

    private static bool Fits(Frame frame, string column, int count) => Count<double>(frame, column) == count;

    private static bool AreNeurons(Frame frame, string column, int neurons)
    {
        ReadOnlySpan<uint> numbers = frame.Column<uint>(column);
        return numbers.IsEmpty || TensorPrimitives.Max(numbers) < neurons;
    }

    private static bool AreEdges(Frame frame, int neurons)
    {
        int count = Count<int>(frame, "source");
        bool FitsIfThere(string column) => Fits(frame, column, 0) || Fits(frame, column, count);
        return AreNeurons(frame, "source", neurons)
            && AreNeurons(frame, "target", neurons)
            && Count<int>(frame, "target") == count
            && FitsIfThere("weight")
            && FitsIfThere("length");
    }

    private static bool IsOrdered(ReadOnlySpan<double> times, double end)
    {
        double last = 0;
        foreach (double time in times)
        {
            if (!(time >= last))
                return false;
            last = time;
        }

        return last <= end;
    }
}
