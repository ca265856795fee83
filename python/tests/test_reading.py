import tracemalloc
from pathlib import Path

import msgpack
import numpy as np
import pytest

import hrnetwork

STORED = Path(__file__).parents[2] / "tests" / "stored"


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """Its traces make it some hundred stretches long."""
    config = {
        "network": {"type": "ring", "neurons": 100, "neighbors": 2},
        "initial": {},
        "time": {"dt": 0.05, "duration": 3000, "transient": 333.3},
        "analysis": {"averages": ["y", "z"]},
        "record": {"traces": {"neurons": "all", "variables": ["x", "z"], "every": 0.5}},
    }
    return hrnetwork.run(config, tmp_path_factory.mktemp("whole") / "run.msgpack")


def assert_is_part(part, whole, start, end):
    groups = {
        "spike_times": ["spike_neurons"],
        "burst_times": ["burst_neurons"],
        "sample_times": ["mean_field", "spread", "burst_order", "spike_order", "extras"],
        "trace_times": ["traces"],
    }
    for clock, names in groups.items():
        times = getattr(whole, clock)
        within = (start <= times) & (times < end)
        for name in [clock, *names]:
            everything = getattr(whole, name)
            if isinstance(everything, dict):
                np.testing.assert_equal(getattr(part, name), {key: all[within] for key, all in everything.items()})
            else:
                np.testing.assert_equal(getattr(part, name), everything[within])
    assert part.metrics == whole.metrics


def test_any_window_is_that_part_of_the_whole(whole):
    drawn = np.sort(np.random.default_rng(1).uniform(0, 3000, (20, 2)))
    for start, end in [*drawn, (0, 1), (500, 500.5), (2999, 1e9), (-5, 3000)]:
        assert_is_part(hrnetwork.read(whole.path, start=start, end=end), whole, start, end)


@pytest.mark.parametrize("name", ["1/run.msgpack", "1/population.msgpack", "2/plastic.msgpack"])
def test_stored_recordings_open_whole_and_in_windows(name, hrnet):
    whole = hrnetwork.read(STORED / name)
    assert len(whole.spike_times) == len(hrnet("export", STORED / name, "spikes").split()) - 1
    assert_is_part(hrnetwork.read(STORED / name, start=whole.end / 2), whole, whole.end / 2, np.inf)


def test_a_window_does_not_load_the_rest(whole):
    tracemalloc.start()
    hrnetwork.read(whole.path, start=1000, end=1010)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < whole.path.stat().st_size / 8


def test_a_damaged_step_hides_no_part_of_a_window(whole):
    data = whole.path.read_bytes()
    steps = [frame["step"] for frame in hrnetwork.frames(whole.path) if frame["type"] == "spikes"]
    entry = b"\xa6spikes\xa4step"
    time = steps[60] * 0.05
    for wrong, start in [(steps[59], time - 2), (steps[61], time + 1)]:
        Path("damaged").write_bytes(data.replace(entry + msgpack.packb(steps[60]), entry + msgpack.packb(wrong)))
        with pytest.warns(UserWarning) as caught, pytest.raises(hrnetwork.InputError, match="no data in that window"):
            hrnetwork.read("damaged", start=start, end=start + 1)
        assert "damaged at byte" in str(caught[0].message)


def test_a_file_that_was_cut_gives_its_beginning(whole):
    data = whole.path.read_bytes()
    for length in np.random.default_rng(1).integers(200_000, len(data) - 200_000, 5):
        Path("cut").write_bytes(data[:length])
        with pytest.warns(UserWarning, match="incomplete"):
            cut = hrnetwork.read("cut", start=1)
        np.testing.assert_equal(
            cut.spike_times, whole.spike_times[(whole.spike_times >= 1) & (whole.spike_times <= cut.end)]
        )
        assert cut.sample_times[-1] <= cut.end


@pytest.mark.parametrize("window", [{"start": 5, "end": 5}, {"start": 4000}, {"end": float("nan")}])
def test_a_window_without_time_is_refused(whole, window):
    with pytest.raises(hrnetwork.InputError):
        hrnetwork.read(whole.path, **window)
