import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import hrnetwork

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="This looks for processes in /proc."),
    pytest.mark.filterwarnings("ignore::hrnetwork.HrnetWarning"),
]

# A shell starts background jobs with SIGINT ignored.
ENDLESS_RUN = """
import signal, hrnetwork
signal.signal(signal.SIGINT, signal.default_int_handler)
hrnetwork.run("config.json", "run.msgpack", set={"time.duration": 1e8}, checkpoint_every=1000)
"""


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_gone(process):
    try:
        return "Z (zombie)" in Path(f"/proc/{process}/status").read_text()
    except OSError:
        return True


@pytest.mark.parametrize(
    ("send", "number"),
    [(os.kill, signal.SIGINT), (os.killpg, signal.SIGINT), (os.kill, getattr(signal, "SIGKILL", 9))],
    ids=["a notebook's interrupt", "Ctrl-C in a terminal", "Python is killed"],
)
def test_a_run_that_is_stopped_leaves_a_checkpoint_and_no_process(config, send, number):
    Path("config.json").write_text(json.dumps(config))
    recording = Path("run.msgpack")
    python = subprocess.Popen([sys.executable, "-c", ENDLESS_RUN], stderr=subprocess.PIPE, start_new_session=True)
    until(lambda: recording.exists() and recording.stat().st_size > 50_000)
    child = int(Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text())

    send(python.pid, number)
    errors = python.communicate()[1].decode()

    if number == signal.SIGINT:
        assert is_gone(child)
        assert "KeyboardInterrupt: Interrupted at t = " in errors
    until(lambda: is_gone(child))
    assert [frame["type"] for frame in hrnetwork.frames(recording)][-1] == "checkpoint"

    longer = {"time.duration": round(hrnetwork.read(recording).end) + 100}
    resumed = hrnetwork.run(config, recording, set=longer, resume=True)
    assert np.array_equal(resumed.spike_times, hrnetwork.run(config, set=longer).spike_times)
