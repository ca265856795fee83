"""The experiments of the soak, and what each gives when it is left in peace."""

import hashlib
import json
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[2] / "python"))
import hrnetwork

NETWORK = {"type": "small-world", "neurons": 60, "neighbors": 4, "rewiring": 0.2, "seed": 1}
TIME = {"dt": 0.02, "duration": 6000, "transient": 1000}
STRENGTH = "coupling.electrical.strength"

TYPED = {
    "model": {
        "equations": [
            "x' = y - x^3 + 3*x^2 - z + 3.25 - (0.1 + 0.06*phi^2)*x + 0.05*(delay(x, 3) - x)",
            "y' = 1 - 5*x^2 - y",
            "z' = 0.006*(4*(x + 1.6) - z)",
            "phi' = 0.9*x - 0.5*phi",
        ]
    },
    "coupling": {"electrical": {"strength": 0.05}},
}
DELAYED = {
    "coupling": {"electrical": {"strength": 0.05, "delay": 2.5}, "chemical": {"strength": 0.005, "delay": 1.23}},
    "noise": {"amplitude": 0.02},
    "record": {"traces": {"neurons": [0, 1], "every": 2}},
}
PLASTIC = {
    "coupling": {
        "electrical": {"strength": 0.01},
        "triggered": {
            "strength": 0.005,
            "delay": 1,
            "plasticity": {"potentiation": 0.1, "depression": 0.12, "tauPlus": 10, "tauMinus": 15, "max": 3},
        },
    }
}

RUNS: dict[str, dict[str, Any]] = {"typed": TYPED, "delayed": DELAYED, "plastic": PLASTIC}
GRID = {"parameters": {STRENGTH: [0, 0.02, 0.04, 0.08]}}
SHORT = {**TIME, "duration": 2500}
SWEEPS: dict[str, dict[str, Any]] = {
    **{f"{name}-lanes": {**run, "time": SHORT, "sweep": {**GRID, "replicates": 2}} for name, run in RUNS.items()},
    "recorded": {**DELAYED, "time": SHORT, "sweep": {**GRID, "recordings": True}},
    "continued": {**PLASTIC, "time": SHORT, "sweep": {**GRID, "continue": "up"}},
}


@dataclass(frozen=True)
class Case:
    name: str
    config: Path
    is_sweep: bool
    expected: str


def digest(result: Path) -> str:
    """Of a sweep's table and recordings, or of all numbers in a recording, however they are cut into frames."""
    if result.is_dir():
        recordings = sorted(result.glob("points/*.msgpack"))
        return hashlib.sha256((result / "results.csv").read_bytes()).hexdigest() + "".join(map(digest, recordings))

    columns: dict[str, bytes] = defaultdict(bytes)
    for frame in hrnetwork.frames(result):
        if frame["type"] == "state":
            columns[f"state {frame['name']} {frame['offset']}"] = frame["value"]
        elif frame["type"] == "footer":
            columns["footer"] = json.dumps(frame).encode()
        for key, value in frame.items():
            if isinstance(value, np.ndarray):
                columns[f"{frame['type']} {key}"] += value.tobytes()

    # A list that is empty at the end has no frame there, so an earlier checkpoint's would seem to be the last.
    final = {name: data for name, data in columns.items() if ".underway" not in name}
    return hashlib.sha256(repr(sorted(final.items())).encode()).hexdigest()


class Cases:
    def __init__(self, hrnet: Path, folder: Path) -> None:
        folder.mkdir()
        self.runs = [self._calm(hrnet, folder / name, config) for name, config in RUNS.items()]
        self.sweeps = [self._calm(hrnet, folder / name, config) for name, config in SWEEPS.items()]

    @staticmethod
    def _calm(hrnet: Path, result: Path, config: dict[str, Any]) -> Case:
        path = result.with_suffix(".json")
        path.write_text(json.dumps({"network": NETWORK, "time": TIME, **config}))
        is_sweep = "sweep" in config
        command = [hrnet, "sweep" if is_sweep else "run", path, "-o", result, "--threads=1"]
        subprocess.run(command, check=True, capture_output=True)
        return Case(result.name, path, is_sweep, digest(result))
