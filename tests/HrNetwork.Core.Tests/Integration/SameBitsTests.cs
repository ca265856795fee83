using CsCheck;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Tests.Integration;

/// <summary>Nothing in how a run is carried out may change a bit of its result.</summary>
[Slow]
public sealed class SameBitsTests
{
    [Fact]
    public void Threads_and_tiles_change_no_bit() =>
        AnyExperiment
            .Of(3000)
            .Check(50, run =>
            {
                Outcome expected = Runs.Of(run);
                Hardware[] ways =
                [
                    new(),
                    new(2),
                    new(5),
                    new(1, TileBlocks: 1),
                    new(2, TileBlocks: 2),
                    new(3, TileBlocks: 5),
                ];
                Assert.All(ways, way => Runs.Of(run, way).ShouldEqual(expected));
            });

    [Fact]
    public void The_width_of_the_vectors_changes_no_bit() =>
        AnyExperiment
            .Of(600)
            .Check(25, run =>
            {
                Outcome expected = Runs.Of(run);
                Assert.All(Runs.Widths, bits => Runs.Of(run, new Hardware(1, Bits: bits)).ShouldEqual(expected));
            });

    [Fact]
    public void A_lattice_beyond_the_cache_has_the_same_bits_in_tiles()
    {
        var run = new Experiment(Network.Lattice(301, 299, periodic: true), new TimeGrid(0.6))
        {
            Couplings = [new ElectricalCoupling(0.3), new ChemicalCoupling(0.1) { Delay = 0.02 }],
            Noise = new() { Amplitude = 0.01 },
            Initial = new(),
        };
        Outcome expected = Runs.Of(run, new Hardware(1, TileBlocks: 100_000));
        Hardware[] ways = [new(1), new(2), new(3, TileBlocks: 7), new(8, TileBlocks: 3)];
        Assert.All(ways, way => Runs.Of(run, way).ShouldEqual(expected));
    }

    [Fact]
    public void A_tiny_network_has_the_same_bits_in_whole_steps_as_stage_by_stage() =>
        AnyExperiment
            .Of(7)
            .Check(30, run => Runs.Of(run).ShouldEqual(Runs.Of(run, new Hardware(1) { ByStages = true })));

    [Fact]
    public void A_run_in_a_lane_has_the_bits_of_the_run_alone() =>
        AnyExperiment
            .Of(600)
            .Where(run => PreparedRun.Of(run).LaneKey is not null)
            .Check(40, first =>
            {
                var hardware = new Hardware(2, Bits: first.Seed % 2 == 0 ? 128 : null);
                int lanes = hardware.FormatFor(first.Time.Precision).Lanes;
                Experiment[] runs =
                [
                    .. Enumerable.Range(0, Math.Max(2, lanes - 1)).Select(lane => Varied(first, lane)),
                ];
                Assert.Single(runs.DistinctBy(run => PreparedRun.Of(run).LaneKey));
                Assert.All(Runs.Together(runs, hardware), (outcome, lane) => outcome.ShouldEqual(Runs.Of(runs[lane])));
            });

    [Fact]
    public void A_run_that_is_saved_and_restored_elsewhere_has_the_bits_of_one_that_is_not() =>
        AnyExperiment
            .Of(3000)
            .Check(50, run =>
            {
                var data = new RunInMemory();
                using var before = Runs.Simulator([run], [new()], new Hardware(1));
                using var after = Runs.Simulator([run], [data], new Hardware(3));
                while (before.Step < 20)
                    before.Advance();

                StateArray.Load(after.State, Saved(before));
                after.Restart(before.Step);
                Runs.Finish(after, run.Model, [data])[0].ShouldEqual(Runs.Of(run));
            });

    [Fact]
    public void Runs_in_lanes_that_are_saved_and_restored_have_the_bits_of_those_that_are_not() =>
        AnyExperiment
            .Of(300)
            .Where(run => PreparedRun.Of(run).LaneKey is not null)
            .Check(30, first =>
            {
                Experiment[] runs = [Varied(first, 1), Varied(first, 2)];
                Outcome[] expected = Runs.Together(runs, new Hardware(1));
                RunInMemory[] saved = [new(), new()];
                RunInMemory[] loaded = [new(), new()];
                using var before = Runs.Simulator(runs, saved, new Hardware(1));
                using var after = Runs.Simulator(runs, loaded, new Hardware(2));
                while (before.Step < 20)
                    before.Advance();

                StateArray.Load(after.State, Saved(before));
                after.Restart(before.Step);
                Assert.All(Runs.Finish(after, first.Model, loaded), (outcome, lane) =>
                    outcome.ShouldEqual(expected[lane])
                );
            });

    private static FinalState Saved(Simulator simulator) =>
        FinalState.Of(simulator.Step, simulator.State.SelectMany(array => array.Slices()));

    private static Experiment Varied(Experiment first, int lane)
    {
        Coupling VariedLayer(Coupling layer) =>
            layer with
            {
                Strength = layer.Strength * (lane % 5) / 4,
                Delay = layer.Delay * (1 + 0.3 * (lane % 3)),
            };

        return first with
        {
            Seed = first.Switching?.RandomOrder == true ? first.Seed : lane,
            Neuron = first.Neuron with { R = 0.004 + 0.001 * lane },
            Noise = first.Noise with { Amplitude = first.Noise.Amplitude * (1 + lane % 3) },
            Couplings = [.. first.Couplings.Select(VariedLayer)],
        };
    }
}
