"""The frames of a recording: MessagePack maps that begin with their size and end with their checksum."""

from __future__ import annotations

import os
import zlib
from collections.abc import Container, Iterator
from dataclasses import dataclass
from typing import Any

import msgpack
import numpy as np

from ._program import FilePath, warn

Frame = dict[str, Any]

_PREFIX, _SUFFIX, _LARGEST = 13, 9, 64 << 20
_TYPES = {"neuron": "<i4", "source": "<i4", "target": "<i4", "community": "<i4", "step": "<i8"}

#: Enough for a frame's size and type, and for the step of one with spikes.
_HEAD = 64


@dataclass(frozen=True)
class Head:
    """What a frame's first bytes say. They have not been checked."""

    offset: int
    type: str | None
    #: For spikes, the step up to which the recording is whole after them.
    step: int | None


def frames(path: FilePath) -> Iterator[Frame]:
    """The checked frames, up to the first that is cut short or damaged. Columns come as arrays."""
    return frames_except(path, ())


def frames_except(path: FilePath, skipped: Container[int]) -> Iterator[Frame]:
    """The frames that begin at the `skipped` bytes are neither read nor checked."""
    with open(path, "rb") as file:
        offset = 0
        while len(prefix := file.read(_PREFIX)) == _PREFIX:
            size = _size_of(prefix)
            if size and offset in skipped:
                offset = file.seek(offset + size)
                continue

            data = prefix + file.read(size - _PREFIX) if size else prefix
            if size and len(data) < size:
                return
            if not size or zlib.crc32(memoryview(data)[:-_SUFFIX]) != int.from_bytes(data[-4:], "big"):
                warn(f"{path} is damaged at byte {offset}. Only what comes before is used.")
                return
            offset += size
            frame = msgpack.unpackb(data)
            yield frame if frame["type"] == "state" else {key: _unpacked(key, value) for key, value in frame.items()}


def heads(path: FilePath) -> Iterator[Head]:
    """Of the frames that are not cut short."""
    with open(path, "rb", buffering=0) as file:
        length = os.fstat(file.fileno()).st_size
        offset = 0
        while (size := _size_of(first := file.read(_HEAD))) and offset + size <= length:
            entries = _entries(first)
            step = entries.get("step")
            yield Head(offset, entries.get("type"), step if isinstance(step, int) else None)
            offset = file.seek(offset + size)


def type_of(column: str) -> str:
    return _TYPES.get(column, "<f8")


def _size_of(prefix: bytes) -> int | None:
    size = int.from_bytes(prefix[9:_PREFIX], "big")
    return size if prefix[3:9] == b"\xa4size\xce" and _PREFIX + _SUFFIX <= size <= _LARGEST else None


def _entries(first: bytes) -> dict[str, Any]:
    """As many as these bytes hold."""
    unpacker = msgpack.Unpacker(read_size=_HEAD)
    unpacker.feed(first)
    entries = {}
    try:
        for _ in range(unpacker.read_map_header()):
            key = unpacker.unpack()
            entries[key] = unpacker.unpack()
    except (msgpack.UnpackException, TypeError, ValueError):
        pass
    return entries


def _unpacked(key: str, value: Any) -> Any:
    return np.frombuffer(value, type_of(key)) if isinstance(value, bytes) else value
