import gc
import io
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hrnetwork

STRENGTH = "coupling.electrical.strength"

pytestmark = pytest.mark.filterwarnings("ignore::hrnetwork.HrnetWarning")


def test_a_run_has_the_spikes_of_the_command_line(config, hrnet):
    hrnet("run", config, "-o", "typed.msgpack")
    spikes = np.loadtxt(io.StringIO(hrnet("export", "typed.msgpack", "spikes")), delimiter=",", skiprows=1)

    recording = hrnetwork.run(config, threads=1)

    assert len(spikes) > 20
    assert np.array_equal(np.transpose([recording.spike_neurons, recording.spike_times]), spikes)


def test_a_temporary_recording_goes_with_its_result(config):
    recording = hrnetwork.run(config)
    folder = recording.path.parent
    assert folder.exists()
    del recording
    gc.collect()
    assert not folder.exists()


def test_a_recording_is_replaced_only_by_force_and_then_draws_no_stale_figure(config):
    first = hrnetwork.run(config, "-a b.msgpack")
    with pytest.raises(hrnetwork.InputError, match="already exists"):
        hrnetwork.run(config, "-a b.msgpack")
    assert hrnetwork.run(config, "-a b.msgpack", force=True, set={"network.neurons": 8}).neurons == 8
    with pytest.raises(hrnetwork.InputError, match="has changed"):
        first.plot()


def test_a_run_that_diverges_is_warned_of_here_and_then_fails(config):
    with (
        pytest.warns(hrnetwork.HrnetWarning, match="dt") as caught,
        pytest.raises(hrnetwork.RunError, match="diverged"),
    ):
        hrnetwork.run(config, "a.msgpack", set={STRENGTH: 100})
    assert caught[0].filename == __file__


def test_a_sweep_has_the_bits_of_its_runs_and_goes_on_only_with_the_same_network(config):
    network = nx.to_scipy_sparse_array(nx.cycle_graph(6))
    config["sweep"] = {"parameters": {STRENGTH: np.array([0, 0.1])}, "replicates": 2}
    hrnetwork.sweep(config, "grid", network=network)
    table = hrnetwork.sweep(config, "grid", network=network, set={f"sweep.parameters.{STRENGTH}": [0, 0.1, 0.2]})

    assert table[STRENGTH].tolist() == [0, 0, 0.1, 0.1, 0.2, 0.2]
    assert table["chi"][3] == hrnetwork.run(config, set={STRENGTH: 0.1, "seed": 2}).metrics["chi"]
    np.testing.assert_allclose(hrnetwork.summary("grid")["chi_mean"], table.groupby(STRENGTH)["chi"].mean())
    assert hrnetwork.plot("grid", "chi").data.startswith(b"\x89PNG")
    with pytest.raises(hrnetwork.InputError, match="another experiment"):
        hrnetwork.sweep(config, "grid", network=2 * network)


def test_graphs_can_be_swept(config):
    config["sweep"] = {"parameters": {"network": [nx.cycle_graph(6), np.ones((6, 6)) - np.eye(6)]}}
    table = hrnetwork.sweep(config, "grid", set={STRENGTH: 0.2, "time.duration": 1500, "time.transient": 1000})

    # Complete synchrony takes a strength times lambda2 of about 1, and lambda2 is 1 and 6.
    assert table["syncError"][0] > 0.1 > 0.01 > table["syncError"][1]


def test_swept_arrays_are_not_computed_again_in_another_order(config):
    currents = [np.full(6, 3.0), np.full(6, 3.3)]
    first = hrnetwork.sweep(config, "grid", set={"sweep.parameters.neuron.I": currents})
    parts = set(Path("grid/parts").iterdir())

    second = hrnetwork.sweep(config, "grid", set={"sweep.parameters.neuron.I": currents[::-1]})

    assert second["chi"].tolist() == first["chi"].tolist()[::-1]
    assert set(Path("grid/parts").iterdir()) == parts


def test_the_basins_of_a_double_well_part_at_zero():
    wells = {
        "model": {"equations": ["x' = x - x^3"]},
        "time": {"dt": 0.05, "duration": 60, "transient": 30},
        "sweep": {"parameters": {"initial.x": [-1.5, -0.5, -0.1, 0.5]}},
    }
    assert hrnetwork.basins(wells, "wells", network=np.zeros((1, 1)))["attractors"]["share"].tolist() == [0.75, 0.25]


def test_a_path_may_begin_at_home_and_a_recording_stands_for_its_path(config, monkeypatch):
    monkeypatch.setenv("HOME", str(Path("home").resolve()))
    recording = hrnetwork.run(config, "~/a.msgpack")
    recording.plot(beside=[recording], output="~/both.svg")
    assert sorted(path.name for path in Path("home").iterdir()) == ["a.msgpack", "both.svg"]


def test_verify_gives_a_table_of_its_controls(config):
    report = hrnetwork.verify(config, network=np.array([[0, 1], [1, 0]]), set={STRENGTH: 2, "time.transient": 100})
    checks = report["checks"]
    assert checks.index.tolist() == ["step", "duration", "seeds", "uncoupled"]
    assert checks.loc["duration", "syncError"] < 0.01 < checks.loc["uncoupled", "syncError"]


def test_a_threshold_of_a_pair_lies_near_the_published_one(config):
    report = hrnetwork.threshold(
        config,
        network=nx.path_graph(2),
        set={"time.duration": 3000, "time.transient": 2000},
        parameter=STRENGTH,
        start=0.2,
        end=0.8,
        metric="syncError",
        level=0.001,
        replicates=2,
        tolerance=0.02,
    )
    assert report["threshold"] == pytest.approx(0.5, abs=0.05)
    assert isinstance(report["crossings"], pd.DataFrame)


def test_equilibria_come_as_a_table_with_arrays():
    linear = {"model": {"equations": ["x' = 1 - x", "y' = 4 - 2*y"]}, "analysis": {"spikeThreshold": 5}}
    table = hrnetwork.dynamics("equilibria", linear, output="fixed.svg")["equilibria"]
    np.testing.assert_allclose(table[["x", "y"]], [[1, 2]])
    np.testing.assert_allclose(np.sort(table["eigenvalues"][0][:, 0]), [-2, -1])
    assert "<svg" in Path("fixed.svg").read_text()


def test_a_notebook_gets_the_summary_as_text_and_the_raster(config):
    recording = hrnetwork.run(config, network=nx.path_graph(["<b>", "c"]))
    page = recording._repr_html_()
    assert f"{len(recording.spike_times)}" in page
    assert "data:image/png;base64,iVBOR" in page
    assert "<b>" not in page


def test_a_figure_is_that_of_the_command_line(config, hrnet):
    hrnetwork.run(config, "a.msgpack")
    hrnet("plot", "a.msgpack", "raster", "--from=100", "--to=200", "--size=600x400", "-o", "typed.png")

    hrnetwork.plot(hrnetwork.read("a.msgpack", start=100, end=200), "raster", size=(600, 400)).save("ours.png")

    assert Path("ours.png").read_bytes() == Path("typed.png").read_bytes()


def test_neo_gets_a_train_for_each_neuron_even_a_silent_one(config):
    recording = hrnetwork.run(config, network=nx.empty_graph(["on", "off"]), set={"neuron.I": [3.25, -5]})
    on, off = recording.to_neo()
    assert (on.name, len(off)) == ("on", 0)
    assert float(on.t_stop.rescale("s")) == pytest.approx(0.3)
    assert len(on) > 0
    assert np.array_equal(on.magnitude, recording.spike_times)
