"""Reads a recording of hrnet. Copy this one file beside your script; it needs msgpack and NumPy.

    import hrnetwork
    run = hrnetwork.read("small-world.msgpack")
    print(run.metrics["burstOrder"], run.trains()[0])

`read` holds the whole recording in memory. `frames` streams one of any size.
"""

from __future__ import annotations

import os
import warnings
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import msgpack
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int32]

VERSION = 1
_PREFIX, _SUFFIX, _LARGEST = 13, 9, 64 << 20
_TYPES = {"neuron": "<i4", "source": "<i4", "target": "<i4", "community": "<i4", "step": "<i8"}


@dataclass(frozen=True)
class Recording:
    """Times are in the model's units, or in seconds for a population. Neurons are numbered from 0."""

    config: dict[str, Any]
    neurons: int
    names: list[str] | None
    #: The model's variables. The first is the potential.
    variables: list[str]
    complete: bool
    #: None for one that is not defined, with the cause in `reasons`. Empty until the run has finished.
    metrics: dict[str, float | None]
    reasons: dict[str, str]
    verdict: str | None
    #: The standard errors of the metrics that are averages over time.
    errors: dict[str, float]
    #: Whether the metrics had stopped drifting. None where that cannot be told.
    settled: bool | None
    spike_neurons: Integers
    spike_times: Floats
    #: The spikes that begin a burst. Empty until the run has finished.
    burst_neurons: Integers
    burst_times: Floats
    sample_times: Floats
    mean_field: Floats
    spread: Floats
    #: R(t) at the sample times, NaN where it is not defined.
    burst_order: Floats
    spike_order: Floats
    #: Further series at the sample times, by name, such as mean_H for an average and meanWeight_LAYER.
    extras: dict[str, Floats]
    trace_times: Floats
    trace_neurons: Integers
    #: For each traced variable or named expression, an array of times by traced neurons.
    traces: dict[str, Floats]
    #: The final value of each variable, for a finished run.
    state: dict[str, Floats]
    #: The number of each neuron's community, as in the metrics communityOrder0, communityOrder1 and so on.
    communities: Integers | None = None
    #: What the network's file calls each community, by its number. None if they are only numbered.
    community_names: list[str] | None = None

    def trains(self) -> list[Floats]:
        """Each neuron's spike times. A silent neuron has an empty array."""
        ends = np.cumsum(np.bincount(self.spike_neurons, minlength=self.neurons))
        return np.split(self.spike_times[np.argsort(self.spike_neurons, kind="stable")], ends[:-1])


def frames(path: str | os.PathLike[str]) -> Iterator[dict[str, Any]]:
    """The checked frames, up to the first that is cut short or damaged. Columns come as arrays."""
    with open(path, "rb") as file:
        while len(prefix := file.read(_PREFIX)) == _PREFIX:
            size = int.from_bytes(prefix[-4:], "big")
            begins = prefix[3:9] == b"\xa4size\xce" and _PREFIX + _SUFFIX <= size <= _LARGEST
            data = prefix + file.read(size - _PREFIX) if begins else prefix
            if begins and len(data) < size:
                return
            if not begins or zlib.crc32(data[:-_SUFFIX]) != int.from_bytes(data[-4:], "big"):
                warnings.warn(
                    f"{path} is damaged at byte {file.tell() - len(data)}. Only what comes before is used.",
                    stacklevel=2,
                )
                return
            frame = msgpack.unpackb(data)
            yield frame if frame["type"] == "state" else {key: _unpacked(key, value) for key, value in frame.items()}


def _unpacked(key: str, value: Any) -> Any:
    return np.frombuffer(value, _TYPES.get(key, "<f8")) if isinstance(value, bytes) else value


def read(path: str | os.PathLike[str]) -> Recording:
    """Reads a recording, and warns if it is incomplete."""
    stream = frames(path)
    header = next(stream, {})
    if header.get("format") != "hrnetwork-recording":
        raise ValueError(f"{path} is not a recording of hrnet, or ends before its header does.")
    if header["version"] > VERSION:
        raise ValueError(f"{path} has format version {header['version']}, but this reader knows up to {VERSION}.")

    variables = header.get("variables", ["x", "y", "z"])
    found: dict[str, list[dict[str, Any]]] = defaultdict(list)
    state: dict[str, bytes] = {}
    for frame in stream:
        if frame["type"] == "state" and frame["name"] in variables:
            state[frame["name"]] = (state[frame["name"]] if frame["offset"] else b"") + frame["value"]
        elif frame["type"] not in ("state", "edges"):
            found[frame["type"]].append(frame)

    def column(kind: str, key: str) -> NDArray[Any]:
        return np.concatenate([np.empty(0, _TYPES.get(key, "<f8")), *(frame[key] for frame in found[kind])])

    config = [header, *found["config"]][-1]["config"]
    footer = found["footer"][-1] if found["footer"] else {}
    dt = config["time"]["dt"]
    steps = max((frame["step"] or 0 for frame in found["spikes"]), default=0)
    if not footer:
        warnings.warn(
            f"{path} is incomplete: it ends at t = {steps * dt:g} of {config['time']['duration']:g}.", stacklevel=2
        )

    samples = int(np.sum(column("samples", "step") <= steps))
    orders = {name: np.full(samples, np.nan) for name in ("burstOrder", "spikeOrder")}
    for frame in found["order"]:
        orders[frame["name"]][frame["first"] : frame["first"] + len(frame["value"])] = frame["value"]

    extra_names = header.get("extras", [])
    extras = column("samples", "extras") if extra_names else np.empty(0)

    layout = header["traces"] or {"neurons": [], "variables": []}
    ranges = layout["neurons"] or []
    traced = np.array([neuron for first, last in ranges for neuron in range(first, last + 1)], np.int32)
    rows = int(np.sum(column("traces", "step") <= steps))
    shape = (rows, max(1, len(traced)), len(layout["variables"]))
    values = column("traces", "value")[: int(np.prod(shape))].reshape(shape)
    if not footer:
        found["bursts"].clear()
    return Recording(
        config=config,
        neurons=header["neurons"],
        names=[name for frame in found["names"] for name in frame["names"]] or None,
        communities=column("communities", "community") if found["communities"] else None,
        community_names=[name for frame in found["communityNames"] for name in frame["names"]] or None,
        variables=variables,
        complete=bool(footer),
        metrics=footer.get("metrics", {}),
        reasons=footer.get("reasons", {}),
        verdict=footer.get("verdict"),
        errors=footer.get("errors", {}),
        settled=footer.get("settled"),
        spike_neurons=column("spikes", "neuron"),
        spike_times=column("spikes", "time"),
        burst_neurons=column("bursts", "neuron"),
        burst_times=column("bursts", "time"),
        sample_times=column("samples", "step")[:samples] * dt,
        mean_field=column("samples", "mean")[:samples],
        spread=column("samples", "spread")[:samples],
        burst_order=orders["burstOrder"],
        spike_order=orders["spikeOrder"],
        extras={name: extras[index :: len(extra_names)][:samples] for index, name in enumerate(extra_names)},
        trace_times=column("traces", "step")[:rows] * dt,
        trace_neurons=traced,
        traces={name: values[:, :, index] for index, name in enumerate(layout["variables"])},
        state={name: np.frombuffer(data, "<f8") for name, data in state.items()} if footer else {},
    )
