"""Simulates networks of coupled neurons with the program hrnet, and reads what it records.

import hrnetwork
recording = hrnetwork.run(config, network=graph)
print(recording.metrics["burstOrder"], recording.trains()[0])
"""

from ._commands import basins, dynamics, run, summary, sweep, threshold, verify
from ._figures import Figure, plot
from ._frames import frames
from ._program import HrnetWarning, InputError, RunError
from ._reading import VERSION, read
from ._recording import Floats, Integers, Recording

__all__ = [
    "VERSION",
    "Figure",
    "Floats",
    "HrnetWarning",
    "InputError",
    "Integers",
    "Recording",
    "RunError",
    "basins",
    "dynamics",
    "frames",
    "plot",
    "read",
    "run",
    "summary",
    "sweep",
    "threshold",
    "verify",
]
