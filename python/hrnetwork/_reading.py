"""Makes a Recording of a file's frames."""

from __future__ import annotations

import math
import os
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._frames import Frame, frames, frames_except, type_of
from ._program import FilePath, InputError, warn
from ._recording import Floats, Integers, Recording, stamp_of
from ._window import Window

#: The newest version of the format that can be read.
VERSION = 1


def read(path: FilePath, *, start: float | None = None, end: float | None = None) -> Recording:
    """Reads a recording, and warns if it is incomplete.

    With `start` or `end`, it loads only the data from `start` up to but without `end`, and no final state.
    The metrics are still those of the whole run.
    """
    path = os.path.expanduser(path)
    window = Window(-math.inf if start is None else start, math.inf if end is None else end)
    stamp = stamp_of(path)
    header = _header(path)
    content = _Content(header, window)
    for frame in frames_except(path, window.needless(path, content.dt)):
        content.take(frame)

    config, footer = content.config, content.footer
    reached = content.steps * content.dt
    if not footer:
        warn(f"{path} is incomplete: it ends at t = {reached:g} of {config['time']['duration']:g}.")
        content.found["bursts"].clear()
    if window.start > reached or window.end <= 0:
        raise InputError(f"{path} has no data in that window: it goes from t = 0 to {reached:g}.")

    sample_times = content.column("samples", "step") * content.dt
    traced, trace_times, traces = content.traces()
    return Recording(
        config=config,
        neurons=header["neurons"],
        names=content.names("names"),
        communities=content.column("communities", "community") if content.found["communities"] else None,
        community_names=content.names("communityNames"),
        variables=content.variables,
        complete=bool(footer),
        metrics=footer.get("metrics", {}),
        reasons=footer.get("reasons", {}),
        verdict=footer.get("verdict"),
        errors=footer.get("errors", {}),
        settled=footer.get("settled"),
        spike_neurons=content.column("spikes", "neuron"),
        spike_times=content.column("spikes", "time"),
        burst_neurons=content.column("bursts", "neuron"),
        burst_times=content.column("bursts", "time"),
        sample_times=sample_times,
        mean_field=content.column("samples", "mean"),
        spread=content.column("samples", "spread"),
        burst_order=content.order("burstOrder", len(sample_times)),
        spike_order=content.order("spikeOrder", len(sample_times)),
        extras=content.extras(),
        trace_times=trace_times,
        trace_neurons=traced,
        traces=traces,
        state={name: np.frombuffer(b"".join(parts), "<f8") for name, parts in content.state.items() if footer},
        kind=header.get("kind", "network"),
        start=max(window.start, 0.0),
        end=min(window.end, reached),
        path=Path(os.path.abspath(path)),
        _stamp=stamp,
    )


def _header(path: FilePath) -> Frame:
    header = next(frames(path), {})
    if header.get("format") != "hrnetwork-recording":
        raise InputError(f"{path} is not a recording of hrnet, or ends before its header does.")
    if header["version"] > VERSION:
        raise InputError(f"{path} has format version {header['version']}, but this reader knows up to {VERSION}.")
    return header


class _Content:
    """Keeps of each frame what lies in the window."""

    def __init__(self, header: Frame, window: Window) -> None:
        self.config: dict[str, Any] = header["config"]
        self.dt: float = self.config["time"]["dt"]
        self.variables: list[str] = header.get("variables", ["x", "y", "z"])
        self.footer: Frame = {}
        self.steps = 0
        self.found: dict[str, list[Frame]] = defaultdict(list)
        self.state: dict[str, list[bytes]] = {}
        self._header = header
        self._window = window
        self._extra_names: list[str] = header.get("extras", [])
        self._samples_before = 0
        self._samples_within = 0

        # A file that was cut may end with data of a step that is not whole.
        self._unconfirmed: list[Frame] = []

    def take(self, frame: Frame) -> None:
        match frame["type"]:
            case "samples" | "traces":
                self._unconfirmed.append(frame)
            case "spikes":
                self._unconfirmed.append(frame)
                if frame["step"] is not None:
                    self._confirm(frame["step"])
            case "bursts":
                self._keep_events(frame)
            case "order":
                self._keep_order(frame)
            case "state" if frame["name"] in self.variables:
                earlier = self.state[frame["name"]] if frame["offset"] else []
                self.state[frame["name"]] = [*earlier, frame["value"]]
            case "names" | "communities" | "communityNames":
                self.found[frame["type"]].append(frame)
            case "config":
                self.config = frame["config"]
            case "footer":
                self.footer = frame

    def column(self, kind: str, key: str) -> NDArray[Any]:
        """It is taken out of its frames, so that no more than one column is ever held twice."""
        return np.concatenate([np.empty(0, type_of(key)), *(frame.pop(key) for frame in self.found[kind])])

    def names(self, kind: str) -> list[str] | None:
        return [name for frame in self.found[kind] for name in frame["names"]] or None

    def order(self, name: str, samples: int) -> Floats:
        series = np.full(samples, np.nan)
        for frame in self.found[name]:
            series[frame["first"] : frame["first"] + len(frame["value"])] = frame["value"]
        return series

    def extras(self) -> dict[str, Floats]:
        values = self.column("samples", "extras")
        return {name: values[index :: len(self._extra_names)] for index, name in enumerate(self._extra_names)}

    def traces(self) -> tuple[Integers, Floats, dict[str, Floats]]:
        """The traced neurons, the times, and each variable's values."""
        layout = self._header["traces"] or {"neurons": [], "variables": []}
        ranges = layout["neurons"] or []
        neurons = np.array([neuron for first, last in ranges for neuron in range(first, last + 1)], np.int32)
        times = self.column("traces", "step") * self.dt
        values = self.column("traces", "value").reshape(len(times), max(1, len(neurons)), len(layout["variables"]))
        rows = self._window.of(times)
        return neurons, times[rows], {name: values[rows, :, index] for index, name in enumerate(layout["variables"])}

    def _confirm(self, step: int) -> None:
        self.steps = step
        for frame in self._unconfirmed:
            if frame["type"] == "samples":
                self._keep_samples(frame)
            elif frame["type"] == "spikes":
                self._keep_events(frame)
            else:
                self.found["traces"].append(frame)
        self._unconfirmed.clear()

    def _keep_events(self, frame: Frame) -> None:
        kept = self._window.of(frame["time"])
        self._keep(frame["type"], neuron=frame["neuron"][kept], time=frame["time"][kept])

    def _keep_samples(self, frame: Frame) -> None:
        kept = self._window.of(frame["step"] * self.dt)
        self._samples_before += kept.start
        self._samples_within += kept.stop - kept.start
        width = len(self._extra_names)
        extras = frame.get("extras", np.empty(0))[kept.start * width : kept.stop * width]
        self._keep("samples", **{key: frame[key][kept] for key in ("step", "mean", "spread")}, extras=extras)

    def _keep_order(self, frame: Frame) -> None:
        first = frame["first"] - self._samples_before
        values = frame["value"][max(0, -first) : max(0, self._samples_within - first)]
        if len(values):
            self.found[frame["name"]].append({"first": max(0, first), "value": values})

    def _keep(self, kind: str, **columns: NDArray[Any]) -> None:
        # Even an empty view would keep all of its frame in memory.
        if any(len(values) for values in columns.values()):
            self.found[kind].append(columns)
