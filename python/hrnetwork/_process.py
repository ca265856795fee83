"""A running hrnet."""

from __future__ import annotations

import queue
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

#: On Windows, Ctrl-C does not end a wait.
_LONGEST_WAIT = 0.2


class Process:
    """A thread reads its standard error, since Ctrl-C could take a line away from the main one."""

    def __init__(self, command: list[str], output: IO[bytes]) -> None:
        self.last_line = ""
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.PIPE)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def lines(self) -> Iterator[str]:
        """Of standard error, until that ends."""
        while True:
            with suppress(queue.Empty):
                line = self._lines.get(timeout=_LONGEST_WAIT)
                if line is None:
                    return
                yield line

    def wait(self) -> int:
        code = self._child.wait()
        self._close_input()
        self._reader.join()
        return code

    def stop(self) -> None:
        """Lets hrnet write its checkpoint. A second Ctrl-C does not wait for that."""
        try:
            # Closing the input is enough, unless a fork of this process holds it open too.
            self._close_input()
            if sys.platform != "win32":
                self._child.terminate()
            self.wait()
        except BaseException:
            self._child.kill()
            self._child.wait()
            raise

    def _close_input(self) -> None:
        assert self._child.stdin is not None
        self._child.stdin.close()

    def _read(self) -> None:
        assert self._child.stderr is not None
        with self._child.stderr as errors:
            for line in errors:
                self.last_line = line.decode(errors="replace").rstrip("\r\n")
                self._lines.put(self.last_line)
        self._lines.put(None)
