using CsCheck;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Systems;
using HrNetwork.Core.Tests.Integration;

namespace HrNetwork.Core.Tests.Dynamics;

public sealed class TangentTests
{
    /// <summary>The runs have no delay, since the two ways differ in the history before the start.</summary>
    [Fact]
    public void A_tangent_is_the_difference_of_two_near_runs() =>
        AnyExperiment
            .Of(40)
            .Select(run => PreparedRun.Of(run with { Time = run.Time with { Precision = Precision.Double } }))
            .Where(run => LargestExponent.ObstacleIn(run) is null && new StateShape(run).LongestDelay == 0)
            .Check(25, run =>
            {
                const double Apart = 1e-6;
                double[] StateFrom(double offset)
                {
                    InitialState start = new();
                    foreach ((string name, double[] values) in run.Model.Variables.Zip(run.Start()))
                        start = start.With(
                            name,
                            NeuronValues.Each(
                                values.Select(
                                    (value, neuron) =>
                                        value + (name == run.Model.Potential ? offset * Math.Cos(neuron) : 0)
                                )
                            )
                        );
                    return Runs.Of(run.Recipe with { Initial = start }).State;
                }

                using var simulator = new Simulator(
                    [new Watch(run.Extended(Tangent.AddTo))],
                    new(1),
                    CancellationToken.None
                );
                Displacement tangent = simulator.Runs[0].Displacement();
                int neurons = run.Network.Neurons;
                for (int neuron = 0; neuron < neurons; neuron++)
                    tangent.Values[neuron] = Math.Cos(neuron) / run.Scales.Size(0);
                tangent.Write();
                simulator.RunTo(long.MaxValue, progress: null, CancellationToken.None);
                tangent.Read();

                double[] difference =
                [
                    .. StateFrom(Apart).Zip(StateFrom(-Apart), (above, below) => (above - below) / (2 * Apart)),
                ];
                double[] carried =
                [
                    .. difference.Select((_, place) => tangent.Values[place] * run.Scales.Size(place / neurons)),
                ];
                Assert.InRange(Runs.Distance(difference, carried), 0, 1e-6 * Math.Max(1, difference.Max(Math.Abs)));
            });

    [Fact]
    public void A_tangent_changes_no_bit_of_its_run_and_has_the_same_on_any_hardware() =>
        AnyExperiment
            .Of(300)
            .Where(run => LargestExponent.ObstacleIn(PreparedRun.Of(run)) is null)
            .Check(20, run =>
            {
                (Outcome Outcome, double[] Tangent) On(Hardware hardware)
                {
                    var data = new RunInMemory();
                    using var simulator = new Simulator(
                        [new Watch(PreparedRun.Of(run).Extended(Tangent.AddTo), data)],
                        hardware,
                        CancellationToken.None
                    );
                    Displacement tangent = simulator.Runs[0].Displacement();
                    tangent.Draw(new RandomStream(1, "test"));
                    simulator.RunTo(10, progress: null, CancellationToken.None);
                    tangent.Scale(hardware.Threads == 1 ? 1 : 1024);
                    Outcome outcome = Runs.Finish(simulator, run.Model, [data])[0];
                    tangent.Scale(hardware.Threads == 1 ? 1024 : 1);
                    tangent.Read();
                    return (outcome, tangent.Values);
                }

                (Outcome outcome, double[] tangent) = On(new Hardware(1));
                outcome.ShouldEqual(Runs.Of(run));
                Assert.Equal(tangent, On(new Hardware(2, Bits: 128)).Tangent);
            });
}
