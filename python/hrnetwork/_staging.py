"""Puts a config with graphs and arrays in it on disk, where hrnet can read it."""

from __future__ import annotations

import hashlib
import json
import math
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _files
from ._program import FilePath, InputError, as_word, warn

Config = Mapping[str, Any] | FilePath

#: The keys from the top of the config down to a value.
Place = tuple[str, ...]

_KEYS_OF_PATHS = ("file", "lengths", "communities")
_GROUPS_OF_VALUES = ("neuron", "initial")


class Stage:
    """A scratch folder for one command."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._has_shuffled_graph = False
        self._has_values_in_order = False

    def words(self, config: Config | None, network: Any, settings: Mapping[str, Any] | None) -> list[str]:
        """The arguments that give hrnet the config, with another network and these settings."""
        changes = dict(settings or {})
        if network is not None:
            changes = {"network": _as_network(network, config), **changes}

        words = [self._path_of(config)] if config is not None else []
        for path, value in changes.items():
            words.append(f"--set={path}={json.dumps(self._plain(value, _place_of(path)))}")

        if self._has_shuffled_graph and self._has_values_in_order:
            warn(
                "The graph's nodes are whole numbers, so the neurons follow their order by value, not that of "
                "graph.nodes. An array or a matrix must be in that order too. A pandas Series goes by its index."
            )
        home = os.path.dirname(as_word(config)) if isinstance(config, str | os.PathLike) else ""
        return [*words, f"--inputs={self._folder}", f"--inputs={home or os.curdir}"]

    def _path_of(self, config: Config) -> str:
        if isinstance(config, str | os.PathLike):
            word = as_word(config)
            if not os.path.isfile(word):
                raise InputError(f"There is no file {os.fspath(config)!r}. A config is a dict, or the path of one.")
            return word
        if not isinstance(config, Mapping):
            raise InputError(f"A config is a dict or a path, but this is a {type(config).__name__}.")

        path = self._folder / "config"
        path.write_text(json.dumps(self._plain(config, ())), encoding="utf-8")
        return str(path)

    def _plain(self, value: Any, place: Place) -> Any:
        """The value as JSON has it."""
        if isinstance(value, Mapping):
            return {str(key): self._plain(item, (*place, str(key))) for key, item in value.items()}
        if _belongs_in_file(value, place):
            name = self._write(value, place)
            return name if _is_path(place) else {"file": name}
        if isinstance(value, np.floating):
            return _scalar(float(value), place)
        if isinstance(value, np.ndarray | np.generic) or _files.is_series(value):
            return self._plain(value.tolist(), place)
        if isinstance(value, list | tuple | range):
            self._has_values_in_order |= _is_for_each_neuron(place)
            return [self._plain(item, (*place, str(index))) for index, item in enumerate(value)]
        return _scalar(value, place)

    def _write(self, value: Any, place: Place) -> str:
        """The name follows from the content. So work can be resumed with the same value, and with no other."""
        if isinstance(value, np.ndarray) and _is_for_each_neuron(place) and value.size != len(value):
            raise InputError(f"{'.'.join(place)} has the shape {value.shape}, but must have one axis. Try ravel().")
        try:
            is_partition = place[-1] == "communities" and _files.is_partition(value)
            content, extension = _files.partition_as_file(value) if is_partition else _files.as_file(value)
        except (TypeError, ValueError) as problem:
            raise InputError(f"{'.'.join(place)} cannot be given to hrnet: {problem}") from None

        self._has_shuffled_graph |= _files.is_graph(value) and _is_shuffled(list(value))
        self._has_values_in_order |= not (is_partition or _files.is_labelled(value))

        # Without its place in a list, a swept value is known again after the list has changed.
        keys = [key for key in place if not key.isdigit()]
        label = re.sub(r"[^A-Za-z0-9]+", "-", "-".join(keys[-2:]))[-60:].strip("-")
        name = f"{label}-{hashlib.sha256(content).hexdigest()[:12]}{extension}"
        (self._folder / name).write_bytes(content)
        return name


def _place_of(path: str) -> Place:
    swept = "sweep.parameters."
    return ("sweep", "parameters", path.removeprefix(swept)) if path.startswith(swept) else tuple(path.split("."))


def _as_network(network: Any, config: Config | None) -> Any:
    if isinstance(network, str | os.PathLike):
        # The paths of a config's file begin at its own folder, but this one is meant from here.
        return {"file": os.path.abspath(network) if isinstance(config, str | os.PathLike) else network}
    return network


def _belongs_in_file(value: Any, place: Place) -> bool:
    if _files.is_graph(value) or _files.is_sparse(value) or _files.is_table(value):
        return True
    is_array = (isinstance(value, np.ndarray) and value.ndim > 0) or _files.is_series(value)
    if _is_network(place) or _is_path(place):
        return is_array or isinstance(value, list)
    return is_array and _is_for_each_neuron(place)


def _is_path(place: Place) -> bool:
    return len(place) > 1 and place[-1] in _KEYS_OF_PATHS


def _is_network(place: Place) -> bool:
    target = _target_of(place)
    return target[-1:] == ("network",) or target[-2:-1] == ("networks",)


def _is_for_each_neuron(place: Place) -> bool:
    target = _target_of(place)
    return len(target) > 1 and target[-2] in _GROUPS_OF_VALUES and target[0] in (*_GROUPS_OF_VALUES, "regions")


def _target_of(place: Place) -> Place:
    """Where a value takes effect. A swept one does so at its parameter's path, and the list of them nowhere."""
    if place[:2] != ("sweep", "parameters"):
        return place
    return (*place[2].split("."), *place[4:]) if len(place) > 3 else ()


def _is_shuffled(nodes: list[Any]) -> bool:
    """In a file, the text "7" is a number too."""
    numbers = [int(node) for node in map(str, nodes) if re.fullmatch(r"-?[0-9]+", node)]
    return len(numbers) == len(nodes) and numbers != sorted(numbers)


def _scalar(value: Any, place: Place) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{'.'.join(place)} is {value}, but must be a finite number.")
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"{'.'.join(place)} is a {type(value).__name__}, which a config cannot hold.")
