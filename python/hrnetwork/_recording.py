"""What a run recorded."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._display import as_html
from ._figures import Figure, plot
from ._program import FilePath, InputError

Floats = NDArray[np.float64]
Integers = NDArray[np.int32]


def stamp_of(path: FilePath) -> tuple[int, int]:
    """Changes when the file does."""
    status = os.stat(path)
    return status.st_size, status.st_mtime_ns


@dataclass(frozen=True, repr=False)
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
    #: network or population.
    kind: str = "network"
    #: The times between which the data was read.
    start: float = 0.0
    end: float = 0.0
    path: Path | None = None
    _stamp: tuple[int, int] | None = field(default=None, compare=False)

    def trains(self) -> list[Floats]:
        """Each neuron's spike times. A silent neuron has an empty array."""
        # NumPy sorts numbers of up to 16 bits in linear time.
        neurons = self.spike_neurons.astype(np.min_scalar_type(self.neurons))
        ends = np.cumsum(np.bincount(self.spike_neurons, minlength=self.neurons))
        return np.split(self.spike_times[np.argsort(neurons, kind="stable")], ends[:-1])

    def plot(self, kind: str | None = None, **options: Any) -> Figure:
        """A figure of the window that was read, by default the raster. See `hrnetwork.plot`."""
        return plot(self, kind, **options)

    def to_neo(self, unit: str | None = None) -> list[Any]:
        """A neo.SpikeTrain for each neuron, as Elephant takes them.

        One of the model's units of time counts as `unit`: by default as ms, and for a population as s.
        """
        try:
            import neo
        except ImportError:
            raise ImportError("to_neo needs the package neo, which is not installed.") from None

        unit = unit or ("s" if self.kind == "population" else "ms")
        names = self.names or [str(neuron) for neuron in range(self.neurons)]

        # Rounding may put a spike of the last step just beyond its end.
        stop = self.spike_times.max(initial=self.end)
        return [
            neo.SpikeTrain(times, units=unit, t_start=self.start, t_stop=stop, name=name)
            for times, name in zip(self.trains(), names, strict=True)
        ]

    def __fspath__(self) -> str:
        """It stands wherever its path would, as long as the file is the one that was read."""
        if self.path is None or not self.path.exists() or stamp_of(self.path) != self._stamp:
            raise InputError(
                f"{self.path} is gone or has changed since it was read. To keep a recording, give run an output."
            )
        return str(self.path)

    def __repr__(self) -> str:
        data = f"{self.neurons:,} neurons, {len(self.spike_times):,} spikes from t = {self.start:g} to {self.end:g}"
        outcome = self.verdict if self.complete else "incomplete"
        return f"<Recording of {data}{f', {outcome}' if outcome else ''}>"

    def _repr_html_(self) -> str:
        return as_html(self)

    @property
    def _window(self) -> dict[str, float | None]:
        """As options of a figure. The last step may fall short of the duration by rounding."""
        time = self.config["time"]
        ends_early = self.end < time["duration"] - time["dt"] / 2
        return {"start": self.start or None, "end": self.end if ends_early else None}
