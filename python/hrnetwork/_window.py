"""A window of time, and the frames that it does not need."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._frames import heads
from ._program import FilePath, InputError


@dataclass(frozen=True)
class Window:
    """From `start` up to but without `end`."""

    start: float = -math.inf
    end: float = math.inf

    def __post_init__(self) -> None:
        if not self.start < self.end:
            raise InputError(f"start is {self.start}, but must be before the end, {self.end}.")

    @property
    def is_whole(self) -> bool:
        return self == Window()

    def of(self, times: NDArray[Any]) -> slice:
        """The times must be in order."""
        first, beyond = np.searchsorted(times, [self.start, self.end])
        return slice(int(first), int(beyond))

    def needless(self, path: FilePath, dt: float) -> set[int]:
        """Where the frames begin that hold the network, a state, or the spikes and traces of other times.

        Those are written in stretches, each of which ends with spikes that give its last step.
        """
        if self.is_whole:
            return set()

        skipped = set()
        stretches: list[list[int]] = [[]]
        times = [-math.inf]
        for head in heads(path):
            if head.type in ("state", "edges", "values"):
                skipped.add(head.offset)
            elif head.type in ("spikes", "traces"):
                stretches[-1].append(head.offset)
            if head.type == "spikes" and head.step is not None:
                times.append(head.step * dt)
                stretches.append([])

        whole = range(len(times) - 1)
        within = {index for index in whole if times[index] <= self.end and times[index + 1] >= self.start}

        # The steps were not checked. One that is damaged could hide the stretch beside it, so its neighbours are read,
        # and then the damage shows. The last stretch tells how far the run has come.
        needed = {index + shift for index in within for shift in (-1, 0, 1)} | {len(whole) - 1}
        return skipped.union(*(stretches[index] for index in whole if index not in needed))
