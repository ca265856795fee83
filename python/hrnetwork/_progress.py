"""Shows hrnet's progress on standard error."""

from __future__ import annotations

import re
import sys

_REPORT = re.compile(r".+: \d+%(, .+ left)?")


class Progress:
    """One line that is rewritten in a terminal or a notebook, and a line for each report in a log."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown and sys.stderr is not None
        is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self._rewrites = self._shown and (is_notebook or sys.stderr.isatty())
        self._has_begun = False
        self._width = 0

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *problem: object) -> None:
        self.end_line()

    def show(self, line: str) -> None:
        # An interruption is told by its exception.
        if not self._shown or line.startswith("Interrupted"):
            return

        if not _REPORT.fullmatch(line):
            self.end_line()
            print(line, file=sys.stderr, flush=True)
        elif self._is_due(line):
            self._report(line)

    def end_line(self) -> None:
        if self._width:
            print(file=sys.stderr, flush=True)
        self._width = 0

    def _is_due(self, report: str) -> bool:
        """Work that is over before hrnet has estimated its time is not worth a line."""
        self._has_begun = self._has_begun or report.endswith("left")
        return self._has_begun

    def _report(self, line: str) -> None:
        if self._rewrites:
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(line)
        else:
            print(line, file=sys.stderr, flush=True)
