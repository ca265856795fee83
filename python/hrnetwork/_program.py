"""Starts hrnet, and turns what it says into progress, warnings and exceptions."""

from __future__ import annotations

import inspect
import os
import shutil
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hrnetwork_program import PROGRAM

from ._process import Process
from ._progress import Progress

FilePath = str | os.PathLike[str]

_BAD_INPUT = 2
_STOPPED = (130, 143)

# from is a keyword of Python.
_FLAGS = {"start": "from", "end": "to"}
_BETWEEN_PAIRS = {"size": "x", "neurons": "-"}


class InputError(ValueError):
    """hrnet refused a config, a file or an option."""


class RunError(RuntimeError):
    """hrnet could not finish, as when a run diverges or the disk is full."""


class HrnetWarning(UserWarning):
    """A doubt about the input or about a result."""


def warn(message: str) -> None:
    """The warning points at the first line outside this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, HrnetWarning, stacklevel=level)


def flags(options: Mapping[str, Any]) -> list[str]:
    """checkpoint_every=2 is --checkpoint-every=2. A list repeats its option, and a dict gives PATH=VALUE."""
    words = []
    for name, given in options.items():
        flag = "--" + _FLAGS.get(name, name).replace("_", "-")
        if given is True:
            words.append(flag)
        elif isinstance(given, Mapping):
            words += [f"{flag}={path}={value}" for path, value in given.items()]
        elif isinstance(given, tuple) and name in _BETWEEN_PAIRS:
            words.append(f"{flag}={_BETWEEN_PAIRS[name].join(map(str, given))}")
        elif given is not None and given is not False:
            values = given if isinstance(given, list | tuple) else [given]
            words += [f"{flag}={as_word(value) if isinstance(value, os.PathLike) else value}" for value in values]
    return words


def as_path(path: FilePath) -> Path:
    return Path(path).expanduser()


def as_word(path: FilePath) -> str:
    """A path as a shell would pass it, and so that it cannot be taken for an option."""
    text = os.path.expanduser(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def call(words: Sequence[str], *, progress: bool = False, scratch: Path | None = None) -> str:
    """Gives hrnet's standard output. Its messages are rid of the folder `scratch`, which the user does not know."""
    command = [program(), *words, "--stop-with-input"]
    with tempfile.TemporaryFile() as output, Progress(shown=progress) as display:
        process = Process(command, output)
        try:
            error = _follow(process, display, hidden=f"{scratch}{os.sep}" if scratch else "")
            code = process.wait()
        except KeyboardInterrupt:
            process.stop()
            raise KeyboardInterrupt(_advice(process.last_line)) from None
        except BaseException:
            process.stop()
            raise

        if code == _BAD_INPUT:
            raise InputError(error)
        if code != 0:
            raise RunError(error or _ending(code, process.last_line))
        output.seek(0)
        return output.read().decode()


def program() -> str:
    found = str(PROGRAM) if PROGRAM.exists() else os.environ.get("HRNET") or shutil.which("hrnet")
    if found is None:
        raise RunError(
            "This copy of hrnetwork lacks the program hrnet. Install the package with pip, "
            "or put hrnet on the PATH, or name it in the variable HRNET."
        )
    return found


def _follow(process: Process, display: Progress, hidden: str) -> str:
    """Passes progress and warnings on as they come. Gives the error, if there is one."""
    lines = (line.replace(hidden, "") for line in process.lines())
    for line in lines:
        if line.startswith("error: "):
            return "\n".join([line.removeprefix("error: "), *lines])
        if line.startswith("warning: "):
            display.end_line()
            warn(line.removeprefix("warning: "))
        else:
            display.show(line)
    return ""


def _advice(last_line: str) -> str:
    if last_line.startswith("error: "):
        return f"Interrupted, but {last_line.removeprefix('error: ')}"
    return last_line if last_line.startswith("Interrupted") else "Interrupted."


def _ending(code: int, last_line: str) -> str:
    if code in _STOPPED:
        return _advice(last_line)
    how = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
    return f"hrnet {how}. Its last line: {last_line or 'none'}"
