"""hrnet's commands as functions.

Each takes a config as a dict or a path. `network` replaces the config's by a graph, a matrix or a file, and `set`
changes values by their paths. Any other keyword is an option of the command: `threads=2` is `--threads 2`.
"""

from __future__ import annotations

import json
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._program import FilePath, InputError, RunError, as_path, call, flags
from ._reading import read
from ._recording import Recording
from ._results import read_table, with_tables
from ._staging import Config, Stage

if TYPE_CHECKING:
    import pandas as pd

Settings = Mapping[str, Any] | None


def run(
    config: Config,
    output: FilePath | None = None,
    *,
    network: Any = None,
    set: Settings = None,
    progress: bool = True,
    **options: Any,
) -> Recording:
    """Simulates the config. Without `output`, the recording is a temporary file that lasts as long as the result.

    An existing `output` takes `resume=True` or `force=True`.
    """
    if output is not None:
        _command(["run"], config, network, set, progress, {"output": output, **options})
        return read(output)
    if options.get("resume"):
        raise InputError("resume=True needs output=, the recording to go on with.")

    folder = tempfile.mkdtemp(prefix="hrnetwork-")
    path = Path(folder, "run.msgpack")
    try:
        recording = run(config, path, network=network, set=set, progress=progress, **options)
    except BaseException as problem:
        # The message of an interrupted or failed run names its recording, which is kept.
        if not (path.exists() and isinstance(problem, KeyboardInterrupt | RunError)):
            shutil.rmtree(folder)
        raise
    weakref.finalize(recording, shutil.rmtree, folder, ignore_errors=True)
    return recording


def sweep(
    config: Config,
    folder: FilePath,
    *,
    network: Any = None,
    set: Settings = None,
    progress: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """Runs what is missing of the config's grid in the folder, and gives a row for each run."""
    if options.get("print_script") or options.get("dry_run"):
        raise InputError("sweep gives a table. For the script, use the command hrnet sweep --slurm --print-script.")

    _command(["sweep"], config, network, set, progress, {"output": folder, **options})
    return read_table(as_path(folder) / "results.csv")


def basins(
    config: Config,
    folder: FilePath,
    *,
    network: Any = None,
    set: Settings = None,
    progress: bool = True,
    **options: Any,
) -> dict[str, Any]:
    """Runs the config from each start of its grid. `attractors` is a table, and the folder has the figures."""
    return with_tables(_report(["basins"], config, network, set, progress, {"output": folder, **options}))


def summary(folder: FilePath) -> pd.DataFrame:
    """A row for each point of a sweep, with the mean and the standard deviation over its replicates."""
    return read_table(as_path(folder) / "summary.csv")


def verify(
    config: Config, *, network: Any = None, set: Settings = None, progress: bool = True, **options: Any
) -> dict[str, Any]:
    """Runs the config's controls. `holds` is the outcome, and `checks` a table with a row for each control."""
    report = _report(["verify"], config, network, set, progress, options)
    return with_tables(report, tables_by_name=["checks"])


def threshold(
    config: Config,
    *,
    parameter: str,
    start: float,
    end: float,
    metric: str,
    level: float,
    network: Any = None,
    set: Settings = None,
    progress: bool = True,
    **options: Any,
) -> dict[str, Any]:
    """Finds the `threshold` of a parameter, from `start` to `end`, at which a metric crosses a level."""
    search = {"parameter": parameter, "start": start, "end": end, "metric": metric, "level": level}
    return with_tables(_report(["threshold"], config, network, set, progress, {**search, **options}))


def dynamics(
    analysis: str,
    config: Config | None = None,
    *,
    network: Any = None,
    set: Settings = None,
    progress: bool = True,
    **options: Any,
) -> dict[str, Any]:
    """One of equilibria, fast-slow, lyapunov, msf, bifurcation and synthesize. `output` draws its figure."""
    if not isinstance(analysis, str):
        raise InputError('The name of the analysis comes first, as in dynamics("lyapunov", config).')
    return with_tables(_report(["dynamics", analysis], config, network, set, progress, options))


def _report(
    name: list[str], config: Config | None, network: Any, settings: Settings, progress: bool, options: dict[str, Any]
) -> dict[str, Any]:
    return dict(json.loads(_command(name, config, network, settings, progress, {**options, "json": True})))


def _command(
    name: list[str], config: Config | None, network: Any, settings: Settings, progress: bool, options: dict[str, Any]
) -> str:
    if options.get("output") is not None:
        options = {**options, "output": as_path(options["output"])}
    with tempfile.TemporaryDirectory(prefix="hrnetwork-") as scratch:
        source = Stage(Path(scratch)).words(config, network, settings)
        return call([*name, *source, *flags(options)], progress=progress, scratch=Path(scratch))
