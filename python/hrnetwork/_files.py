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


def is_labelled(value: Any) -> bool:
    """Whether it says which neuron each of its entries belongs to."""
    if is_table(value):
        return not _is_made_up(value.columns) or not _is_made_up(value.index)
    return is_graph(value) or is_series(value)


def as_file(value: Any) -> tuple[bytes, str]:
    """The content, which is the same for the same value, and the extension."""
    if is_graph(value):
        return _node_link(value), ".json"
    if is_table(value):
        return _table(value)
    if is_series(value):
        return _csv(["neuron", "value"], ((_name(label), item) for label, item in value.items()))

    content = io.BytesIO()
    if is_sparse(value):
        sys.modules["scipy.sparse"].save_npz(content, value.tocsr(), compressed=False)
        return content.getvalue(), ".npz"

    if np.ma.is_masked(value):
        raise ValueError("it has masked values. Fill them first.")
    array = np.ascontiguousarray(value)
    if array.ndim == 1 and array.dtype.kind in "UO":
        return _csv(["value"], ([item] for item in array))
    np.save(content, array, allow_pickle=False)
    return content.getvalue(), ".npy"


def is_partition(value: Any) -> bool:
    """Whether it lists each community's neurons, as networkx does."""
    return isinstance(value, list) and all(isinstance(group, set | frozenset | list) for group in value)


def partition_as_file(groups: list[Any]) -> tuple[bytes, str]:
    rows = sorted((_name(node), number) for number, group in enumerate(groups) for node in group)
    return _csv(["neuron", "community"], rows)


def _is_instance(value: Any, module: str, kind: str) -> bool:
    """A library that is not imported has made no value, so none is needed or loaded here."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], kind))


def _table(table: Any) -> tuple[bytes, str]:
    """The labels that pandas has made up would be read as neurons, so only the user's are written."""
    own_rows, own_columns = not _is_made_up(table.index), not _is_made_up(table.columns)
    if own_columns:
        is_numbered = not all(isinstance(label, str) for label in table.columns)
        if is_numbered and set(table.index) != set(table.columns):
            raise ValueError("its rows and its columns have different labels. Give both all neurons, with reindex.")
        return str(table.to_csv(index=own_rows or is_numbered)).encode(), ".csv"
    if own_rows:
        raise ValueError("its rows have labels, but its columns do not. Name those too, or use reset_index(drop=True).")
    values = table.to_numpy()
    if values.dtype.kind != "O":
        return as_file(values)
    return str(table.to_csv(index=False, header=False)).encode(), ".csv"


def _is_made_up(labels: Any) -> bool:
    return labels.name is None and labels.dtype.kind == "i" and np.array_equal(labels, np.arange(len(labels)))


def _csv(header: list[str], rows: Iterable[Iterable[Any]]) -> tuple[bytes, str]:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue().encode(), ".csv"


def _name(node: Any) -> str:
    """NumPy's numbers would print with their type within a tuple."""
    if isinstance(node, tuple):
        return str(tuple(part.item() if isinstance(part, np.generic) else part for part in node))
    return str(node)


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
