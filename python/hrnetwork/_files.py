"""Writes graphs, matrices and tables in formats that hrnet reads. All that they mean is left to it."""

from __future__ import annotations

import csv
import io
import json
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np


def is_graph(value: Any) -> bool:
    return _is_instance(value, "networkx", "Graph")


def is_sparse(value: Any) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_table(value: Any) -> bool:
    return _is_instance(value, "pandas", "DataFrame")


def is_series(value: Any) -> bool:
    return _is_instance(value, "pandas", "Series")


def as_file(value: Any) -> tuple[bytes, str]:
    """The content, which is the same for the same value, and the extension."""
    if is_graph(value):
        return _node_link(value), ".json"
    if is_table(value):
        return _csv(value, with_index=not _has_default_index(value) or _is_matrix(value)), ".csv"
    if is_series(value) and not _has_default_index(value):
        return _csv(value.rename_axis("neuron").rename("value"), with_index=True), ".csv"

    content = io.BytesIO()
    if is_sparse(value):
        sys.modules["scipy.sparse"].save_npz(content, value.tocsr(), compressed=False)
        return content.getvalue(), ".npz"

    if np.ma.is_masked(value):
        raise ValueError("it has masked values. Fill them first.")
    array = np.ascontiguousarray(value)
    if array.ndim == 1 and array.dtype.kind in "UO":
        return _column(array), ".csv"
    np.save(content, array, allow_pickle=False)
    return content.getvalue(), ".npy"


def _is_instance(value: Any, module: str, kind: str) -> bool:
    """A library that is not imported has made no value, so none is needed or loaded here."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], kind))


def _has_default_index(table: Any) -> bool:
    return table.index.dtype.kind == "i" and np.array_equal(table.index, np.arange(len(table)))


def _is_matrix(table: Any) -> bool:
    return list(table.index) == list(table.columns)


def _csv(table: Any, with_index: bool) -> bytes:
    return str(table.to_csv(index=with_index)).encode()


def _column(values: Iterable[Any]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([["value"], *([value] for value in values)])
    return text.getvalue().encode()


def _node_link(graph: Any) -> bytes:
    """networkx's own function names its keys differently from one version to the next."""
    nodes = [{**_named(attributes), "id": node} for node, attributes in graph.nodes(data=True)]
    links = [
        {**_named(attributes), "source": source, "target": target}
        for source, target, attributes in graph.edges(data=True)
    ]
    data = {"directed": graph.is_directed(), "multigraph": graph.is_multigraph(), "nodes": nodes, "links": links}
    return json.dumps(data, default=_plain).encode()


def _named(attributes: dict[Any, Any]) -> dict[str, Any]:
    return {str(key): value for key, value in attributes.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, np.floating):
        return float(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, set | frozenset):
        return sorted(map(str, value))
    return str(value)
