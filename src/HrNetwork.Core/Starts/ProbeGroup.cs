using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>Probes side by side in the lanes, from where each is now.</summary>
internal sealed class ProbeGroup
{
    private const int StepsBetweenLooks = 16;

    private readonly Probe[] probes;
    private readonly RandomStream random;
    private readonly Stepper stepper;
    private long stepsDone;

    /// <param name="probes">Which.</param>
    /// <param name="run">The experiment.</param>
    /// <param name="dt">Not the run's own step, so that a run at half its dt starts from the same state.</param>
    public ProbeGroup(Probe[] probes, Experiment run, double dt)
    {
        this.probes = probes;
        random = new RandomStream(run.Seed, "start");
        stepper = LoneNeuron.Stepper(run.Model, dt, probes.Length);
        foreach ((int lane, Probe probe) in probes.Index())
        {
            stepper.SetParameters(lane, probe.Parameters);
            stepper.Times[lane] = probe.Time;
            for (int variable = 0; variable < Variables; variable++)
                stepper.Variable(variable)[lane] = probe.State[variable];
        }
    }

    private int Variables => probes[0].State.Length;

    /// <summary>Takes the probes on, and counts their cycles.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Watch(long steps)
    {
        while (stepsDone < steps)
        {
            AdvanceTo(stepsDone + StepsBetweenLooks);
            for (int lane = 0; lane < probes.Length; lane++)
            {
                for (int variable = 0; variable < Variables; variable++)
                    probes[lane].Cycles.Observe(variable, stepper.Variable(variable)[lane]);
            }
        }

        for (int lane = 0; lane < probes.Length; lane++)
        {
            probes[lane].Time = stepper.Times[lane];
            for (int variable = 0; variable < Variables; variable++)
                probes[lane].State[variable] = stepper.Variable(variable)[lane];
        }
    }

    /// <summary>
    /// Gives each member its probe's state at a random time within so many steps. Between two steps the state is taken
    /// along the chord, whose small error also parts chaotic members that would otherwise follow one another for ever.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void PlaceMembers(long steps, double[][] state)
    {
        (int Lane, int Neuron)[] members =
        [
            .. probes.SelectMany((probe, lane) => probe.Members.Select(neuron => (lane, neuron))),
        ];
        double[] times = Array.ConvertAll(members, member => steps * TaperedShare(member.Neuron));
        Array.Sort(times, members);

        for (int first = 0, end = 0; first < times.Length; first = end)
        {
            long step = (long)times[first];
            while (end < times.Length && (long)times[end] == step)
                end++;

            AdvanceTo(step);
            foreach ((int lane, int neuron) in members.AsSpan(first..end))
            {
                for (int variable = 0; variable < Variables; variable++)
                    state[variable][neuron] = stepper.Variable(variable)[lane];
            }

            AdvanceTo(step + 1);
            for (int index = first; index < end; index++)
            {
                (int lane, int neuron) = members[index];
                for (int variable = 0; variable < Variables; variable++)
                {
                    double rise = stepper.Variable(variable)[lane] - state[variable][neuron];
                    state[variable][neuron] += (times[index] - step) * rise;
                }
            }
        }
    }

    /// <summary>
    /// The mean of three uniform numbers. A window with sharp ends would favour the phases of its last, broken cycle;
    /// over eight cycles this one is uniform in phase to 0.2%, whatever the period.
    /// </summary>
    private double TaperedShare(int neuron) =>
        (random.UnitAt(3L * neuron) + random.UnitAt(3L * neuron + 1) + random.UnitAt(3L * neuron + 2)) / 3;

    private void AdvanceTo(long step)
    {
        stepper.Advance(step - stepsDone);
        stepsDone = Math.Max(stepsDone, step);
    }
}
