"""hrnet's figures."""

from __future__ import annotations

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._program import FilePath, InputError, as_path, as_word, call, flags


@dataclass(frozen=True)
class Figure:
    """A picture, which a notebook shows."""

    #: png or svg.
    format: str
    data: bytes = field(repr=False)

    def save(self, path: FilePath) -> None:
        if _format_of(path) != self.format:
            raise InputError(f"This figure is a .{self.format} file. For another, give plot the output {path}.")
        as_path(path).write_bytes(self.data)

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None


def plot(source: FilePath, kind: str | None = None, **options: Any) -> Figure:
    """Draws a recording, its file, or the folder of a sweep.

    The options are those of `hrnet plot`, with `start` and `end` for the window of time.
    `output` also keeps the figure as a .png or .svg file, and `format="svg"` asks for one without a file.
    """
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"plot takes a recording, its path, or a sweep's folder, but not a {type(source).__name__}.")
    window = getattr(source, "_window", {})
    return _draw(source, kind, **{**window, **options})


def _draw(
    source: FilePath, kind: str | None, output: FilePath | None = None, format: str = "png", **options: Any
) -> Figure:
    if kind == "snapshots":
        raise InputError('snapshots is a series of files. Draw each with plot(source, "snapshot", at=time).')

    with tempfile.TemporaryDirectory(prefix="hrnetwork-") as scratch:
        path = as_path(output or Path(scratch, f"figure.{format}"))
        words = ["plot", as_word(source), *([kind] if kind else [])]
        call([*words, *flags({"output": path, **options})], scratch=Path(scratch))
        return Figure(_format_of(path), path.read_bytes())


def _format_of(path: FilePath) -> str:
    return Path(path).suffix.removeprefix(".").lower()
