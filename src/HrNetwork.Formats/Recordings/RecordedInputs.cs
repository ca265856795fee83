using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Recordings;

/// <summary>The frames after the header: the networks, the neurons' labels, and values that came from files.</summary>
internal sealed class RecordedInputs(FrameFile file, RecordingHeader header)
{
    private const int Batch = 1 << 18;
    private const int NamesInFrame = 10_000;

    public NeuronLabels Labels => field ??= ReadLabels();

    public static IEnumerable<Frame> Frames(RunPlan plan)
    {
        NeuronLabels labels = plan.Run.Network.Labels;
        foreach (string[] names in labels.Names?.Chunk(NamesInFrame) ?? [])
            yield return new Frame("names") { ["names"] = Json.Array(names) };
        foreach (int[] communities in labels.Communities?.Chunk(Batch) ?? [])
            yield return new Frame("communities").With<int>("community", communities);
        foreach (string[] names in labels.CommunityNames?.Chunk(NamesInFrame) ?? [])
            yield return new Frame("communityNames") { ["names"] = Json.Array(names) };
        foreach ((string request, double[] all) in plan.Values)
        {
            foreach (double[] values in all.Chunk(Batch))
                yield return new Frame("values") { ["request"] = request }.With<double>("value", values);
        }

        foreach (
            (string path, NetworkInput input) in plan.Networks.Where(network =>
                network.Input.Network.Adjacency is not RingAdjacency
            )
        )
        {
            foreach (Arc[] edges in input.Network.EachEdge().Chunk(Batch))
                yield return EdgeFrame(path, input.Network, edges);
        }
    }

    public Network Network(string path = RecordedNetwork.Main)
    {
        RecordedNetwork about = header.Networks.GetValueOrDefault(path)
            ?? throw new InvalidInputException($"{file.Name} has no {path}.");
        Adjacency edges = about.Radius is int radius
            ? new RingAdjacency(header.Neurons, Math.Clamp(radius, 0, header.Neurons / 2), about.Weight ?? 1)
            : ListedEdges(path, about);
        return Core.Networks.Network.Of(about.Kind, edges, about.Directed, Labels);
    }

    /// <summary>A layer without edges of its own has those of the main network.</summary>
    public Network OfLayer(string layer) =>
        header.Networks.ContainsKey($"coupling.{layer}") ? Network($"coupling.{layer}") : Network();

    public void CopyTo(Inputs inputs)
    {
        inputs.AreOfRelease1 = Releases.Of(header.Program) == 1;
        foreach ((string path, RecordedNetwork about) in header.Networks)
        {
            if (about.Request is string request)
                inputs.Networks[request] = new NetworkInput(Network(path), request, about.Typed);
        }

        ILookup<string, double[]> parts = file.Of("values")
            .ToLookup(frame => frame["request"].Text(), frame => frame.Column<double>("value").ToArray());
        foreach (IGrouping<string, double[]> own in parts)
        {
            if (IfWhole([.. own.SelectMany(part => part)]) is double[] values)
                inputs.Values[own.Key] = values;
        }
    }

    /// <summary>What <see cref="RunPlan.InputDigest"/> is for a run from its config's own start.</summary>
    public string Digest()
    {
        var inputs = new Inputs(".");
        CopyTo(inputs);
        IEnumerable<NetworkInput> networks = header
            .Networks.Values.Select(about => about.Request)
            .OfType<string>()
            .Select(request => inputs.Networks[request]);
        return RunPlan.DigestOf([
            .. networks.Select(network => network.Digest),
            .. inputs.Values.Values.Select(RunPlan.DigestOf),
        ]);
    }

    private static Frame EdgeFrame(string path, Network network, Arc[] edges)
    {
        var frame = new Frame("edges") { ["network"] = path };
        frame.With<int>("source", Array.ConvertAll(edges, edge => edge.Source));
        frame.With<int>("target", Array.ConvertAll(edges, edge => edge.Target));
        if (network.Adjacency.Weighted)
            frame.With<double>("weight", Array.ConvertAll(edges, edge => edge.Weight));
        if (network.HasLengths)
            frame.With<double>("length", Array.ConvertAll(edges, edge => edge.Length));
        return frame;
    }

    private NeuronLabels ReadLabels()
    {
        string[] NamesIn(string type) => [.. file.Of(type).SelectMany(frame => frame["names"].Texts())];

        int[] numbers = [.. file.Of("communities").SelectMany(frame => frame.Column<int>("community").ToArray())];
        int[]? communities = IfWhole(numbers);
        string[] communityNames = NamesIn("communityNames");
        bool eachIsNamed = communityNames.Length == communities?.Max() + 1;
        return new NeuronLabels(IfWhole(NamesIn("names")), communities, header.Columns)
        {
            CommunityNames = eachIsNamed ? communityNames : null,
        };
    }

    private Adjacency ListedEdges(string path, RecordedNetwork about)
    {
        var edges = new EdgeList();
        foreach (Frame frame in file.Of("edges").Where(frame => frame["network"].Text() == path))
        {
            ReadOnlySpan<int> sources = frame.Column<int>("source");
            ReadOnlySpan<int> targets = frame.Column<int>("target");
            ReadOnlySpan<double> weights = frame.Column<double>("weight");
            ReadOnlySpan<double> lengths = frame.Column<double>("length");
            for (int edge = 0; edge < sources.Length; edge++)
            {
                double weight = weights.IsEmpty ? about.Weight ?? 1 : weights[edge];
                edges.Add(sources[edge], targets[edge], weight, lengths.IsEmpty ? null : lengths[edge]);
            }
        }

        Require.That(edges.Count == about.Edges, $"{file.Name} ends before its network is whole.");
        return edges.ToAdjacency(header.Neurons, about.Directed);
    }

    private T[]? IfWhole<T>(T[] each) => each.Length == header.Neurons ? each : null;
}
