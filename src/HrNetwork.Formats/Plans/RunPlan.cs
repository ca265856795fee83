using System.IO.Hashing;
using System.Runtime.InteropServices;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Starts;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Plans;

/// <summary>
/// A checked experiment, with all that a recording needs to stand alone. Every command gets its experiment through
/// <see cref="Of"/>.
/// </summary>
/// <param name="Run">What is run.</param>
/// <param name="Keys">The config, with its defaults and without the keys of other commands.</param>
/// <param name="Networks">By the config's path: "network" first, then those that layers have of their own.</param>
/// <param name="Values">Values for each neuron that came from files.</param>
internal sealed record RunPlan(
    PreparedRun Run,
    RunKeys Keys,
    IReadOnlyList<(string Path, NetworkInput Input)> Networks,
    IReadOnlyDictionary<string, double[]> Values
)
{
    /// <summary>Changes when anything that was read from files does.</summary>
    public string InputDigest
    {
        get
        {
            // The config alone does not give a continued run, and must not be taken to extend its recording.
            ulong[] ofStart = Run.Continuation is null ? [] : [(ulong)Run.FirstStep];
            return DigestOf([.. InputDigests.Select(input => input.Digest), .. ofStart]);
        }
    }

    /// <summary>Each thing that was read from a file, by the words that asked for it.</summary>
    public IEnumerable<(string Request, ulong Digest)> InputDigests
    {
        get
        {
            foreach ((_, NetworkInput network) in Networks)
            {
                if (network.Request is string request)
                    yield return (request, network.Digest);
            }

            foreach ((string request, double[] values) in Values)
                yield return (request, DigestOf(values));
        }
    }

    public static string DigestOf(ulong[] digests) =>
        Convert.ToHexStringLower(XxHash3.Hash(MemoryMarshal.AsBytes(digests.AsSpan())));

    public static ulong DigestOf(double[] values) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values.AsSpan()));

    /// <param name="config">The config.</param>
    /// <param name="generated">Networks to share with other plans.</param>
    /// <param name="scales">Those of a whole study, in place of the run's own.</param>
    public static RunPlan Of(
        Config config,
        Dictionary<string, NetworkInput>? generated = null,
        Scales? scales = null
    ) =>
        config.Read(given =>
        {
            RunPlan plan = new RunPlanner(RunKeys.Read(given, config.Inputs), config.Inputs, generated ?? []).Plan(
                scales
            );
            foreach (string warning in PlanWarnings.Of(plan))
                config.Inputs.Warn(warning);
            return plan;
        });

    /// <summary>
    /// The plan of a config that differs from this one's only in "initial", and in a seed that draws no other system.
    /// </summary>
    public RunPlan StartedAs(Config config, Dictionary<string, NetworkInput> generated) =>
        config.Read(given =>
        {
            InitialKeys? initial = null;
            if (given["initial"] is JsonNode start)
                initial = new ModelDefaults(Keys.Equations).Complete(Shape.Read<InitialKeys>(start, "initial"));
            RunKeys moved = Keys with { Initial = initial, Seed = ConfigKeys.SeedOf(given) };
            return new RunPlanner(moved, config.Inputs, generated).Restart(this);
        });
}
