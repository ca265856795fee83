"""Starts hrnet, and turns what it says into progress, warnings and exceptions."""

from __future__ import annotations

import inspect
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hrnetwork_program import PROGRAM

from ._progress import Progress

FilePath = str | os.PathLike[str]

_BAD_INPUT = 2
_STOPPED = (130, 143)

# from is a keyword of Python.
_FLAGS = {"start": "from", "end": "to"}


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
        elif isinstance(given, list):
            words += [f"{flag}={value}" for value in given]
        elif given is not None and given is not False:
            words.append(f"{flag}={given}")
    return words


def as_word(path: FilePath) -> str:
    """A path that cannot be taken for an option."""
    text = os.fspath(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def call(words: Sequence[str], *, progress: bool = False, scratch: Path | None = None) -> str:
    """Gives hrnet's standard output. Its messages are rid of the folder `scratch`, which the user does not know."""
    command = [program(), *words, "--stop-with-input"]
    with tempfile.TemporaryFile() as output, Progress(shown=progress) as display:
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        )
        with process:
            said = _Messages(process, display, scratch)
            try:
                said.follow()
                process.wait()
            except KeyboardInterrupt:
                raise KeyboardInterrupt(said.after_stopping()) from None
            except BaseException:
                said.after_stopping()
                raise

        if process.returncode == _BAD_INPUT:
            raise InputError(said.last)
        if process.returncode != 0:
            raise RunError(said.failure())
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


class _Messages:
    """The standard error of one process."""

    def __init__(self, process: subprocess.Popen[str], display: Progress, scratch: Path | None) -> None:
        self.last = ""
        self._process = process
        self._display = display
        self._scratch = f"{scratch}{os.sep}" if scratch else ""
        self._has_error = False

    def follow(self) -> None:
        assert self._process.stderr is not None
        for raw in self._process.stderr:
            line = raw.rstrip("\n").replace(self._scratch, "")
            if self._has_error:
                self.last += f"\n{line}"
            elif line.startswith("error: "):
                self._has_error = True
                self.last = line.removeprefix("error: ")
            elif line.startswith("warning: "):
                self._display.end_line()
                warn(line.removeprefix("warning: "))
            else:
                self.last = line
                self._display.show(line)

    def after_stopping(self) -> str:
        """Lets hrnet write its checkpoint, and gives its advice. A second Ctrl-C does not wait for that."""
        try:
            # Closing the input is enough, unless a fork of this process holds it open too.
            if sys.platform != "win32":
                self._process.terminate()
            _, rest = self._process.communicate()
        except BaseException:
            self._process.kill()
            self._process.wait()
            raise

        advice = [line for line in [self.last, *rest.splitlines()] if line.startswith("Interrupted")]
        return advice[-1] if advice else "Interrupted."

    def failure(self) -> str:
        code = self._process.returncode
        if self._has_error or code in _STOPPED:
            return self.last
        ending = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
        return f"hrnet {ending}. Its last words: {self.last or 'none'}"
